/** What rounding costs the mean of a function with a difference in it, as exp(−X) − 1 + X. */

import type { Distribution } from '../distributions/distribution';
import { INFINITE_SOMEWHERE } from '../distributions/expectation';
import { type Estimate, orRefusal, Refusal } from '../numerics/estimate';
import type { SizeFunction } from './size-function';

const CANCELLED =
  'This loses all its digits to rounding at some sizes. Avoid the difference: write expm1(t) for exp(t) - 1, or log1p(t) for log(1 + t).';
/** With a greater relative error, a value counts as lost. */
const LOST = 1e-3;
/** With more than this, it may be lost by the next step. */
const NOISY = 1e-11;
/** The steps in log x start at this, and grow by a twentieth each. */
const FIRST_STEP = 0.37;

interface Walk {
  /** Rough integrals of |g| and of its noise. */
  size: number;
  noise: number;
  /** The last x·f(x)·|g(x)| that was clear, and whether it had fallen. */
  last: number;
  isFading: boolean;
  isLost: boolean;
}

/** From the median toward 0 or ∞, until the function is lost in its noise or no mass is left. */
function walk(g: SizeFunction, sizes: Distribution, side: number, enough: number): Walk {
  const found: Walk = { size: 0, noise: 0, last: 0, isFading: true, isLost: false };
  for (let step = FIRST_STEP, x = sizes.quantile(0.5), wasNoisy = false; ; step *= 1.05) {
    x *= Math.exp(side * step);
    const weight = x > 1e-250 && x < 1e250 ? x * sizes.density(x) : 0;
    if (!(weight > 1e-290 * Math.max(1, x))) return found;
    const { value, noise, hasCancelled } = g.noisy(x);
    // Without a value, the function has overflowed, unless a difference had already cancelled.
    if (noise > LOST * Math.abs(value) || ((hasCancelled || wasNoisy) && Number.isNaN(value + noise)))
      return { ...found, isLost: true };
    wasNoisy = noise > NOISY * Math.abs(value);
    const term = weight * Math.abs(value);
    if (!Number.isFinite(term + noise)) return found;
    found.size += step * term;
    found.noise += step * weight * noise;
    [found.isFading, found.last] = [term < 0.99 * found.last || term === 0, term];
    if (term + weight * noise < enough && weight < 1e-20) return found;
  }
}

/** The mean with that in its error. A lost end is taken to add ten times its last clear term. */
export function allowingForCancellation(meanOf: () => Estimate, g: SizeFunction, sizes: Distribution): Estimate {
  if (!g.hasDifference || !sizes.continuous) return meanOf();
  const mean = orRefusal(meanOf);
  if (mean instanceof Refusal)
    throw mean.message === INFINITE_SOMEWHERE && [-1, 1].some((side) => walk(g, sizes, side, 0).isLost)
      ? new Refusal(CANCELLED)
      : mean;
  const isFinite = Number.isFinite(mean.value);
  const ends = [-1, 1].map((side) => walk(g, sizes, side, isFinite ? 1e-20 * Math.abs(mean.value) : 0));
  const total = (part: (end: Walk) => number): number => part(ends[0]) + part(ends[1]);
  const lost = total(({ isLost, last }) => (isLost ? 10 * last : 0));
  if (!isFinite) {
    if (ends.some(({ isLost }) => isLost) && ends.every(({ isLost, isFading }) => isLost || isFading))
      throw new Refusal(CANCELLED);
    return mean;
  }
  if (lost > 0.01 * total(({ size }) => size)) throw new Refusal(CANCELLED);
  return { ...mean, error: mean.error + lost + total(({ noise }) => noise) };
}
