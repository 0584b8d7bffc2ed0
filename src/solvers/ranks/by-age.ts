/**
 * The formula of Scully, Harchol-Balter and Scheller-Wolf (2018) for a rank of age alone. With R(a) the tagged job's
 * worst rank from age a on,
 *
 *   E[T(x)] = λ Σ E[Oᵢ²] / (2(1 − λE[O₀])(1 − λE[Y(R(0))])) + ∫₀ˣ da / (1 − λE[Y(R(a))]),
 *
 * where Y(r) is the service a new job gets below rank r, and Oᵢ an old job's service in its i-th stretch ahead of R(0).
 */

import type { PartialMoments } from '../../distributions/table/partial-moments';
import { add, type Estimate, exact, multiply, scale } from '../../numerics/estimate';
import { Cache, once } from '../../numerics/memo';
import type { Queue } from '../../queue/queue';
import type { Analysis, Means } from '../means/analysis';
import { waitPerCompanion } from '../means/companions';
import { type Attained, attainedBy } from './attained';
import { FURTHEST, rankAnalysis, TOLERANCE } from './common';
import { Residence } from './residence';
import { nextDown, type Rivals, rivalsIn } from './rivals';
import { serviceAhead } from './service-ahead';
import { meanOverSize } from './tiny-jobs';
import type { Standing, WorstRanks } from './worst-ranks';

class AgeRanked {
  private readonly attained: (age: number) => Attained;
  private readonly entryWaits = new Cache<number, number>(4096);
  /** The time spent on later arrivals. */
  private readonly delay: Residence;

  constructor(
    private readonly queue: Queue,
    private readonly worstRanks: WorstRanks,
    private readonly rivals: Rivals,
  ) {
    this.attained = attainedBy(queue.sizes);
    const rate = (barrier: number, level: number): number => {
      const [reached, others] = [this.attained(barrier), rivals.later(level)];
      return (queue.lambda * reached.capped + others) / (this.idle(reached) - others);
    };
    this.delay = new Residence(worstRanks, rate, rivals.movesAt);
  }

  private idle({ capped, excess }: Pick<Attained, 'capped' | 'excess'>): number {
    return this.queue.idleGiven(capped, excess);
  }

  private readonly companions = once(() => this.queue.companions.value);

  /** What batches add, given how far an earlier and a later job get ahead of the tagged one. */
  private batchWait(earlier: Pick<Attained, 'capped' | 'excess'>, later = earlier): number {
    if (!this.queue.batch || earlier.capped === 0) return 0;
    return this.companions() * waitPerCompanion(earlier.capped, this.idle(earlier), later.capped, this.idle(later));
  }

  /** The wait for the work found on arrival. */
  private entryWait(standing: Standing): number {
    const { barrier, original, recycled } = serviceAhead(this.queue.sizes, this.worstRanks, standing);
    const [earlier, later] = [this.attained(original), this.attained(barrier)];
    const second = earlier.second + (recycled?.moment(2) ?? 0);
    const [found, arriving] = [this.rivals.earlier(standing.worst, true), this.rivals.later(standing.worst)];
    const idle = (this.idle(earlier) - found.load) * (this.idle(later) - arriving);
    return (this.queue.lambda * second + found.second) / (2 * idle) + this.batchWait(earlier, later);
  }

  /** E[W(x)]/x. */
  relativeWait(moments: PartialMoments): number {
    const size = Math.min(moments.size, FURTHEST);
    const standing = this.worstRanks.standing(size);
    if (!standing.isRising) {
      const entry = this.entryWaits.get(standing.worst, () => this.entryWait(standing));
      return (entry + this.delay.upTo(standing.index, size)) / size;
    }
    const { workCapped, excess, secondCappedOverX } = moments;
    const idle = this.queue.idleCapped(moments);
    const recycled = serviceAhead(this.queue.sizes, this.worstRanks, standing).recycled?.moment(2) ?? 0;
    const level = nextDown(standing.worst);
    const [{ lambda }, found, arriving] = [this.queue, this.rivals.earlier(level, false), this.rivals.later(level)];
    const second = lambda * (secondCappedOverX + recycled / size) + found.second / size;
    const alone = (second / (2 * (idle - found.load)) + lambda * workCapped + arriving) / (idle - arriving);
    return alone + this.batchWait({ capped: workCapped, excess }) / moments.size;
  }

  /** The wait of a job too small to be interrupted. */
  readonly leastWait = once((): number => this.entryWait(this.worstRanks.standing(0)));
}

/** @param zeroGoesFirst a job of size 0 leaves as soon as the server is free, whatever the rank just after age 0 */
export function meansByAge(queue: Queue, worstRanksOf: () => WorstRanks, rivals: Rivals, zeroGoesFirst = false): Means {
  const ranked = once(() => new AgeRanked(queue, worstRanksOf(), rivals));
  const atZero = (): Estimate => (zeroGoesFirst ? exact(rivals.earlier(-Infinity, false).second / 2) : least());
  const least = (): Estimate => exact(ranked().leastWait());
  const beyondLeast = (weighting: 'byWork' | 'byMass'): Estimate => {
    const floor = ranked().leastWait();
    if (floor === Infinity) return exact(0);
    const g = (moments: PartialMoments): number =>
      moments.size === 0 ? 0 : ranked().relativeWait(moments) - floor / moments.size;
    const scale = weighting === 'byWork' ? floor : floor / queue.table.mean;
    const breaks = queue.sizes.continuous ? worstRanksOf().breaks() : [];
    const range = { breaks, tolerance: TOLERANCE, rest: scale };
    return weighting === 'byWork' ? queue.table.expect(weighting, g, range) : meanOverSize(queue, g, range);
  };
  return {
    wait: (size) => (size > 0 ? exact(size * ranked().relativeWait(queue.table.momentsAt(size))) : atZero()),
    meanWait() {
      const zero = queue.sizes.cdf(0);
      const floor = zero > 0 ? add(scale(atZero(), zero), scale(least(), queue.sizes.survival(0))) : least();
      return add(floor, beyondLeast('byWork'));
    },
    meanRelativeWait() {
      const inverse = once(() => queue.sizes.moment(-1));
      if (
        worstRanksOf().returnsToStart(queue.sizes.max) &&
        queue.sizes.continuous?.min === 0 &&
        inverse().value === Infinity
      )
        return inverse();
      return add(least().value > 0 ? multiply(least(), inverse()) : least(), beyondLeast('byMass'));
    },
  };
}

export function analyseByAge(queue: Queue, worstRanksOf: () => WorstRanks, zeroGoesFirst = false): Analysis {
  return rankAnalysis(queue, meansByAge(queue, worstRanksOf, rivalsIn(queue), zeroGoesFirst));
}
