/** How a formula behaves at its two ends, found by measuring it. */

import { brief } from '../../numerics/format';
import { noiseNear } from '../../numerics/piecewise';
import { firstWhere } from '../../numerics/roots';
import type { Atoms } from '../atoms';
import { BadArgument } from '../bad-argument';
import type { PowerTail, Tail } from '../spec';
import { measureDecay } from './decay-rate';

/** Far above underflow, so that a value still has all its digits. */
export const FAINT = 1e-200;

/** Sizes of a grid, three to a decade, that are passed for what is left of a second term to fade. */
const PURE_RUN = 9;

function powerBetween(f: (x: number) => number, from: number, to: number): number {
  return Math.log(f(to) / f(from)) / Math.log(to / from);
}

/** An index that is within rounding of a short decimal is that decimal: divergence at exactly 2 depends on it. */
function snap(index: number, tolerance = 1e-12): number {
  const short = Number(index.toPrecision(tolerance > 1e-9 ? 3 : 8));
  return Math.abs(short - index) < tolerance * Math.abs(index) ? short : index;
}

/** The last of the sizes, taken in order, before f is lost in rounding noise, as 1 less a number near 1 can be. */
export function lastClear(f: (x: number) => number, sizes: number[], breaks: number[], tolerance: number): number {
  const isClear = (x: number): boolean =>
    !(f(x) > FAINT) ||
    breaks.some((at) => Math.abs(at / x - 1) < 0.01) ||
    !(noiseNear((t) => Math.log(f(t)), x, 1e-3) > tolerance);
  const inner = sizes.slice(0, -1);
  return sizes[(inner.findIndex((x) => !isClear(x)) + sizes.length) % sizes.length];
}

export interface Head {
  head: number;
  headDoubt?: number;
}

export const NO_HEAD: Head = { head: Infinity };

/** The β for which f(x) goes as x^β toward `least`; Infinity if f vanishes faster than any power. */
export function measureHead(f: (x: number) => number, least: number, typical: number): Head {
  const from = f(least) > FAINT ? least : firstWhere((x) => f(x) > FAINT, least, typical);
  const step = Math.min(1e5, (typical / from) ** 0.25);
  if (step < 1.2) return NO_HEAD;
  const [near, further] = [powerBetween(f, from, from * step), powerBetween(f, from * step, from * step * step)];
  if (near > further + 0.1 * Math.abs(further) + 0.01) return NO_HEAD;
  const drift = Math.abs(near - further);
  const head = snap(near, Math.max(1e-12, Math.min(10 * drift, 1e-3)));
  const isSettled = drift < 1e-12 || (drift < 1e-4 && head === Number(head.toPrecision(3)));
  // A drift that dies away has a geometric series of itself to go. With a factor of log x, it has 12 times itself at 1e-60.
  const pace = (near - further) / (further - powerBetween(f, from * step ** 2, from * step ** 3));
  return { head, headDoubt: isSettled ? 0 : drift * (pace > 0 && pace < 0.5 ? (3 * pace) / (1 - pace) + 0.01 : 30) };
}

/**
 * The same for x·f(x), where f is to be integrated, but 0 where the integral diverges without a negative power:
 * 1/x has an index of rounding noise, and 1/(x·|ln x|) has one that sinks as 1/|ln x|.
 */
export function integrandHead(weight: (x: number) => number, least: number, typical: number): Head {
  const found = measureHead(weight, least, typical);
  const isLogarithmic =
    found.head * -Math.log(least) < 1.05 && powerBetween(weight, 1e20 * least, 1e25 * least) > 1.2 * found.head;
  return found.head < 1e-12 || isLogarithmic ? { head: 0 } : found;
}

/** The last size up to `most` at which f is still well above underflow. */
export function lastVisible(f: (x: number) => number, typical: number, most: number): number {
  if (f(most) > FAINT) return most;
  const end = firstWhere((x) => !(f(x) > FAINT), typical, most) * (1 - 1e-15);
  // If a factor of f underflowed first, it had been losing digits for some way.
  const last = f(end);
  return last > 2 * FAINT && last < 1e-60 ? firstWhere((x) => f(x) <= 1e20 * last, typical, end) : end;
}

