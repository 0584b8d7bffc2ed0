/**
 * The formula of a rank, for one of age and size. Every job then has a rank curve of its own, so the method takes those
 * that move one way with age, and whose rank on arrival moves one way with size.
 */

import type { Distribution } from '../../distributions/distribution';
import { powerTailAt } from '../../distributions/far-tail';
import { followBreaks, type Formula } from '../../distributions/formula/formula';
import type { PartialMoments } from '../../distributions/table/partial-moments';
import type { Weighting } from '../../distributions/table/size-table';
import { pair, type Pair, subtract } from '../../numerics/compensated';
import { add, type Estimate, exact, Refusal, scale } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { geometrically, sortedUnique } from '../../numerics/gauss';
import { Cache, once } from '../../numerics/memo';
import { countWhile, firstWhere, justBelow } from '../../numerics/roots';
import { NoFormula } from '../../queue/no-value';
import type { Queue } from '../../queue/queue';
import { FURTHEST } from './common';
import { Crossings } from './crossings';
import { delayPerLoad, waitOnEntry } from './falling';
import { type Rivals, rivalsIn } from './rivals';
import { trendsOf } from './trends';

const INNER = 1e-8;
export const OUTER = 3e-8;
/** Ages this close to a size, as a share of it, may be the same decimal. */
const ROUNDING = 1e-14;
const MOST_ATOMS = 5000;
/** With more levels than this, the jump at each is left to the quadrature. */
const MOST_LEVELS = 500;
/** Other jobs are followed well beyond the tagged one, to see whether their part in its wait fades. */
export const FURTHEST_OTHER = 1e150;

/** The part of a job of some size that counts. */
export type Share = (size: number) => number;

/**
 * What the jobs beyond the furthest add to E[(X·share)^order], if its moment of the sizes is infinite. The part of them
 * that counts is taken to go on as a power of the size. That is measured twice, and must agree where it matters.
 */
export function beyondFurthest({ tail }: Distribution, share: Share, order: number): number {
  if (tail.kind !== 'power' || !(share(FURTHEST_OTHER) > 0)) return 0;
  const stride = Math.log(1e10);
  const logs = [1e-20, 1e-10, 1].map((part) => order * Math.log(part * FURTHEST_OTHER * share(part * FURTHEST_OTHER)));
  const [earlier, power] = [logs[1] - logs[0], logs[2] - logs[1]].map((rise) => rise / stride);
  const [margin, drift] = [tail.index - power, Math.abs(power - earlier)];
  if (margin < 1e-10 - 100 * drift || (drift < 1e-11 && margin < 1e-10)) return Infinity;
  const rest = (tail.index / margin) * Math.exp(logs[2] + powerTailAt(tail, FURTHEST_OTHER, false).log);
  const unit = Math.max(...tail.terms.map(({ scale: size }) => size)) ** order;
  if (margin > 100 * drift && rest * (drift + tail.doubt) < 1e-10 * margin * (unit + rest)) return rest;
  throw new Refusal('Under this rank the wait rests on sizes above 1e150, and may be infinite.');
}

function restOf(share: Share): Share {
  return (size) => 1 - share(size);
}

export class SizeRanked {
  readonly withAge: number;
  readonly withSize: number;
  private readonly smallest: number;
  private readonly largest: number;
  /** Sizes over all that matter. */
  private readonly bulk: number[];
  /** Without a density, what the rank is between these does not matter. */
  private readonly onlySizes?: number[];
  private readonly entryWaits = new Cache<number, number>(4096);
  /** By level. A rank with steps has few. */
  private readonly risingWaits = new Cache<string, (size: number) => number>(4096);
  private readonly levelSizes = new Cache<number, [number, number]>(4096);
  private readonly crossings = new Crossings();

  constructor(
    private readonly queue: Queue,
    private readonly formula: Formula,
    private readonly rivals: Rivals = rivalsIn(queue),
  ) {
    const { sizes, table, idle } = queue;
    if (sizes.atoms.count > MOST_ATOMS)
      throw new NoFormula(`A rank that depends on size is computed for at most ${MOST_ATOMS} distinct sizes.`);
    const isVast = sizes.max > FURTHEST && sizes.max < Infinity;
    if (isVast || table.momentsAt(FURTHEST).workAbove > 1e-8 * idle.value * table.mean) {
      throw new Refusal('The tail is too heavy for a rank that depends on size: too much work lies beyond 1e120.');
    }
    this.smallest = sizes.min || 1e-60 * table.mean;
    this.largest = Math.min(sizes.max, FURTHEST);
    this.bulk = geometrically(sizes.min || 1e-6 * table.mean, Math.min(sizes.upperQuantile(1e-15), FURTHEST), 200);
    this.onlySizes = sizes.continuous ? undefined : [...sizes.atoms.sizes].map((size) => this.clamp(size));
    [this.withAge, this.withSize] = trendsOf((age, size) => this.rank(age, size), formula, sizes, this.bulk);
  }

