/** The law of one of the queue's random variables. */

import { type Estimate, exact, infinite, Refusal } from '../../numerics/estimate';
import { Cache, once } from '../../numerics/memo';
import { findRoot } from '../../numerics/roots';
import { NoFormula } from '../measures';

/** What a policy knows of a law. */
export interface LawParts {
  variance?(): Estimate;
  /** P(· > t), for t from the least value on. */
  above?(t: number): Estimate;
  /** P(· = t), where the law has atoms. */
  exactly?(t: number): Estimate;
  /** −lim ln P(· > t)/t. */
  decayRate?(): Estimate;
}

interface Frame {
  /** "the response time under FB". */
  subject: string;
  mean(): Estimate;
  least: number;
  isCount?: boolean;
}

export class QueueLaw {
  private readonly tails = new Cache<number, Estimate>(256);
  readonly variance = once(() => this.part('variance', 'the variance')());
  readonly decayRate = once(() => this.part('decayRate', 'the decay rate')());

  constructor(
    private readonly parts: LawParts,
    private readonly frame: Frame,
  ) {}

  private part<Name extends keyof LawParts>(name: Name, what: string): NonNullable<LawParts[Name]> {
    const part = this.parts[name];
    if (!part) throw new NoFormula(`There is no formula for ${what} of ${this.frame.subject}.`);
    return part;
  }

  mean(): Estimate {
    return this.frame.mean();
  }

  above(given: number): Estimate {
    const above = this.part('above', 'the law');
    const t = this.frame.isCount ? Math.floor(given) : given;
    if (t < this.frame.least || t === Infinity) return exact(Number(t < Infinity));
    return this.tails.get(t, () => probability(above(t)));
  }

  exactly(t: number): Estimate {
    this.part('above', 'the law');
    if (t < this.frame.least || (this.frame.isCount && !Number.isInteger(t))) return exact(0);
    return probability(this.part('exactly', 'the atoms')(t));
  }

  quantile(level: number): Estimate {
    const { least, isCount } = this.frame;
    const share = 1 - level;
    if (level === 1) return infinite('The law has no largest value.');
    if (level === 0 || (least > 0 || isCount ? this.above(least) : this.above(1e-200)).value <= share)
      return exact(least);
    const mean = this.mean().value;
    let [low, high] = [least, mean < Infinity ? least + (mean - least) * Math.max(1, -Math.log(share)) : least + 1];
    while (this.above(high).value > share) [low, high] = [high, least + 3 * (high - least)];
    if (this.above(high).error > share / 10)
      throw new Refusal('This quantile lies further out than the tail can be resolved.');
    return isCount ? this.countQuantile(share, Math.floor(low), Math.ceil(high)) : this.timeQuantile(share, low, high);
  }

  private countQuantile(share: number, low: number, high: number): Estimate {
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.above(middle).value > share) low = middle;
      else high = middle;
    }
    return exact(high);
  }

  private timeQuantile(share: number, low: number, high: number): Estimate {
    const excess = (t: number): number => {
      const { value, error } = this.above(Math.max(t, 1e-200));
      return Math.abs(value - share) < Math.min(error, 1e-7 * share)
        ? 0
        : Math.log(Math.max(value, 1e-3 * share) / share);
    };
    const value = findRoot(excess, low, high, 1e-8);
    const here = this.above(value);
    const slope = Math.abs(this.above(value * 1.001).value - here.value) / (0.001 * value);
    const doubt = (here.error + Math.min(Math.abs(here.value - share), 1e-7 * share)) / slope;
    return { value, error: Math.min(2 * doubt, value) + 1e-8 * value || 1e-8 * value };
  }
}

function probability(estimate: Estimate): Estimate {
  return { ...estimate, value: Math.min(Math.max(estimate.value, 0), 1) };
}
