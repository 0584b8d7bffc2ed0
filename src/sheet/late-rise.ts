/** exp(√x) outgrows a lognormal tail in the end, though perhaps long after the tail has underflowed. */

import type { Distribution } from '../distributions/distribution';
import { throughUnderflow } from '../distributions/far-tail';
import { isLight } from '../distributions/spec';
import { orRefusal, Refusal } from '../numerics/estimate';
import type { Environment } from './builtins/builtin';
import { elementaryByName } from './builtins/elementary';
import { farValue, valueIfAny } from './far-value';
import { decayRateOf } from './operators';
import { derivationOf } from './queue-mapping';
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

function isPlain({ factor }: Factor, name: string): boolean {
  return descendantsOf(factor).every(
    (part) => part.kind !== 'call' || elementaryByName.has(part.name) || !isFreeIn(part, name),
  );
}

/** The logarithm of the product of the elementary factors. */
function logOfPlain(factors: Factor[], name: string, environment: Environment, place: number): number {
  const there = environment.bind([[name, numeric(place)]]);
  return factors
    .filter((each) => isPlain(each, name))
    .reduce((sum, { factor, power }) => sum + power * (farValue(factor, there)?.log ?? 0), 0);
}

/** Whether a product is P(V > t), for a time V of the queue, times an exponential that is not known to stay below its decay rate. */
export function passesDecayRate(factors: Factor[], name: string, environment: Environment): boolean {
  const [tail, ...others] = factors.filter((each) => !isPlain(each, name));
  const event =
    tail?.power === 1 && tail.factor.kind === 'call' && tail.factor.name === 'P' && tail.factor.positional[0];
  if (!event || others.length > 0 || event.kind !== 'comparison' || event.relations[0][0] !== '>') return false;
  const [subject, limit] = event.sides;
  const value = limit.kind === 'name' && limit.name === name ? valueIfAny(subject, environment) : undefined;
  const growth = logOfPlain(factors, name, environment, FAR_OUT[0]) / FAR_OUT[0];
  if (value?.kind !== 'random' || derivationOf(value)?.base.isCount !== false || !(growth > 1e-20)) return false;
  const rate = orRefusal(() => decayRateOf(value.variable));
  return rate instanceof Refusal || growth > (rate.value + rate.error) * (1 + 1e-9);
}

/** Whether a product sets something that cannot be followed far, such as P(X > x), against factors that outgrow a heavy tail. */
export function hasLateRise(
  factors: Factor[],
  name: string,
  environment: Environment,
  tails: () => Distribution[],
): boolean {
  if (!factors.some((each) => each.power > 0 && !isPlain(each, name))) return false;
  const logAt = (place: number): number => logOfPlain(factors, name, environment, place);
  return FAR_OUT.some((place) => {
    const log = logAt(place);
    // Squaring the place doubles the logarithm of a power, and makes that of a lognormal tail four times as much.
    if (!(log > 100 && log > 4.5 * logAt(Math.sqrt(place)))) return false;
    const depthOf = (sizes: Distribution): number => -throughUnderflow(sizes, place, sizes.survival(place), false).log;
    return tails().some((sizes) => !isLight(sizes.tail) && log > 3 * depthOf(sizes));
  });
}
