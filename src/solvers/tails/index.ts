/** From a policy's parts to the distributions of its response time, wait, slowdown, queue length and longest queue. */

import { classesOf } from '../../distributions/classes';
import { add, type Estimate, isZero, widen } from '../../numerics/estimate';
import { Cache, once, perObject } from '../../numerics/memo';
import { NoFormula } from '../../queue/no-value';
import type { Measures } from '../measures';
import { MEMORYLESS } from '../memoryless';
import { memorylessDistributions } from '../memoryless/distributions';
import { withCompression } from './compressed-tails';
import { geometricJobs, mostJobsMemoryless } from './counts';
import type { PolicyDistributions } from './policy-distributions';
import { type DistributionParts, QueueDistribution, requireSteadyState } from './queue-distribution';
import { slowdownParts } from './slowdown';
import { type VarianceBySize, varianceOfMeans } from './variance';
import { overallTransform, slowdownIndex, tailIndex, type Time, timeMoment } from './whole-moments';

class Distributions {
  private readonly bySize = new Cache<number, QueueDistribution>(64);
  private readonly parts = once((): PolicyDistributions =>
    this.measures.isMemoryless
      ? memorylessDistributions(this.measures.queue, this.measures.policy)
      : withCompression(this.measures.queue, (queue) => this.measures.policy.distributions?.(queue) ?? {}),
  );

  constructor(private readonly measures: Measures) {}

  private subject(what: string): string {
    return `${what} under ${this.measures.policy.name}`;
  }

  /** For what is built from `parts`. */
  private requireSteady(isFinite?: boolean): void {
    requireSteadyState(this.measures.queue, isFinite, MEMORYLESS);
  }

  /** Whether a job of this size may be ahead of all others. If not, any number of them can delay it. */
  private mayGoFirst(size: number): boolean {
    const { policy, queue } = this.measures;
    const isAhead = policy.discipline.kind === 'ranked' || queue.sizes.cdf(size) === 0;
    return size === 0 ? policy.knowsSizes || isZero(this.measures.wait(0)) : policy.knowsSizes && isAhead;
  }

  /** The wait, over all jobs or at one size. */
  wait(size?: number): QueueDistribution {
    const { measures } = this;
    const { queue } = measures;
    return this.bySize.get(size ?? -1, () => {
      // In overload a small job's distribution is that of a stable queue only if larger jobs are not held back from it.
      const isServed = !queue.isStable && size !== undefined && measures.wait(size).value < Infinity;
      this.requireSteady(queue.isStable || isServed);
      if (isServed && measures.policy.knowsSizes)
        throw new NoFormula(`Sojourn has only the mean of ${this.subject('the wait')} in overload.`);
      const { spread, waitAt, sameForAll, response, wait } = this.parts();
      const variance =
        spread &&
        ((): Estimate =>
          size === undefined ? this.overallVariance(spread, (at) => measures.wait(at)) : spread.at(size));
      const tails =
        size !== undefined || sameForAll
          ? { decayRate: sameForAll ? response?.decayRate : undefined, ...waitAt?.(size ?? 0) }
          : wait;
      return new QueueDistribution(
        {
          ...(size === undefined && this.overall('wait')),
          moment: (order) => this.moment('wait', order, size),
          ...tails,
          variance,
        },
        {
          subject: this.subject('the wait'),
          mean: () => measures.wait(size),
          least: 0,
          mayBeBounded: size !== undefined && this.mayGoFirst(size),
        },
      );
    });
  }

  readonly response = once((): QueueDistribution => {
    const { measures } = this;
    this.requireSteady();
    const { spread, response } = this.parts();
    const variance = spread && ((): Estimate => this.overallVariance(spread, (size) => measures.response(size)));
    const frame = {
      subject: this.subject('the response time'),
      mean: () => measures.response(),
      least: measures.queue.sizes.min,
    };
    return new QueueDistribution(
      { variance, moment: (order) => this.moment('response', order), ...this.overall('response'), ...response },
      frame,
    );
  });

  readonly slowdown = once((): QueueDistribution => {
    const { measures } = this;
    this.requireSteady();
    return new QueueDistribution(slowdownParts(measures, this.parts()), {
      subject: this.subject('the slowdown'),
      mean: () => measures.slowdown(),
      least: 1,
    });
  });

  /** E[T^order] or E[W^order], over all jobs or at one size. */
  moment(time: Time, order: number, size?: number): Estimate | undefined {
    return timeMoment(this.measures.queue, this.parts(), time, order, size);
  }

  /** The least order at which those are infinite, if it is known. */
  tailIndex(of: Time | 'slowdown', size?: number): Estimate | undefined {
    const [{ queue }, exposure] = [this.measures, this.parts().moments?.exposure];
    return of === 'slowdown' && size === undefined
      ? slowdownIndex(queue, exposure)
      : tailIndex(queue, exposure, size === undefined);
  }

  private overall(time: Time): DistributionParts {
    return { transform: (s) => overallTransform(this.measures.queue, this.parts(), time, s) };
  }

  /** The law of total variance. */
  private overallVariance(spread: VarianceBySize, meanAt: (size?: number) => Estimate): Estimate {
    const { queue } = this.measures;
    if (queue.sizes.moment(2).value === Infinity) return queue.sizes.moment(2);
    const within = spread.mean();
    if (within.value === Infinity) return within;
    return widen(
      add(within, varianceOfMeans(queue, meanAt(), meanAt, spread.range)),
      (4 * queue.idle.error) / queue.idle.value,
    );
  }

  /** With exponential sizes the number of jobs is the same Markov chain under every policy that does not know them. */
  private get isMarkov(): boolean {
    const { queue, policy } = this.measures;
    return (
      !policy.knowsSizes && classesOf(queue.sizes).hazard.value === 'constant' && classesOf(queue.sizes).hazard.exact
    );
  }

  readonly jobs = once((): QueueDistribution => {
    const { measures } = this;
    this.requireSteady();
    const isMm1 = this.isMarkov && measures.queue.servers === 1 && !measures.queue.interarrival;
    const parts = isMm1 ? geometricJobs(measures.queue) : (this.parts().jobs?.() ?? {});
    return new QueueDistribution(parts, {
      subject: this.subject('the number of jobs'),
      mean: () => measures.jobs(),
      least: 0,
      isCount: true,
    });
  });

  readonly mostJobs = once((): QueueDistribution => {
    const { queue } = this.measures;
    requireSteadyState(queue);
    const parts = this.isMarkov ? mostJobsMemoryless(queue) : this.parts().mostJobs?.();
    if (!parts)
      throw new NoFormula(`Sojourn has no formula for ${this.subject('the longest queue')} with these sizes.`);
    return new QueueDistribution(parts, {
      subject: this.subject('the longest queue'),
      mean: parts.mean,
      least: 1,
      isCount: true,
    });
  });
}

export const distributionsOf = perObject((measures: Measures) => new Distributions(measures));
