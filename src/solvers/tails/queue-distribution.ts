/** The distribution of one of the queue's random variables. */

import { FINE, ROUGH } from '../../numerics/bromwich';
import { complementOf, type Estimate, exact, infinite, Refusal } from '../../numerics/estimate';
import { Cache, once } from '../../numerics/memo';
import { MG1_ONLY, requireSupport } from '../../queue/features';
import { NoFormula } from '../../queue/no-value';
import type { Queue } from '../../queue/queue';
import type { Tail } from './inverted';
import { countQuantile, firstGuess, isReached, refuseIfLost, timeQuantile } from './quantile';

/** What a policy knows of a distribution. */
export interface DistributionParts {
  variance?(): Estimate;
  /** P(· > t), for t from the least value on. */
  above?: Tail;
  /** P(· = t), where the distribution has atoms. */
  exactly?(t: number): Estimate;
  /** −lim ln P(· > t)/t. */
  decayRate?(): Estimate;
  /** E[e^(−s·)], for the s at which there is a formula. */
  transform?(s: number): Estimate | undefined;
  /** E[·^order], for a whole order. */
  moment?(order: number): Estimate | undefined;
}

export type Tails = Required<Pick<DistributionParts, 'above' | 'exactly'>> & Pick<DistributionParts, 'transform'>;

export const NO_WAIT: Tails = { above: () => exact(0), exactly: (t) => exact(Number(t === 0)) };

interface Frame {
  /** "the response time under FB". */
  subject: string;
  mean(): Estimate;
  least: number;
  isCount?: boolean;
  /** So few jobs go first that it may have a largest value. */
  mayBeBounded?: boolean;
}

/** A tail below the first may be noise at so many times the mean. */
const [NOISY, FAR_OUT] = [1e-11, 1e9];

export class QueueDistribution {
  private readonly roughTails = new Cache<number, Estimate>(64);
  private readonly tails = new Cache<number, Estimate>(256);
  readonly variance = once(() => this.part('variance', 'the variance')());
  readonly decayRate = once(() => this.part('decayRate', 'the decay rate')());

  constructor(
    private readonly parts: DistributionParts,
    private readonly frame: Frame,
  ) {}

  private part<Name extends keyof DistributionParts>(name: Name, what: string): NonNullable<DistributionParts[Name]> {
    const part = this.parts[name];
    if (!part) throw new NoFormula(`Sojourn has no formula for ${what} of ${this.frame.subject}.`);
    return part;
  }

  mean(): Estimate {
    return this.frame.mean();
  }

  transform(s: number): Estimate | undefined {
    return this.parts.transform?.(s);
  }

  moment(order: number): Estimate | undefined {
    return this.parts.moment?.(order);
  }

  above(given: number): Estimate {
    const above = this.part('above', 'the distribution');
    const t = this.frame.isCount ? Math.floor(given) : given;
    if (t < this.frame.least || t === Infinity) return exact(Number(t < Infinity));
    return this.tails.get(t, () => this.belowNearer(probability(above(t)), t));
  }

  /** Very far out an inversion gives noise that can pass for a value. A tail never rises, so a nearer one bounds it. */
  private belowNearer(tail: Estimate, t: number): Estimate {
    if (this.frame.isCount || !(tail.value > 0 && tail.value < NOISY)) return tail;
    const nearer = FAR_OUT * this.mean().value;
    if (!(nearer > 0 && t > nearer)) return tail;
    const { value, error } = this.above(nearer);
    return value + error < tail.value ? { value: 0, error: value + error } : tail;
  }

  /** Good enough for a plot. */
  roughlyAbove(t: number): Estimate {
    const { above } = this.parts;
    return above && t >= this.frame.least && t < Infinity && !this.frame.isCount
      ? this.roughTails.get(t, () => probability(above(t, ROUGH)))
      : this.above(t);
  }

  exactly(t: number): Estimate {
    this.part('above', 'the distribution');
    if (t < this.frame.least || (this.frame.isCount && !Number.isInteger(t))) return exact(0);
    return probability(this.part('exactly', 'the atoms')(t));
  }

  private largest(): Estimate {
    const { mayBeBounded, least, subject } = this.frame;
    if (!mayBeBounded) return infinite('The distribution has no largest value.');
    if (this.mean().value === least && this.mean().error === 0) return exact(least);
    throw new NoFormula(`Sojourn has no formula for the largest value of ${subject} at this size.`);
  }

  quantile(level: number, precision = FINE): Estimate {
    const { least, isCount } = this.frame;
    const share = complementOf(level);
    if (level === 1) return this.largest();
    if (level === 0) return exact(least);
    const rough = (t: number): Estimate => this.roughlyAbove(t);
    const fine = (t: number): Estimate => this.above(t);
    if (isCount) return countQuantile(fine, share, least);
    const tail = precision === ROUGH ? rough : fine;
    if (isReached(tail(least), share)) return exact(least);
    const near = timeQuantile(rough, share, least, firstGuess(share, least, this.mean().value), ROUGH);
    return refuseIfLost(precision === ROUGH ? near : timeQuantile(fine, share, least, near, FINE));
  }
}

/** A value that is lost in its error is noise, which an integral over the tail would add up. It is not exactly 0. */
function probability(estimate: Estimate): Estimate {
  const { value, error } = estimate;
  if (Number.isNaN(value + error)) throw new Refusal('The inversion of the transform failed here.');
  if (value <= error && error < 1e-6) return { ...estimate, value: 0, error: error + Math.abs(value) };
  return { ...estimate, value: Math.min(Math.max(value, 0), 1) };
}

export function requireSteadyState(queue: Queue, isFinite = queue.isStable, allowed = MG1_ONLY): void {
  requireSupport(queue, allowed, 'formula for variances and tails');
  if (!isFinite) throw new Refusal('In overload this has no stationary distribution.');
}
