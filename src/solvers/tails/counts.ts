/** Distributions of the number of jobs in the system, and of its maximum over a busy period. */

import { checkpoint } from '../../numerics/checkpoint';
import {
  add,
  divide,
  type Estimate,
  exact,
  infinite,
  multiply,
  power,
  Refusal,
  subtract,
  within,
} from '../../numerics/estimate';
import { type Generating, WholeTail } from '../../numerics/inversion';
import { poissonTerm } from '../../numerics/special';
import type { Queue } from '../../queue/queue';
import type { DistributionParts, Tails } from './queue-distribution';
import { workPlusSizeTransform } from './transforms';
import { NOISE, workTransforms, workVariance } from './workload';

const FROM_POLE = 'E[zᴺ] is infinite from z = 1/load on.';

/** A count keeps this relative error where its tail is light. */
const TOLERANCE = 1e-7;

/** @param most the greatest count that is computed */
export function fromGenerating(generating: Generating, most: number): Tails {
  const tail = new WholeTail(generating, { noise: NOISE, continuesLeft: true });
  const above = (count: number): Estimate => {
    if (count > most) throw new Refusal(`This distribution is computed only up to ${most} jobs.`);
    return count < 0 ? exact(1) : tail.above(count, TOLERANCE);
  };
  return { above, exactly: (count) => subtract(above(count - 1), above(count)) };
}

/** P(N = n) = (1 − ρ)ρⁿ, as under PS and PLCFS for any sizes. */
export function geometricJobs({ load, idle }: Queue): DistributionParts {
  return {
    variance: () => divide(load, multiply(idle, idle)),
    exactly: (count) => multiply(idle, power(load, exact(count))),
    above: (count) => power(load, exact(count + 1)),
    transform(s) {
      const rest = subtract(idle, multiply(load, within(Math.expm1(-s), 1e-15 * (1 + Math.abs(s)))));
      if (Math.abs(rest.value) <= rest.error) throw new Refusal(`${FROM_POLE} This z is 1/load within rounding.`);
      return rest.value > 0 ? divide(idle, rest) : infinite(FROM_POLE);
    },
  };
}

/** A job leaves behind those that came during its stay under FCFS, and the order of service does not change the count. */
export function jobsInTurn(queue: Queue): DistributionParts {
  const { lambda, jobRate, sizes, idle } = queue;
  const generating: Generating = (points) => {
    const transforms = workTransforms(queue);
    const values = points
      .map((s) => transforms(s.decayed().times(lambda)))
      .map(({ work, size }) => work.plus(size.times(work.complement())));
    return { values, error: 10 * queue.table.error };
  };
  const variance = (): Estimate => {
    const mean = add(divide(queue.residualWork, idle), sizes.mean);
    return multiply(jobRate, add(mean, multiply(jobRate, add(workVariance(queue), sizes.variance()))));
  };
  const transform = (s: number): Estimate | undefined => workPlusSizeTransform(queue, -lambda * Math.expm1(-s));
  return { ...fromGenerating(generating, 2 ** 16 - 1), variance, transform };
}

export interface MostJobs extends DistributionParts {
  mean(): Estimate;
}

/** Exponential sizes, under any policy that does not know them: P(M > n) = ρⁿ(1 − ρ)/(1 − ρⁿ⁺¹) (Cohen, 1969). */
export function mostJobsMemoryless({ load, idle }: Queue): MostJobs {
  const logLoad = Math.log1p(-idle.value);
  const tail = (count: number): number =>
    (Math.exp(count * (load.value < 0.5 ? Math.log(load.value) : logLoad)) * idle.value) /
    -Math.expm1((count + 1) * logLoad);
  const doubt = (count: number): number => 1e-13 + (count + 1) * (1e-15 + 2 * idle.error);
  const sum = (weight: (count: number) => number): number => {
    if (idle.value < 1e-5)
      throw new Refusal('The mean and variance of the longest queue are computed only up to a load of 0.99999.');
    let total = 0;
    for (let count = Math.ceil(45 / idle.value); count >= 0; count--) total += weight(count) * tail(count);
    return total;
  };
  return {
    mean: () =>
      within(
        sum(() => 1),
        1e-10,
      ),
    variance: () => ({
      value: sum((count) => 2 * count + 1) - sum(() => 1) ** 2,
      error: 1e-10 * sum((count) => 2 * count + 1),
    }),
    above: (count) => within(tail(count), doubt(count)),
    exactly: (count) => ({ value: tail(count - 1) - tail(count), error: doubt(count) * tail(count - 1) }),
  };
}

/** When no job leaves before the busy period ends, M is the number of jobs in it: Borel (1942). */
export function mostJobsBorel({ load, idle }: Queue): MostJobs {
  const mass = (count: number): number => poissonTerm(count, count * load.value) / (count * load.value);
  const above = (count: number): Estimate => {
    let left = 1;
    for (let n = 1; n <= count; n++, checkpoint()) left -= mass(n);
    if (left > 1e-3) return { value: left, error: 1e-13 + count * idle.error };
    // A small tail is summed outward, to keep its digits.
    let tail = 0;
    for (let n = count + 1; mass(n) > 1e-18 * tail * idle.value ** 2; n++, checkpoint()) tail += mass(n);
    return within(tail, 1e-11 + count * idle.error);
  };
  return {
    mean: () => divide(exact(1), idle),
    variance: () => divide(load, power(idle, exact(3))),
    exactly: (count) => within(mass(count), 1e-12 + count * idle.error),
    above,
  };
}