  rank(age: number | Pair, size: number): number {
    const { high } = this.formula.at(age, size);
    if (Number.isNaN(high)) throw new Refusal(`The rank has no value for some age at size ${brief(size, 4)}.`);
    return high;
  }

  /** By the service still to come, which a large job's age could not hold. */
  rankWith(remaining: number, size: number): number {
    const before = (left: number): Pair => subtract(pair(size), pair(left));
    if (remaining > 0) return this.rank(before(remaining), size);
    // A job that ends just where its rank would step up never takes that step.
    const [last, earlier] = [before(1e-200 * size), before(ROUNDING * size)];
    const isOnStep = this.withAge > 0 && this.formula.branch(size, size) !== this.formula.branch(earlier.high, size);
    return this.rank(isOnStep ? earlier : last, size);
  }

  clamp(size: number, most = FURTHEST): number {
    return Math.min(Math.max(size, this.smallest), most);
  }

  /** The job that is asked about may be smaller than any that arrives. */
  tagged(size: number): number {
    return size > 0 ? Math.min(size, FURTHEST) : 1e-60 * this.queue.table.mean;
  }

  /** The sizes at which the rank on arrival reaches the level, and passes it. */
  thresholds(level: number): [number, number] {
    const sign = this.withSize || 1;
    const reaches = (size: number): boolean => sign * (this.rank(0, size) - level) >= 0;
    const passes = (size: number): boolean => sign * (this.rank(0, size) - level) > 0;
    const { onlySizes } = this;
    if (onlySizes) {
      const firstAtom = (test: (size: number) => boolean): number => {
        const index = countWhile(onlySizes, (size) => !test(size));
        return index === 0 ? 0 : (onlySizes[index] ?? Number.MAX_VALUE);
      };
      return [firstAtom(reaches), firstAtom(passes)];
    }
    const first = (test: (size: number) => boolean): number =>
      test(this.smallest) ? 0 : test(this.largest) ? firstWhere(test, this.smallest, this.largest) : Number.MAX_VALUE;
    return this.levelSizes.get(level, () => {
      const reached = first(reaches);
      // Unless the rank is flat there, it passes the level within a few doubles.
      const near = reached * (1 + ROUNDING);
      const isNear = reached > 0 && near < this.largest && passes(near);
      return [reached, isNear ? firstWhere(passes, justBelow(reached), near) : first(passes)];
    });
  }

  /** 1 − the load of the arrivals below the level, and 1 − that of those at or below it. */
  idleOfArrivals(level: number): number[] {
    const { queue } = this;
    const shares = this.thresholds(level).map((size) => {
      const moments = queue.table.momentsAt(size === 0 ? 0 : justBelow(size));
      return this.withSize < 0 ? queue.idleGiven(moments.workAbove, moments.workBelow) : queue.idleBelow(moments);
    });
    return this.withSize < 0 ? shares.reverse() : shares;
  }

  /** The sizes at which the rank on arrival, or the rivals, put a jump or a kink in a wait. */
  readonly breaks = once((): number[] => {
    const { levels } = this.rivals;
    const atEnd = (level: number): number =>
      firstWhere((size) => this.rankWith(0, size) >= level, this.smallest, FURTHEST);
    const sizesAt = (level: number): number[] => (this.withAge > 0 ? [atEnd(level)] : this.thresholds(level));
    const ofRivals = levels.length > MOST_LEVELS ? [] : levels.flatMap(sizesAt);
    return [...ofRivals, ...this.ownBreaks()].filter((size) => size > 0 && size < FURTHEST);
  });

  private readonly ownBreaks = once((): number[] => {
    if (!this.queue.sizes.continuous) return [];
    return followBreaks((size) => this.formula.branch(0, size), this.bulk).breaks.slice(0, MOST_LEVELS);
  });

  /** E[X^k·share(X)^k], where share(size) is the part of a job that counts at this level. */
  moment(weighting: Weighting, level: number, share: Share): number {
    const { table, sizes } = this.queue;
    const range = { breaks: this.thresholds(level).filter((size) => size < FURTHEST), tolerance: INNER };
    const at = (moments: PartialMoments): number => share(this.clamp(moments.size, FURTHEST_OTHER));
    if (weighting !== 'bySquare')
      return table.expect(weighting, (moments) => (moments.size === 0 ? 0 : at(moments)), range).value;
    if (sizes.moment(2).value < Infinity) return table.expect(weighting, (moments) => at(moments) ** 2, range).value;
    const rest = beyondFurthest(sizes, share, 2);
    if (rest === Infinity) return rest;
    return rest + table.expect(weighting, (moments) => at(moments) ** 2, { ...range, to: FURTHEST_OTHER }).value;
  }

