import { expect, test } from 'vitest';
import { gatherRemarks, runStatus } from '../../webview/results/remarks';

const row = (policy: string, warnings: string[], note?: string) => ({
  policy,
  title: '',
  colour: 0,
  exact: { text: '1' },
  estimate: { text: '1', note },
  warnings,
});

const latest = {
  share: 0.5,
  jobs: 1_234_567,
  quantity: { id: 'response', label: 'E[T]', title: 'Mean response time' },
  warnings: ['Heavy tail.'],
  rows: [row('FB', [], 'Heavy tail.'), row('FCFS', ['Drifts.'], 'Drifts.'), row('ROS', ['Drifts.'])],
};

test('each warning is said once', () => {
  expect(gatherRemarks(latest)).toEqual(['Heavy tail.', 'FCFS, ROS: Drifts.']);
});

test('a cancelled run says how far it came, and a stale one that it is stale', () => {
  expect(runStatus({ state: 'cancelled', isStale: false, latest })).toBe('Cancelled at 1.23 million jobs');
  expect(runStatus({ state: 'done', isStale: true, latest })).toBe('For an earlier sheet');
});
