/** Probabilities and densities with their errors. One that is only too small to hold is not exactly 0. */

import { EPSILON, type Estimate, exact, within } from '../numerics/estimate';
import { perObject } from '../numerics/memo';
import { firstWhere } from '../numerics/roots';
import type { Atoms } from './atoms';
import type { DistributionFunction } from './distribution-function';
import { headError } from './spec';

/** The last survival probability before it is lost, which bounds all the later ones. */
const faintest = perObject((distribution: DistributionFunction): number => {
  const lost = firstWhere((x) => distribution.survival(x) === 0, distribution.min, distribution.max);
  const last = distribution.survival(lost * (1 - 1e-15));
  // A far atom of a mixture says nothing of the faint tail that it outlasts.
  const isAtom = distribution.atoms.at(lost) > 0 && last > 1e-200;
  return Math.max(Number.MIN_VALUE, isAtom ? unlisted(distribution) : last);
});

/** The index at which an endless list of atoms was cut off. Another part of a mixture may have atoms beyond it. */
export const cutOf = perObject(({ masses, count }: Atoms): number => {
  const last = masses.findLastIndex((mass) => mass < 1e-200);
  return last < 0 ? count - 1 : last;
});

/** The mass of the atoms that are not listed, if they go on falling as the last two do. */
function unlisted({ atoms, continuous, max }: DistributionFunction): number {
  if (max < Infinity || continuous?.max === Infinity || atoms.count < 2) return 0;
  const [before, last] = [atoms.masses[cutOf(atoms) - 1], atoms.masses[cutOf(atoms)]];
  return last < before ? last / (1 - last / before) : 0;
}

function withError(value: number, relativeError: number, bound: () => number): Estimate {
  if (value === 0) return { value, error: bound() };
  // The exponent of a far tail is rounded before it is raised.
  const { error } = within(value, relativeError + 1e-15 * Math.abs(Math.log(value)));
  return { value, error: value < 1e-300 ? error + 4 * Number.MIN_VALUE : error };
}

export function chanceAbove(distribution: DistributionFunction, t: number): Estimate {
  const { min, max, atoms, error } = distribution;
  if (t >= max) return exact(0);
  if (t < min || (t === min && atoms.at(t) === 0)) return exact(1);
  const listed = withError(distribution.survival(t), error, () => faintest(distribution));
  return { ...listed, error: listed.error + unlisted(distribution) };
}

export function chanceAtMost(distribution: DistributionFunction, t: number): Estimate {
  const { min, max, atoms, error } = distribution;
  if (t >= max) return exact(1);
  if (t < min || (t === min && atoms.at(t) === 0)) return exact(0);
  return withError(distribution.cdf(t), error + headError(distribution.continuous, t), () => Number.MIN_VALUE);
}

export function chanceOf(distribution: DistributionFunction, t: number): Estimate {
  const { atoms, continuous, min, max, error } = distribution;
  if (min === max) return exact(Number(t === min));
  const isPastList = t < max && t > atoms.sizes[atoms.count - 1] && t > (continuous?.max ?? 0);
  return withError(atoms.at(t), error, () => (isPastList ? faintest(distribution) : 0));
}

/** A density or a hazard at t. A zero is exact outside the support, and in a gap, where the density ends abruptly. */
export function densityEstimate(distribution: DistributionFunction, t: number, value: number): Estimate {
  return withError(value, 2 * distribution.error + headError(distribution.continuous, t), () => {
    const part = distribution.continuous;
    if (!part || t <= part.min || t >= part.max) return 0;
    if (distribution.survival(t) === 0) return faintest(distribution);
    const sides = [part.breaks.filter((x) => x <= t), part.breaks.filter((x) => x >= t)];
    const [from, to] = [Math.max(0, ...sides[0]), Math.min(Infinity, ...sides[1])];
    const fades = [from * (1 + 4 * EPSILON), to * (1 - 4 * EPSILON)].some((x) => part.density(x) > 0);
    return fades && from < to ? Number.MIN_VALUE : 0;
  });
}
