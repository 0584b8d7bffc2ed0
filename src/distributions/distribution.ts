import {
  divide,
  EPSILON,
  type Estimate,
  exact,
  infinite,
  multiply,
  Refusal,
  relativeError,
  subtract,
  UNDERFLOW,
  within,
} from '../numerics/estimate';
import { brief } from '../numerics/format';
import { Cache, once } from '../numerics/memo';
import { DistributionFunction } from './distribution-function';
import { expectation } from './expectation';
import type { DistributionSpec } from './spec';
import { SizeTable } from './table/size-table';

/** A distribution on [0, ∞), with its moments and its table built once and kept. */
export class Distribution extends DistributionFunction {
  /** The running integrals. They do not depend on the load. */
  readonly table = once(() => new SizeTable(this, this.mean));
  private readonly moments = new Cache<number, Estimate>(16);

  /**
   * @param key the same for distributions built the same way
   * @param reading how the input was understood, such as "Exponential: rate 2"
   */
  constructor(
    spec: DistributionSpec,
    readonly key: string,
    readonly reading: string,
  ) {
    super(spec);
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
    if (this.continuous?.min !== 0) return undefined;
    const { head, headDoubt = 0 } = this.continuous;
    if (Math.abs(order + head) < headDoubt) {
      throw new Refusal(`${name} may be infinite: the index near size 0 is too close to ${brief(-order)} to tell.`);
    }
    return -order >= head ? infinite(`${name} is infinite, as there are too many jobs near size 0.`) : undefined;
  }

  private finiteMoment(order: number): Estimate {
    const closed = this.spec.moment?.(order);
    const moment = closed
      ? within(closed, this.error + 4 * EPSILON * Math.abs(Math.log(closed)))
      : expectation(this, (x) => (x === 0 ? 0 : x ** order), { order });
    if (!Number.isFinite(moment.value)) throw new Refusal(`E[X^${brief(order)}] is finite, but too large to hold.`);
    if (moment.value !== 0) return moment;
    return this.max === 0 ? exact(0) : UNDERFLOW;
  }

  readonly variance = once((): Estimate => {
    const [mean, second] = [this.mean, this.moment(2)];
    if (second.value === Infinity || second.value === 0) return second;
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
