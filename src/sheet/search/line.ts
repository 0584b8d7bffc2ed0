/** The highest point of a function along one line: a grid, then a closer look at each hump. */

import { findPeak } from '../../numerics/roots';
import { LOG_RANGE } from './gap';

const MOST_HUMPS = 5;
/** A hump lower than this is rounding noise. */
const LEAST_RISE = 1e-11;

/** Golden section narrows an interval by 1e-18 in this many. */
const STEPS_TO_ROUNDING = 88;

/**
 * Whether a climb has cut the gap between two sides 30 times over, as it does where they touch or one has a pole.
 * Below −1 one side is over 1,000 times the other.
 */
function isClosingIn(before: number, after: number): boolean {
  return (
    after < 0 &&
    before > -Infinity &&
    (after > -1 ? after > before / 30 || (before < -1 && after > -0.97) : (after - before) * LOG_RANGE > Math.log(30))
  );
}

/**
 * Visits the grid and then climbs its most promising local maxima, since a narrow failure shows on a grid only as a
 * near miss. `score` keeps whatever it wants of what it sees, and returns −∞ where it has no value.
 * Yields the share of the work done.
 */
export function* explore(
  grid: readonly number[],
  score: (value: number) => number,
  steps: number,
  mostHumps = MOST_HUMPS,
): Generator<number> {
  const scores: number[] = [];
  for (const value of grid) {
    scores.push(score(value));
    yield (0.6 * scores.length) / grid.length;
  }
  const humps = scores
    .flatMap((height, i) => {
      const neighbours = [scores[i - 1], scores[i + 1]].filter((other) => other > -Infinity);
      const rise = height - Math.min(...neighbours);
      return rise > LEAST_RISE && height >= Math.max(...neighbours) ? { i, promise: height + rise } : [];
    })
    .sort((a, b) => b.promise - a.promise)
    .slice(0, steps > 0 ? mostHumps : 0);
  for (const [done, { i }] of humps.entries()) {
    const [low, high] = [grid[i - 1] ?? grid[i], grid[i + 1] ?? grid[i]];
    const isWide = low > 0 && high > 4 * low;
    const climb = (count: number): number =>
      (isWide
        ? findPeak((u) => score(Math.exp(u)), Math.log(low), Math.log(high), count)
        : findPeak(score, low, high, count)
      ).value;
    if (isClosingIn(Math.min(scores[i - 1] ?? scores[i], scores[i + 1] ?? scores[i]), climb(steps)))
      climb(STEPS_TO_ROUNDING);
    yield 0.6 + (0.4 * (done + 1)) / humps.length;
  }
}

/** Runs a search to its end, ignoring its progress. */
export function finish<T>(search: Generator<unknown, T>): T {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}
