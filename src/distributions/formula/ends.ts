/** How a formula behaves at its two ends, found by measuring it. */

import { findRoot, firstWhere } from '../../numerics/roots';
import type { Tail } from '../law';

/** Far above underflow, so that a value still has all its digits. */
const FAINT = 1e-240;

function powerBetween(f: (x: number) => number, from: number, to: number): number {
  return Math.log(f(to) / f(from)) / Math.log(to / from);
}

/** An index that is within rounding of a short decimal is that decimal: divergence at exactly 2 depends on it. */
function snap(index: number): number {
  const short = Number(index.toPrecision(8));
  return Math.abs(short - index) < 1e-12 * Math.abs(index) ? short : index;
}

/** The β for which f(x) goes as x^β toward `least`; Infinity if f vanishes faster than any power. */
export function headIndex(f: (x: number) => number, least: number, typical: number): number {
  const from = f(least) > FAINT ? least : firstWhere((x) => f(x) > FAINT, least, typical);
  const step = Math.min(1e5, (typical / from) ** 0.25);
  if (step < 1.2) return Infinity;
  const [near, further] = [powerBetween(f, from, from * step), powerBetween(f, from * step, from * step * step)];
  return near > 1.1 * further + 0.01 ? Infinity : snap(near);
}

/** The last size up to `most` at which f is still well above underflow. */
export function lastVisible(f: (x: number) => number, typical: number, most: number): number {
  return f(most) > FAINT ? most : firstWhere((x) => f(x) <= FAINT, typical, most) * (1 - 1e-15);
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
  const hazard = (x: number): number => Math.log(survival(0.9 * x) / survival(x)) / (0.1 * x);
  const half = findRoot((x) => Math.log(survival(x)) - Math.log(survival(end)) / 2, typical, end, 1e-6);
  const ratio = hazard(end) / hazard(half);
  if (ratio < 0.99) return { kind: 'heavy' };
  // hazard ≈ rate + c/x, as for a gamma tail.
  const rate = (end * hazard(end) - half * hazard(half)) / (end - half);
  return { kind: 'light', rate: ratio > 1.02 ? Infinity : rate };
}

/** The relative error that formula laws are good to: their densities are slopes of fitted polynomials. */
export const FORMULA_ERROR = 1e-10;
