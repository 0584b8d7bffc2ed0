import { expect, test } from 'vitest';
import { matching } from '../../webview/sheet/suggestions';

const items = ['load', 'loadBelow(', 'Lomax('].map((text) => ({ label: text.replace('(', ''), text }));
const labels = (typed, asked = false) => matching(items, typed, asked).map(({ label }) => label);

test('suggestions go on from what is typed, in either case', () => {
  expect(labels('lo')).toEqual(['load', 'loadBelow', 'Lomax']);
  expect(labels('loadb')).toEqual(['loadBelow']);
});

test('a single letter or a whole name brings suggestions only on request', () => {
  expect([labels('l'), labels('load')]).toEqual([[], []]);
  expect(labels('load', true)).toEqual(['load', 'loadBelow']);
});
