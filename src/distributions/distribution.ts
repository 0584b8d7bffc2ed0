import {
  decimalDifference,
  divide,
  EPSILON,
  type Estimate,
  exact,
  infinite,
  multiply,
  Refusal,
  relativeError,
  subtract,
  within,
} from '../numerics/estimate';
import { brief } from '../numerics/format';
import { Cache, once } from '../numerics/memo';
import { firstWhere } from '../numerics/roots';
import { Atoms } from './atoms';
import { expectation } from './expectation';
import { type Continuous, everywhere, type Law, type Tail } from './law';
import { SizeTable } from './table/size-table';

/** What closed forms lose to rounding. */
const ROUNDING = 2e-14;

/** A distribution on [0, ∞), with everything that is derived from its law built once and kept. */
export class Distribution {
  readonly continuous?: Required<Continuous>;
  readonly atoms: Atoms;
  readonly tail: Tail;
  readonly min: number;
  readonly max: number;
  /** The relative error of probabilities and densities. */
  readonly error: number;
  /** The running integrals. They do not depend on the load. */
  readonly table = once(() => new SizeTable(this));
  private readonly moments = new Cache<number, Estimate>(16);
  private readonly quantiles = new Cache<number, number>(1024);

  /**
   * @param key the same for distributions built the same way
   * @param reading how the input was understood, such as "Exponential: rate 2"
   */
  constructor(
    readonly law: Law,
    readonly key: string,
    readonly reading: string,
  ) {
    this.continuous = law.continuous && everywhere(law.continuous);
    this.atoms = law.atoms ?? Atoms.none;
    this.tail = law.tail;
    this.error = ROUNDING + (law.error ?? 0);
    const { sizes } = this.atoms;
    this.min = Math.min(this.continuous?.min ?? Infinity, sizes[0] ?? Infinity);
    this.max = law.tail.kind === 'bounded' ? Math.max(this.continuous?.max ?? 0, sizes.at(-1) ?? 0) : Infinity;
  }

  /** P(X > x). */
  survival(x: number): number {
    return Math.min(1, (this.continuous?.above(x) ?? 0) + this.atoms.above(x));
  }

  /** P(X ≤ x). */
  cdf(x: number): number {
    return Math.min(1, (this.continuous?.below(x) ?? 0) + this.atoms.below(x));
  }

  /** Of the continuous part. */
  density(x: number): number {
    return this.continuous?.density(x) ?? 0;
  }

  /** The least size x with P(X ≤ x) ≥ probability. */
  quantile(probability: number): number {
    if (probability <= 0) return this.min;
    if (probability > 0.5) return this.upperQuantile(decimalDifference(1, probability));
    return this.firstSize(probability, (x) => this.cdf(x) >= probability * (1 - this.tieSlack));
  }

  /** The least size x with P(X > x) ≤ share. */
  upperQuantile(share: number): number {
    if (share <= 0) return this.max;
    return this.firstSize(-share, (x) => this.survival(x) <= share * (1 + this.tieSlack));
  }

  /** Masses such as 0.1 + 0.2 should reach 0.3 whichever way they round. */
  private get tieSlack(): number {
    return this.atoms.count > 0 ? 8 * EPSILON : 0;
  }

  private firstSize(key: number, reached: (x: number) => boolean): number {
    return this.quantiles.get(key, () => (reached(this.min) ? this.min : firstWhere(reached, this.min, this.max)));
  }

  get mean(): Estimate {
    return this.moment(1);
  }

  /** E[X^order]. For a negative order, sizes of zero are left out. */
  moment(order: number): Estimate {
    if (order === 0) return exact(1);
    return this.moments.get(order, () => this.divergence(order) ?? this.finiteMoment(order));
  }

  /** Decided by the indices at the two ends, never by a cut-off. */
  private divergence(order: number): Estimate | undefined {
    const name = order === 1 ? 'The mean' : `E[X^${brief(order)}]`;
    if (this.tail.kind === 'power') {
      const { index, doubt } = this.tail;
      if (Math.abs(order - index) < doubt) {
        throw new Refusal(`${name} may be infinite: the tail's index is too close to ${brief(order)} to tell.`);
      }
      if (order >= index) return infinite(`${name} is infinite, as the tail falls only like x^−${brief(index)}.`);
    }
    if (this.continuous?.min === 0 && -order >= this.continuous.head) {
      return infinite(`${name} is infinite, as there are too many jobs near size 0.`);
    }
    return undefined;
  }

  private finiteMoment(order: number): Estimate {
    const closed = this.law.moment?.(order);
    const moment =
      closed === undefined
        ? expectation(this, (x) => (x === 0 ? 0 : x ** order), { order })
        : within(closed, this.error + 4 * EPSILON * Math.abs(Math.log(closed) || 0));
    if (!Number.isFinite(moment.value)) throw new Refusal(`E[X^${brief(order)}] is finite, but too large to hold.`);
    return moment.value === 0 ? exact(0) : moment;
  }

  readonly variance = once((): Estimate => {
    const [mean, second] = [this.mean, this.moment(2)];
    if (second.value === Infinity) return second;
    if (this.min === this.max) return exact(0);
    const difference = subtract(second, multiply(mean, mean));
    if (relativeError(difference) < 1e3 * this.error) return difference;
    return expectation(this, (x) => (x - mean.value) ** 2);
  });

  /** The squared coefficient of variation. */
  get scv(): Estimate {
    const variance = this.variance();
    return variance.value === Infinity ? variance : divide(variance, multiply(this.mean, this.mean));
  }
}
