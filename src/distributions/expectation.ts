/** E[g(X)] for any g. Queue formulas use the size table instead, which is faster. */

import {
  add,
  decimalDifference,
  EPSILON,
  type Estimate,
  exact,
  isZero,
  Refusal,
  UNDERFLOW,
  widen,
  within,
} from '../numerics/estimate';
import { logMesh } from '../numerics/gauss';
import { perObject } from '../numerics/memo';
import { closeAsPower, integrateMesh, nearBreaks } from '../numerics/quadrature';
import { firstWhere } from '../numerics/roots';
import * as wide from '../numerics/wide';
import type { Atoms } from './atoms';
import type { DistributionFunction } from './distribution-function';
import {
  belowFadingHead,
  beyondExponentialTail,
  beyondFadingTail,
  beyondPowerTail,
  type FarFunction,
  outgrowing,
  UNSETTLED,
} from './far-tail';
import { type Continuous, headError, massBetween } from './spec';
import { cutOf } from './underflow';

/** Below this a mass is about to underflow. */
const FAINT = 1e-250;
const REACH = 1e40;

export const INFINITE_SOMEWHERE = 'The expression is infinite or too large at some job sizes.';

interface Hints {
  /** Given when g(x) is x^order, so that a power tail is closed exactly. */
  order?: number;
  /** Sizes at which g may jump. */
  breaks?: readonly number[];
  /** g where it is out of range. With it, g is followed beyond the sizes whose mass a double can hold. */
  far?: (x: number) => wide.Wide;
}

export function expectation(distribution: DistributionFunction, g: (x: number) => number, hints: Hints = {}): Estimate {
  const total = overSizes(distribution, g, hints);
  const { far } = hints;
  const isFaint = (level: number): boolean => {
    const { value, log } = far!(distribution.quantile(level));
    return value === 0 && log > -Infinity;
  };
  return far && isZero(total) && [0.01, 0.5, 0.99].some(isFaint) ? UNDERFLOW : total;
}

function overSizes(distribution: DistributionFunction, g: (x: number) => number, hints: Hints): Estimate {
  const { atoms, continuous, error, tail } = distribution;
  const far = hints.far && { at: hints.far, breaks: hints.breaks ?? [] };
  const fades = tail.kind === 'light' || tail.kind === 'heavy';
  const infinite = far && tail.kind !== 'bounded' && outgrowing(distribution, far);
  if (infinite) return infinite;

  const poles = (distribution.spec.faintAtoms ?? []).filter((size) => far?.at(size).log === Infinity);
  const atomic = poles.reduce((sum, size) => sum + g(size), overAtoms(atoms, g, far));
  if (Number.isNaN(atomic)) throw new Refusal('The expression has no value at some job sizes.');
  let total = within(atomic, error);
  if (continuous)
    total = add(total, widen(overDensity(distribution, continuous, g, hints, far), error + grainOf(continuous)));
  if (tail.kind === 'bounded' || continuous?.max === Infinity) return total;
  const cut = cutOf(atoms);
  requireFaded(weighed(atoms.masses[cut], atoms.sizes[cut], g, far), total.value);
  return far && fades ? add(total, beyondFadingTail(distribution, far, atoms.sizes.at(-1)!, total.value)) : total;
}

/** mass·g(size), which may be in range where g is not. */
function weighed(mass: number, size: number, g: (x: number) => number, far?: FarFunction): number {
  const value = mass * g(size);
  return far && Math.abs(value) === Infinity ? wide.multiply(far.at(size), wide.of(mass)).value : value;
}

function overAtoms(atoms: Atoms, g: (x: number) => number, far?: FarFunction): number {
  const plain = atoms.sum(g);
  const overflows = far && Math.abs(plain) === Infinity && atoms.sizes.every((size) => far.at(size).log < Infinity);
  if (!overflows) return plain;
  const sum = atoms.sizes.reduce((partial, size, i) => partial + weighed(atoms.masses[i], size, g, far), 0);
  if (!Number.isFinite(sum)) throw new Refusal('The expectation is too large to hold.');
  return sum;
}

/** The relative error that comes of sizes being doubles, which matters when they lie close together far from 0. */
const grainOf = perObject((part: Required<Continuous>): number => {
  const [low, high] = [0.01, 0.99].map((share) =>
    firstWhere((x) => part.below(x) >= share * part.mass, part.min, part.max),
  );
  return high > 1.01 * low ? 0 : (100 * EPSILON * high) / Math.max(high - low, EPSILON * high);
});

