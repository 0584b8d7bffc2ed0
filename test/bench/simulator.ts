/** Jobs per second on M/M/1 at load 0.9, beside a bare Lindley recursion on the same arrivals. */

import { policies } from '../../src/policies';
import { Sheet } from '../../src/sheet/sheet';
import { Arrivals } from '../../src/simulation/arrivals';
import { Run } from '../../src/simulation/run';
import { figure, printTable } from './table.mjs';

const JOBS = 1e6;
const found = new Sheet('X ~ Exponential(1)\nload = 0.9').queue();
if (!('queue' in found)) throw new Error('The benchmark has no queue.');
const { queue } = found;

function lindley() {
  const arrivals = Arrivals.seeded(queue, 1);
  let wait = 0;
  let total = 0;
  // As many jobs as a run has with its warm-up.
  for (let job = 0; job < 1.1 * JOBS; job++) {
    const response = wait + arrivals.size();
    total += response;
    wait = Math.max(0, response - arrivals.gap());
  }
  return total;
}

function millionsPerSecond(work: () => unknown) {
  const times = [1, 2, 3].map(() => {
    const started = process.cpuUsage();
    work();
    return process.cpuUsage(started).user;
  });
  return (1.1 * JOBS) / Math.min(...times);
}

export function benchSimulator() {
  const bare = millionsPerSecond(lindley);
  const rows = policies
    .filter(({ name }) => ['PS', 'SRPT', 'FB'].includes(name))
    .map((policy) => {
      const speed = millionsPerSecond(() => new Run({ queue, policy, variable: 'T', jobs: JOBS, seed: 1 }).finish());
      return [policy.name, figure(speed), figure(speed / bare), '0.2'];
    });
  printTable([
    ['Simulating M/M/1 at load 0.9', 'Million jobs a second', 'Against Lindley', 'Target'],
    ['Lindley recursion', figure(bare), '', ''],
    ...rows,
  ]);
}