/** The class of the tail, for a survival function that is known up to `end`. */
export function measureTail(survival: (x: number) => number, typical: number, end: number): Tail {
  const step = Math.min(1e10, (end / typical) ** 0.25);
  const [last, earlier] = [
    -powerBetween(survival, end / step, end),
    -powerBetween(survival, end / step ** 2, end / step),
  ];
  if (step > 1.5 && last < 1.08 * earlier + 0.01) {
    const drift = Math.abs(last - earlier);
    const index = snap(last);
    // A factor such as ln x moves the local index by about 1/ln x, which is the drift summed over all further steps.
    const doubt = drift < 1e-12 * index ? 0 : 2 * drift * (Math.log(end / typical) / Math.log(step));
    return { kind: 'power', index, doubt, from: end, terms: [{ weight: survival(end), scale: end, index }] };
  }
  // The mean hazard over three stretches, each twice as deep as the one before, and the limit that it heads for.
  const depth = -Math.log(survival(end));
  const sizes = [8, 4, 2].map((part) => firstWhere((x) => survival(x) <= Math.exp(-depth / part), typical, end));
  const [early, middle, late] = sizes.map(
    (x, i) => Math.log(survival(x) / survival(sizes[i + 1] ?? end)) / ((sizes[i + 1] ?? end) - x),
  );
  const pace = (late - middle) / (middle - early);
  if (Math.abs(late / middle - 1) < 0.012) return measureDecay(survival, typical, end, late);
  const limit = pace > 0 && pace < 0.95 ? late + ((late - middle) * pace) / (1 - pace) : late > middle ? Infinity : 0;
  if (limit < late / 2) return { kind: 'heavy' };
  return limit === Infinity ? { kind: 'light', rate: limit } : measureDecay(survival, typical, end, limit);
}

/**
 * The tail from the first of the sizes on which it is one power to the last digits, as (1 + x)⁻² is from 1e14.
 * Nothing beyond need then be fitted or tabulated.
 */
export function purePowerTail(
  survival: (x: number) => number,
  typical: number,
  sizes: number[],
): PowerTail | undefined {
  const end = sizes.at(-1)!;
  const tail = sizes.length > 2 * PURE_RUN ? measureTail(survival, typical, end) : undefined;
  if (tail?.kind !== 'power' || tail.doubt > 0 || !(tail.index > 0.01)) return undefined;
  const [{ weight, index }] = tail.terms;
  const first = 1 + sizes.findLastIndex((x) => !(Math.abs((survival(x) * (x / end) ** index) / weight - 1) < 1e-13));
  const from = sizes[first + PURE_RUN];
  return from ? { ...tail, from, terms: [{ weight: survival(from), scale: from, index }] } : undefined;
}

/** Measured between any two sizes, the index of a staircase is off by a step. So it is measured from atom to atom. */
export function staircaseTail({ sizes, count }: Atoms, survival: (x: number) => number, tail: PowerTail): PowerTail {
  if (count < 8) return tail;
  const [first, middle, last] = [0.5, 0.75, 1].map((share) => sizes[Math.floor(share * (count - 2))] * (1 + 1e-9));
  const [earlier, later] = [-powerBetween(survival, first, middle), -powerBetween(survival, middle, last)];
  const [index, drift] = [snap(later), Math.abs(later - earlier)];
  return { ...tail, index, doubt: drift < 1e-12 * index ? 0 : 10 * drift, terms: [{ ...tail.terms[0], index }] };
}

export function neverEnding(share: number): BadArgument {
  return new BadArgument(`A share ${brief(share, 3)} of jobs never ends, so the mean is infinite.`, 'expr');
}

export function leftOverWarning(size: number, mass: number): string {
  return `The formula leaves probability ${brief(mass)} at size ${brief(size)} exactly.`;
}
