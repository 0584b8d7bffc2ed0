import { expect, it } from 'vitest';
import { expectClose, valueOf } from '../core/support';
import { firstReport, read, readerOf } from './support';

// Linear: 0.5·10 + 0.35·25 + 0.15·95 = 28. In steps: 0.5·10 + 0.35·40 + 0.15·150 = 41.5.
it.each([
  '10 0.5\n40 0.85\n150 1',
  '10\t\t0.5\n40 \t0.85 \n150\t1\t\n',
  '10 0,5\n40 0,85\n150 1',
  '10;50\n40;85\n150;100',
  '10,50%\n40,85%\n150,100%',
  '10 1 0\n10 1 0.5\n40 2 0.85\n150 3 1\n900 4 1',
  '28\n10,0.5\n40,0.85\n150,1',
  '28,\nsize,cdf\n10,0.5\n40,0.85\n150,1',
  'CDF,bytes\n0.5,10\n0.85,40\n1,150',
  ',size,pdf,count,cdf\n0,10,0.5,10,0.5\n1,40,0.35,7,0.85\n2,150,0.15,3,1',
  '# web search\n10 5e-1\n\n40 8.5e-1\n150 0.9999999999999999',
])('reads %j both ways', (text) => {
  const [linear, steps] = ['', ', steps = true'].map((more) => read(`CdfTable("f"${more})`, text));
  expect([linear.error, steps.error]).toEqual([undefined, undefined]);
  expectClose(linear.sizes!.mean.value, 28, 1e-14);
  expectClose(steps.sizes!.mean.value, 41.5, 1e-14);
  expect(linear.sizes!.reading).toContain('mean 28 (41.5 with steps = true)');
  expect(steps.sizes!.reading).toContain('mean 41.5 (28 if linear)');
  expect(linear.warnings).toEqual([]);
});

it.each([
  ['41.5', false, /states a mean of 41\.5, which it has when read in steps.*is 28\. Add steps = true/],
  ['28', true, /when read linear between points.*Remove steps = true/],
  ['35', false, /states a mean of 35, but its points give 28, or 41\.5/],
  ['41.5', true, /^$/],
])('holds a stated mean of %s against steps = %s', (mean, steps, warning) => {
  expect(read(`CdfTable("f", ${steps})`, `${mean}\n10 0.5\n40 0.85\n150 1`).warnings.join()).toMatch(warning);
});

it('warns of sizes that look like row numbers', () => {
  expect(read('CdfTable("f")', '1 10 0.5\n2 40 0.85\n3 150 1').warnings.join()).toMatch(/row numbers/);
});

it.each([
  ['10 0.3\n100 0.47', /line 2: the CDF ends at 0\.47, not at 1 or 100\. Add a row/],
  ['10 30\n20 99.9', /ends at 99\.9.*largest size and 100/],
  ['10 0.5%\n20 1%', /ends at 1, not at 100%/],
  ['0.5 10\n1 150', /ends at 150.*size comes first/],
  ['1 0.5\n2 0.4\n3 1', /line 2: the CDF falls from 0\.5 to 0\.4/],
  ['2 0.5\n1 1', /line 2: the size falls/],
  ['1 0.2\n2\n3 1', /line 2: the row has 1 cell/],
  ['size,cdf\n1,\n2,0.5\n3,1', /line 2: the cell is empty/],
  ['-1 0\n3 1', /line 1: “-1” is negative/],
  ['1\n2\n3', /use Samples/],
  ['1 2 3 0.5\n2 3 4 1', /4 columns of numbers/],
])('refuses %j', (text, message) => expect(read('CdfTable("f")', text).error).toMatch(message));

it('agrees with the mixture that it spells, with atoms and gaps', () => {
  const mixture =
    'Mixture([0.1, 0.2, 0.3, 0.15, 0.25], [Deterministic(0), Uniform(0, 2), Deterministic(2), Uniform(5, 6), Uniform(6, 90)])';
  const reader = readerOf({ f: '0 10\n2 30\n2 60\n5 60\n6 75\n90 100' });
  for (const query of ['E[T(FB)]', 'E[T(SRPT)]', 'E[T(Gittins)]', 'E[S(PSJF)]', 'quantile(X, 0.7)', 'E[X^3]']) {
    const [{ value }] = firstReport(['X ~ CdfTable("f")', 'load = 0.9', query], reader).results;
    expectClose(Number(value), valueOf([`X ~ ${mixture}`, 'load = 0.9'], query), 1e-9, query);
  }
});

it('is exact with thousands of points', () => {
  const rows = Array.from({ length: 4001 }, (_, i) => `${1000 + i} ${i / 40}`);
  const queries = ['E[T(FB)]', 'E[T(SRPT)]', 'E[S(SJF)]'];
  const { results } = firstReport(['X ~ CdfTable("f")', 'load = 0.9', ...queries], readerOf({ f: rows.join('\n') }));
  queries.forEach((query, i) =>
    expectClose(Number(results[i].value), valueOf(['X ~ Uniform(1000, 5000)', 'load = 0.9'], query), 1e-11, query),
  );
});

it('keeps the digits of a far tail', () => {
  expectClose(read('CdfTable("f")', '0 0\n1 0.999999999999\n3 1').sizes!.survival(2), 0.5e-12, 1e-14);
});

it('reads a table past the limit only in steps', () => {
  const text = Array.from({ length: 20_000 }, (_, i) => `${i + 1} ${(i + 1) / 200}`).join('\n');
  expect(read('CdfTable("f")', text).error).toMatch(/limit.*Add steps = true/);
  expectClose(read('CdfTable("f", steps = true)', text).sizes!.mean.value, 10_000.5, 1e-12);
});