function overDensity(
  distribution: DistributionFunction,
  part: Continuous,
  g: (x: number) => number,
  { order, breaks = [] }: Hints,
  far?: FarFunction,
): Estimate {
  const { tail } = distribution;
  const f = (x: number): number => {
    const density = part.density(x);
    const value = density === 0 ? 0 : g(x) * density;
    const held = far && !Number.isFinite(value) ? wide.multiply(far.at(x), wide.of(density)).value : NaN;
    return Number.isNaN(held) ? value : held;
  };
  const [first, last] = [Math.min(...part.breaks), Math.max(...part.breaks)];
  const nearZero = (reach: number): number => Math.max(Math.min(first, ...breaks) / reach, 1e-300);
  // A head of index 0.1 still has 1e-4 of the mass at 1e-40, too much to close as a power if g is a logarithm.
  const isLogarithmic = part.head < 0.5 && far && Math.abs(far.at(nearZero(REACH ** 5)).log) < 40;
  const least = nearZero(isLogarithmic ? REACH ** 5 : REACH);
  const from = part.min > 0 ? part.min : firstWhere((x) => part.below(x) > FAINT, least, first);
  const exactTail = tail.kind === 'power' && order !== undefined;
  const furthest = tail.kind === 'power' ? Math.max(tail.from, exactTail ? last : last * REACH) : Infinity;
  const to = part.max < Infinity ? part.max : firstWhere((x) => part.above(x) / (1 + x) < FAINT, last, furthest);

  const inside = (x: number): boolean => x > from && x < to;
  const { edges, blur } = nearBreaks(f, breaks.filter(inside), from, to);
  const mesh = logMesh([from, ...[...part.breaks, ...breaks, ...edges].filter(inside), to], 3);
  let total = add(integrateSingular(f, g, part, mesh), { value: 0, error: blur });
  if (!Number.isFinite(total.value)) throw new Refusal(INFINITE_SOMEWHERE);
  if (part.min === 0 && part.below(least) > FAINT && part.head < Infinity) {
    const head =
      order === undefined
        ? closeAsPower(f, from, 1e-3, total.value)
        : within(
            (part.below(from) * from ** order * part.head) / decimalDifference(part.head, -order),
            1e-12 + (2 * (part.headDoubt ?? 0)) / (part.head + order),
          );
    total = add(total, head);
  } else if (part.min === 0 && far) total = add(total, belowFadingHead(part, far, from, total.value));
  total = allowingForHead(total, f, part, from);
  if (part.max < Infinity) return total;
  if (tail.kind !== 'power') {
    // A typed tail is cut off where it can no longer be trusted, and shows what is lost only just before.
    const edge = part.density(to) === 0 ? to * (1 - 1e-12) : to;
    const closed = far && tail.kind === 'light' && beyondExponentialTail(tail, part, far, edge, total.value);
    if (closed) return add(total, closed);
    const lost = edge < to ? Math.abs(edge * f(edge)) : 0;
    if (!(lost <= Math.max(1e-6 * Math.abs(total.value), 1e-150))) throw new Refusal(UNSETTLED);
    total = add(total, { value: 0, error: lost });
    if (!far || Math.abs(to * f(to)) > 1e-150) requireFaded(to * f(to), total.value);
    return far ? add(total, beyondFadingTail(distribution, far, to, total.value)) : total;
  }
  if (far) return add(total, beyondPowerTail(tail, far, to, part.density(to), total.value));
  if (order === undefined) return add(total, closeAsPower(f, to, Math.min(1e5, (to / last) ** 0.2), total.value));
  return tail.terms.reduce((sum, { weight, scale, index }) => {
    const margin = decimalDifference(index, order);
    const beyond = (weight * scale ** order * (scale / to) ** margin * index) / margin;
    return add(sum, within(beyond, 1e-14 + tail.doubt / margin));
  }, total);
}

/** Where the density is only taken to be a power, the doubt in that power is weighed by the integrand f. */
function allowingForHead(total: Estimate, f: (x: number) => number, part: Continuous, from: number): Estimate {
  const { headDoubt = 0, headFrom = 0 } = part;
  if (headDoubt === 0 || !(from < headFrom)) return total;
  const [near, far] = [from, 10 * from].map((x) => Math.abs(x * f(x)));
  const decay = Math.log10(far / near);
  if (Math.abs(decay) < headDoubt)
    throw new Refusal('The expectation does not settle near size 0: it may be infinite.');
  if (!Number.isFinite(total.value)) return total;
  const doubt = integrateMesh((x) => Math.abs(f(x)) * headError(part, x), logMesh([from, headFrom], 10), 1e-2);
  return add(total, {
    value: 0,
    error: doubt.value + (near > 0 ? (near * headError(part, from)) / (decay - headDoubt) : 0),
  });
}

/**
 * Doubles cannot resolve a density that is infinite at a point other than 0. Near such a point, as at every break,
 * g is all but constant, so the gap between the rule's mass and the true mass there is made good.
 */
function integrateSingular(
  f: (x: number) => number,
  g: (x: number) => number,
  part: Continuous,
  mesh: number[],
): Estimate {
  let total = exact(0);
  let run = [mesh[0]];
  const flush = (): void => {
    if (run.length > 1) total = add(total, integrateMesh(f, run));
  };
  const isPole = (x: number, side: number): boolean =>
    part.density(x * (1 + side * 1e-13)) > 1.01 * part.density(x * (1 + side * 1e-11));
  const poles = (side: number): Set<number> => new Set(part.breaks.filter((x) => isPole(x, side)));
  const [after, before] = [poles(1), poles(-1)];
  for (let i = 1; i < mesh.length; i++) {
    const [from, to] = [mesh[i - 1], mesh[i]];
    if (!after.has(from) && !before.has(to)) {
      run.push(to);
      continue;
    }
    flush();
    run = [to];
    const middle = (from + to) / 2;
    for (const [end, a, b] of [
      [from, from, middle],
      [to, middle, to],
    ]) {
      const level = g(end * (end === from ? 1 + 1e-15 : 1 - 1e-15));
      const flat = level * massBetween(part, a, b);
      const rest = integrateMesh((x) => f(x) - level * part.density(x), [a, b], 1e-11, Math.abs(flat) + 1e-290);
      total = add(total, add(rest, within(flat, 1e-13)));
    }
  }
  flush();
  return total;
}

function requireFaded(last: number, total: number): void {
  if (!(Math.abs(last) <= 1e-12 * Math.abs(total))) throw new Refusal(UNSETTLED);
}
