import { expect, test } from 'vitest';
import { policyRemarks, runStatus } from '../../webview/results/remarks';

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
  expect(policyRemarks(latest)).toEqual(['FCFS, ROS: Drifts.']);
});

test('warnings that differ only in their policy are one, and a longer name is not taken for it', () => {
  const rows = [row('FCFS', ['Too heavy for FCFS.']), row('SJF', ['Too heavy for SJF.']), row('PS', ['Try PSJF.'])];
  expect(policyRemarks({ ...latest, rows })).toEqual(['Too heavy for FCFS, SJF.', 'PS: Try PSJF.']);
});

test('a cancelled run says how far it came, and a stale one that it is stale', () => {
  expect(runStatus({ state: 'cancelled', isStale: false, latest })).toBe('Cancelled at 1.23 million jobs');
  expect(runStatus({ state: 'done', isStale: true, latest })).toBe('For an earlier sheet');
});
