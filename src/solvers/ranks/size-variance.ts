/** The variance of the response time of a job of one size, under a rank of age and size. */

import type { Formula } from '../../distributions/formula/formula';
import type { PartialMoments } from '../../distributions/table/partial-moments';
import { add, type Estimate, exact, scale } from '../../numerics/estimate';
import { justBelow } from '../../numerics/roots';
import { NoFormula } from '../../queue/no-value';
import type { Queue } from '../../queue/queue';
import type { VarianceBySize } from '../tails/variance';
import { FURTHEST, withMethodError } from './common';
import { entryVariance, type Stream, varianceRate } from './found-work';
import { beyondFurthest, FURTHEST_OTHER, OUTER, type Share, SizeRanked } from './size-ranked';

export function spreadBySize(queue: Queue, formula: Formula): VarianceBySize {
  const { table, sizes, lambda } = queue;
  const ranked = new SizeRanked(queue, formula);

  /** λE[(X·share)³]. */
  const third = (level: number, share: Share): number => {
    const rest = sizes.moment(3).value === Infinity ? beyondFurthest(sizes, share, 3) : 0;
    if (rest === Infinity) return rest;
    const term = (moments: PartialMoments): number => {
      const size = ranked.clamp(moments.size, FURTHEST_OTHER);
      const part = share(size);
      return size * part * part * part;
    };
    const breaks = ranked.thresholds(level).filter((size) => size < FURTHEST);
    return lambda * (rest + table.expect('bySquare', term, { breaks, tolerance: 1e-8, to: FURTHEST_OTHER }).value);
  };

  /** The jobs that arrive below the level, and those that arrive at or below it. */
  const arrivals = (level: number): Stream[] => {
    const streams = ranked.thresholds(level).map((size): Stream => {
      const moments = table.momentsAt(size === 0 ? 0 : justBelow(size));
      const below = size > FURTHEST ? sizes.moment(2).value : moments.size * moments.secondBelowOverX;
      if (ranked.withSize >= 0) return { idle: queue.idleBelow(moments), second: lambda * below };
      const above = size > FURTHEST ? 0 : Math.max(0, sizes.moment(2).value - below);
      return { idle: queue.idleGiven(moments.workAbove, moments.workBelow), second: lambda * above };
    });
    return ranked.withSize < 0 ? streams.reverse() : streams;
  };

  const rising = (size: number): Estimate => {
    const { level, found, arriving } = ranked.risingAhead(ranked.tagged(size));
    const [original, later] = [found, arriving].map((share): Stream => ({
      idle: ranked.idle(level, share),
      second: lambda * ranked.moment('bySquare', level, share),
    }));
    return exact(entryVariance(original, 0, third(level, found), later) + (size && size * varianceRate(later)));
  };

  const falling = (size: number): Estimate => {
    const level = ranked.rank(0, ranked.tagged(size));
    const share = ranked.shareAhead(level);
    const [later, original] = arrivals(level);
    const recycled = lambda * ranked.moment('bySquare', level, share) - original.second;
    const entry = exact(entryVariance(original, recycled, third(level, share), later));
    if (size === 0 || entry.value === Infinity) return entry;
    // Each size that arrives adds this to the variance rate, for the service that is given at a rank above its own.
    const added = (moments: PartialMoments): number => {
      const other = ranked.clamp(moments.size);
      const own = ranked.rank(0, other);
      const exposed = size * (1 - ranked.shareAhead(own)(size));
      if (exposed === 0) return 0;
      const [{ idle: before, second }, { idle: after }] = arrivals(own);
      return (exposed * (other + (second * (after ** 2 + after * before + before ** 2)) / before ** 3)) / after ** 3;
    };
    const range = { breaks: ranked.thresholds(level), tolerance: OUTER };
    return add(entry, scale(table.expect('byWork', added, range), lambda));
  };

  return {
    at(size) {
      const variance = ranked.withAge > 0 ? rising(size) : falling(size);
      // A tiny job stands in for one of size 0, and a variance as tiny is none.
      if (size === 0 && variance.value < 1e-80 * table.mean ** 2) return exact(0);
      return withMethodError(queue, variance, 'variance');
    },
    mean() {
      throw new NoFormula('Sojourn has no formula for the variance over all jobs under a rank that depends on size.');
    },
  };
}
