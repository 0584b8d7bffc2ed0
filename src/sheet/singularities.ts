/** A pole, or a stretch without a value, leaves a function without a mean, however little probability lies there. */

import { Refusal } from '../numerics/estimate';
import { brief } from '../numerics/format';
import type { SizeFunction } from './size-function';

/** Relative distances from a break, a factor of 1,000 apart. */
const APPROACH = [1e-5, 1e-8, 1e-11];
/** 1/|x − b|ᵖ has an integral only for p < 1. */
const LEAST_ORDER = 0.999;

function isPole(f: SizeFunction, place: number, side: number): boolean {
  if (f.hasDifference && f.noisy(place * (1 + side * 0.01)).hasCancelled) return false;
  const [far, middle, near] = APPROACH.map((distance) => f.wide(place * (1 + side * distance)).log);
  const [earlier, order] = [middle - far, near - middle].map((rise) => rise / Math.log(1000));
  // A function that is only steep rises a thousand times less over the second step.
  return Number.isFinite(middle) && order > LEAST_ORDER && order > earlier / 2;
}

/** The wide value is also NaN after cancellation, and the plain one after overflow. */
function lacksValue(f: SizeFunction, place: number): boolean {
  return (
    Number.isNaN(f.wide(place).value) &&
    Number.isNaN(f.at(place)) &&
    !(f.hasDifference && f.noisy(1.01 * place).hasCancelled)
  );
}

/** Looks at both sides of each break, where `isPossible` says that the variable has a density. */
export function requireNoSingularity(
  f: SizeFunction,
  breaks: readonly number[],
  label: string,
  isPossible: (value: number) => boolean,
): void {
  for (const place of breaks)
    for (const side of [-1, 1]) {
      const beside = place * (1 + side * APPROACH[1]);
      const fault = isPole(f, place, side) ? 'is infinite at' : undefined;
      const lack = place < 1e30 && lacksValue(f, beside) ? `has no value ${side < 0 ? 'below' : 'above'}` : undefined;
      if ((fault ?? lack) && isPossible(beside))
        throw new Refusal(`This ${fault ?? lack} ${label} = ${brief(place, 6)}, so it has no finite mean.`);
    }
}
