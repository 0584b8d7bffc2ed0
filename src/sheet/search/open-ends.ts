/** A search stops somewhere on the way to a limit. If the sides are still closing in there, it goes on. */

import type { Distribution } from '../../distributions/distribution';
import { willRise } from '../../numerics/late-turn';
import { type Summed, termsOf } from '../terms';
import { gapBetween } from './gap';
import type { SearchRange } from './grid';
import { isLimitingSize, jobSizeNear } from './sizes';

/** The way to a limit. The depth of a value grows by 1 with each factor e toward it. */
interface Way {
  depthOf(value: number): number;
  valueAt(depth: number): number;
  deepest: number;
}

export interface OpenEnd extends Way {
  /** A search that stops short of this, at a side condition, has not come to the end. */
  isNear(value: number): boolean;
}

/** Squares of sizes and loads must stay within the range of doubles. */
export const FURTHEST_SIZE = 1e150;
const DEEPEST = Math.log(FURTHEST_SIZE);
const TOWARD_ZERO: Way = { depthOf: (v) => -Math.log(v), valueAt: (d) => Math.exp(-d), deepest: DEEPEST };
const TOWARD_INFINITY: Way = { depthOf: Math.log, valueAt: Math.exp, deepest: DEEPEST };
/** At 1 − 1e-12 the idle share still has four digits, which a trend needs. */
const TOWARD_ONE: Way = {
  depthOf: (load) => -Math.log(1 - load),
  valueAt: (depth) => 1 - Math.exp(-depth),
  deepest: Math.log(1e12),
};

export function openEndsOfSizes(sizes: Distribution): OpenEnd[] {
  const ways = [sizes.continuous?.min === 0 && TOWARD_ZERO, sizes.max === Infinity && TOWARD_INFINITY];
  return ways
    .filter((way) => way !== false)
    .map((way) => ({
      ...way,
      valueAt: (depth) => jobSizeNear(sizes, way.valueAt(depth)),
      isNear: (x) => isLimitingSize(sizes, x) && way.depthOf(x) > way.depthOf(sizes.mean.value),
    }));
}

export function openEndsOfRange({ from, opens = [] }: SearchRange): OpenEnd[] {
  return opens.map((end) => ({ ...(end === from ? TOWARD_ZERO : TOWARD_ONE), isNear: (value) => value === end }));
}

/** How far two sides are from meeting, as the logarithm of their ratio. */
export interface Margin {
  value: number;
  error: number;
  /** The sign of left − right. */
  sign: number;
}

/** Nothing unless the sides are apart. Where one is 0 or their signs differ, the least term stands for the lesser. */
export function marginBetween(left: Summed, right: Summed): Margin | undefined {
  const { kind, difference, uncertainty } = gapBetween(left, right);
  if (kind !== 'apart' || [left, right].some(({ value, error }) => value === 0 && error > 0)) return undefined;
  const sizes = [left, right].map(({ value }) => Math.abs(value));
  const isRatio = Math.sign(left.value) * Math.sign(right.value) > 0;
  const least = isRatio ? Math.min(...sizes) : Math.min(termsOf(left).least, termsOf(right).least);
  const value = Math.log(least + Math.abs(left.value - right.value)) - Math.log(least);
  const error = uncertainty + (isRatio ? 2 * (left.error / sizes[0] + right.error / sizes[1]) : 0);
  return { value, error, sign: Math.sign(difference) };
}

/** The distance in depth between the points from which a trend is read. */
const STRIDE = Math.log(4);
/** A trend is followed if it would use up more than the margin, and is a doubt if it would do so with a twentieth to spare. */
const [WORTH_FOLLOWING, DOUBTFUL] = [1.001, 1.05];
/** One side is e^10 times below the other, as only a tail far out is. */
const DEEP_MARGIN = 10;
const [MOST_STEPS, LEAST_STEP] = [30, 0.05];

export const MAY_YET_MEET = 'The sides may yet meet beyond there, where they cannot be followed.';

/**
 * The fall still to come after four evenly spaced margins, as a share of the last. If each fall is the same share of
 * the one before, it is their geometric series (Aitken). If they shrink like k^−p, 1/(1 − share) rises by 1/p a step,
 * and the series is 1/(1 − 1/p) times as long: without end for a margin that is used up by a logarithm.
 */
function fallToCome(margins: (Margin | undefined)[]): number {
  const last = margins[3];
  if (!last || !margins.every((margin): margin is Margin => margin?.sign === last.sign)) return 0;
  const falls = margins.slice(1).map(({ value }, i) => margins[i].value - value);
  if (!(falls[1] > 0 && falls[2] > 10 * (margins[2].error + last.error) + 1e-12 * last.value)) return 0;
  const [earlier, share] = [falls[1] / falls[0], falls[2] / falls[1]];
  const slowness = earlier > 0.5 && earlier < share ? 1 / (1 - share) - 1 / (1 - earlier) : 0;
  if (share >= 0.999 || slowness > 0.9) return Infinity;
  return (falls[2] * share) / (1 - share) / (1 - slowness) / last.value;
}

/**
 * Goes on from the deepest of the `apart` values while the sides close in. It stops where they have changed places,
 * which `marginAt` sees for itself. Gives the last value reached if they are still closing in there.
 */
export function followEnd(
  { depthOf, valueAt, deepest, isNear }: OpenEnd,
  apart: number[],
  marginAt: (value: number) => Margin | undefined,
): number | undefined {
  const at = (depth: number): Margin | undefined => marginAt(valueAt(depth));
  const trendAt = (depth: number): number => {
    const before = (stride: number, count: number): (Margin | undefined)[] =>
      Array.from({ length: count }, (_, i) => at(depth - (count - 1 - i) * stride));
    const margins = before(STRIDE, 4);
    // A heavy tail can fall below an exponential for as long as both can be computed.
    const mayReturn = depthOf === TOWARD_INFINITY.depthOf && (margins[3]?.value ?? 0) > DEEP_MARGIN;
    return mayReturn && willRise(before(Math.LN2, 5).map((margin) => -(margin?.value ?? NaN)))
      ? Infinity
      : fallToCome(margins);
  };
  let depth = apart.filter(isNear).reduce((most, value) => Math.max(most, depthOf(value)), -Infinity) - LEAST_STEP;
  if (!Number.isFinite(depth) || trendAt(depth) < WORTH_FOLLOWING) return undefined;
  const sign = at(depth)?.sign;
  for (let step = STRIDE, growth = 2, count = 0; count < MOST_STEPS && step > LEAST_STEP && depth < deepest; count++) {
    const next = Math.min(depth + step, deepest);
    const margin = at(next);
    if (margin && margin.sign !== sign) return undefined;
    // Past a point where the sides cannot be told apart, the steps close in on it.
    if (margin) depth = next;
    else growth = 0.5;
    step *= growth;
  }
  // Sides that fade into one another end within a few errors of 0.
  const end = at(depth - LEAST_STEP);
  const isOpen = end && end.value > 1e3 * end.error;
  return isOpen && trendAt(depth - LEAST_STEP) > DOUBTFUL ? valueAt(depth) : undefined;
}