  /** For a falling rank: the share of its service for which a job is at or below the level. */
  shareAhead(level: number, winsTies = true): Share {
    const wholeBelow = this.withSize > 0 ? Math.min(this.thresholds(level)[0], this.largest) : 0;
    return (size) =>
      size < wholeBelow
        ? 1
        : this.crossings.lastWithin((remaining) => this.rankWith(remaining, size) - level, size, !winsTies) / size;
  }

  /** For a rising rank: the share of its service for which a job is below the level, or with ties at it. */
  shareBefore(level: number, winsTies: boolean): Share {
    return (size) =>
      this.crossings.lastWithin(
        (age) => (age < size ? this.rank(age, size) : this.rankWith(0, size)) - level,
        size,
        !winsTies,
      ) / size;
  }

  /** For a falling rank: the wait for work found on arrival. */
  entryWait(size: number): number {
    const level = this.rank(0, this.tagged(size));
    return this.entryWaits.get(level, () => {
      const second = this.queue.lambda * this.moment('bySquare', level, this.shareAhead(level));
      return waitOnEntry(second, this.idleOfArrivals(level), level, this.rivals);
    });
  }

  /** For a falling rank: the delay by later arrivals. */
  private delay(exposure: (level: number) => number, levels: number[]): Estimate {
    const { queue, rivals } = this;
    const added = (level: number): number => {
      const exposed = exposure(level);
      return exposed && delayPerLoad(exposed, this.idleOfArrivals(level), level, rivals);
    };
    const breaks = [...this.breaks(), ...levels.flatMap((level) => this.thresholds(level))];
    const ofOwn = queue.table.expect('byWork', ({ size }) => added(this.rank(0, this.clamp(size))), {
      breaks,
      tolerance: OUTER,
    });
    return add(
      scale(ofOwn, queue.lambda),
      exact(rivals.overArrivals(added, [...levels, ...rivals.arrivalLevels, ...this.levels()])),
    );
  }

  /** The ranks, on arrival and at the end, of the sizes at which the distribution has an atom, a kink or an end, or the rank its last break. */
  readonly levels = once((): number[] => {
    const { atoms, continuous } = this.queue.sizes;
    const marks = [
      ...(atoms.count > MOST_LEVELS ? [] : atoms.sizes),
      ...(continuous ? [continuous.min, ...continuous.breaks, continuous.max] : []),
      ...this.ownBreaks().slice(-1),
    ];
    const sizes = marks.map((size) => this.clamp(size)).filter((size) => size < FURTHEST);
    return sortedUnique(sizes.flatMap((size) => [this.rank(0, size), this.rankWith(0, size)]));
  });

  delayOf(size: number): Estimate {
    return this.delay((level) => size * (1 - this.shareAhead(level)(size)), [this.rank(0, this.tagged(size))]);
  }

  meanDelay(weighting: 'byWork' | 'byMass'): Estimate {
    return this.delay((level) => this.moment(weighting, level, restOf(this.shareAhead(level))), []);
  }

  /** For a rising rank, the worst is the last: that level, and the shares of earlier and later arrivals that go first. */
  risingAhead(size: number): { level: number; isReached: boolean; found: Share; arriving: Share } {
    const level = this.rankWith(0, size);
    const isReached = this.rankWith(1e-9 * size, size) === level;
    const arriving = this.shareBefore(level, false);
    return { level, isReached, found: isReached ? this.shareBefore(level, true) : arriving, arriving };
  }

  /** 1 − the load of these shares. */
  idle(level: number, share: Share): number {
    return this.queue.idle.value + this.queue.lambda * this.moment('byWork', level, restOf(share));
  }

  /** For a rising rank: E[W(x)]. */
  risingWait(given: number): number {
    const { level, isReached, found, arriving } = this.risingAhead(this.tagged(given));
    return this.risingWaits.get(`${level} ${isReached}`, () => {
      const { lambda } = this.queue;
      const [others, newer] = [this.rivals.earlier(level, isReached), this.rivals.later(level)];
      const later = this.idle(level, arriving);
      const second = lambda * this.moment('bySquare', level, found) + others.second;
      const load = lambda * this.moment('byWork', level, arriving) + newer;
      const earlier = (found === arriving ? later : this.idle(level, found)) - others.load;
      return (size) => (second / (2 * earlier) + size * load) / (later - newer);
    })(given);
  }
}
