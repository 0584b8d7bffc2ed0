/** exp(√x) outgrows a lognormal tail in the end, though perhaps long after the tail has underflowed. */

import type { Distribution } from '../distributions/distribution';
import { throughUnderflow } from '../distributions/far-tail';
import { isLight } from '../distributions/spec';
import type { Environment } from './builtins/builtin';
import { elementaryByName } from './builtins/elementary';
import { farValue } from './far-value';
import { descendantsOf, type Expression, isFreeIn } from './syntax';
import { numeric } from './values';

/** The logarithm of exp(x³) has overflowed at the second of these, and that of exp(x^0.05) is still small at the first. */
const FAR_OUT = [1e30, 1e150];

export interface Factor {
  factor: Expression;
  /** −1 for a divisor. */
  power: number;
}

export function factorsOf(factor: Expression, power = 1): Factor[] {
  if (factor.kind !== 'arithmetic' || !'*/'.includes(factor.operator)) return [{ factor, power }];
  return [...factorsOf(factor.left, power), ...factorsOf(factor.right, factor.operator === '/' ? -power : power)];
}

/** Whether a product sets something that cannot be followed far, such as P(X > x), against factors that outgrow a heavy tail. */
export function hasLateRise(
  factors: Factor[],
  name: string,
  environment: Environment,
  tails: () => Distribution[],
): boolean {
  const plain = factors.filter(({ factor }) =>
    descendantsOf(factor).every(
      (part) => part.kind !== 'call' || elementaryByName.has(part.name) || !isFreeIn(part, name),
    ),
  );
  if (!factors.some((each) => each.power > 0 && !plain.includes(each))) return false;
  const logAt = (place: number): number => {
    const there = environment.bind([[name, numeric(place)]]);
    return plain.reduce((sum, { factor, power }) => sum + power * (farValue(factor, there)?.log ?? 0), 0);
  };
  return FAR_OUT.some((place) => {
    const log = logAt(place);
    // Squaring the place doubles the logarithm of a power, and makes that of a lognormal tail four times as much.
    if (!(log > 100 && log > 4.5 * logAt(Math.sqrt(place)))) return false;
    const depthOf = (sizes: Distribution): number => -throughUnderflow(sizes, place, sizes.survival(place), false).log;
    return tails().some((sizes) => !isLight(sizes.tail) && log > 3 * depthOf(sizes));
  });
}
