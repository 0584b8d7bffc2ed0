/** Jobs per second on M/M/1 at load 0.9, beside a bare Lindley recursion on the same arrivals. See docs/simulation.md. */

import { policies } from '../../src/policies';
import { Sheet } from '../../src/sheet/sheet';
import { Arrivals } from '../../src/simulation/arrivals';
import { Run } from '../../src/simulation/run';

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

const bare = millionsPerSecond(lindley);
console.log(`Lindley: ${bare.toFixed(1)} million jobs a second`);
for (const policy of policies.filter(({ name }) => ['PS', 'SRPT', 'FB'].includes(name))) {
  const speed = millionsPerSecond(() => new Run({ queue, policy, variable: 'T', jobs: JOBS, seed: 1 }).finish());
  console.log(`${policy.name}: ${speed.toFixed(1)} million, ${(speed / bare).toFixed(2)} of Lindley`);
}
