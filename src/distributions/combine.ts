/** Distributions made from other distributions. */

import { checkpoint } from '../numerics/checkpoint';
import { rescaling } from '../numerics/decimal';
import { Refusal } from '../numerics/estimate';
import { brief } from '../numerics/format';
import { sortedUnique } from '../numerics/gauss';
import { integrateMesh } from '../numerics/quadrature';
import { firstWhere } from '../numerics/roots';
import { total } from '../numerics/sums';
import { Atoms } from './atoms';
import type { Distribution } from './distribution';
import { DistributionFunction } from './distribution-function';
import {
  type Continuous,
  everywhere,
  type DistributionSpec,
  massBetween,
  type PowerTail,
  type HazardShape,
  zeroIfSubnormal,
  type Tail,
} from './spec';
import { chanceAbove, densityEstimate } from './underflow';

/** The distribution, with breaks around its bulk, so that it is not overlooked among wider parts. */
export function withLandmarks(distribution: Distribution): DistributionSpec {
  const { spec, continuous } = distribution;
  if (!continuous) return spec;
  const marks = continuous.max < Infinity ? [] : [distribution.upperQuantile(1e-3), distribution.upperQuantile(1e-15)];
  if (continuous.head > 3) marks.push(distribution.quantile(1e-15), distribution.quantile(1e-3));
  const kept = marks.filter((x) => x < 1e3 * Math.max(...continuous.breaks));
  return { ...spec, continuous: { ...continuous, breaks: [...continuous.breaks, ...kept] } };
}

function atomsOf(sizes: ArrayLike<number>[], masses: ArrayLike<number>[]): Atoms {
  const joined = (lists: ArrayLike<number>[]): number[] => lists.flatMap((list) => Array.from(list));
  return Atoms.from(joined(sizes), joined(masses));
}

export function mix(allWeights: readonly number[], allSpecs: readonly DistributionSpec[]): DistributionSpec {
  const specs = allSpecs.filter((_, i) => allWeights[i] > 0);
  const weights = allWeights.filter((weight) => weight > 0);
  const rates = new Set(
    specs.map(({ shape, tail }) => (shape === 'memoryless' && tail.kind === 'light' ? tail.rate : {})),
  );
  if (rates.size === 1) return specs[0];
  const parts = specs.flatMap((spec, i) =>
    spec.continuous ? [{ ...everywhere(spec.continuous), weight: weights[i] }] : [],
  );
  const weighted = (field: 'density' | 'above' | 'below' | 'noise') => (x: number) => {
    checkpoint();
    let sum = 0;
    for (const part of parts) sum += part.weight * part[field](x);
    return sum;
  };
  const atoms = specs.map((spec) => spec.atoms ?? Atoms.none);
  const isLogConvex = (spec: DistributionSpec): boolean => spec.shape === 'memoryless' || spec.shape === 'log-convex';
  return {
    continuous:
      parts.length === 0
        ? undefined
        : {
            min: Math.min(...parts.map((part) => part.min)),
            max: Math.max(...parts.map((part) => part.max)),
            density: weighted('density'),
            above: weighted('above'),
            below: weighted('below'),
            noise: weighted('noise'),
            breaks: sortedUnique(parts.flatMap((part) => part.breaks)),
            head: Math.min(...parts.map((part) => part.head)),
            headDoubt: Math.max(...parts.map((part) => part.headDoubt ?? 0)),
            headFrom: Math.max(...parts.map((part) => part.headFrom ?? 0)),
            mass: total(parts.map((part) => part.weight * part.mass)),
          },
    atoms: atomsOf(
      atoms.map(({ sizes }) => sizes),
      atoms.map(({ masses }, i) => masses.map((mass) => mass * weights[i])),
    ),
    faintAtoms: sortedUnique(specs.flatMap((spec) => spec.faintAtoms ?? [])),
    tail: heaviest(weights, specs),
    shape: specs.every(isLogConvex) ? 'log-convex' : undefined,
    moment(order) {
      const sum = total(specs.map((spec, i) => weights[i] * (spec.moment?.(order) || NaN)));
      return Number.isNaN(sum) ? undefined : sum;
    },
    error: Math.max(...specs.map((spec) => spec.error ?? 0)),
    warnings: specs.flatMap((spec) => spec.warnings ?? []),
  };
}

function heaviest(weights: number[], specs: DistributionSpec[]): Tail {
  const tails = specs.map((spec) => spec.tail);
  const powers = tails.flatMap((tail, i) => (tail.kind === 'power' ? [reweigh(tail, weights[i])] : []));
  if (powers.length > 0) {
    const { index, doubt } = powers.reduce((a, b) => (b.index < a.index ? b : a));
    const ends = specs.map(({ tail, continuous }) => {
      if (tail.kind === 'power') return tail.from;
      return continuous ? firstWhere((x) => continuous.above(x) < 1e-280, continuous.min, continuous.max) : 0;
    });
    return { kind: 'power', index, doubt, from: Math.max(...ends), terms: powers.flatMap((tail) => tail.terms) };
  }
  if (tails.some((tail) => tail.kind === 'heavy')) return { kind: 'heavy' };
  const light = tails.filter((tail) => tail.kind === 'light');
  return light.length > 0 ? light.reduce((a, b) => (b.rate < a.rate ? b : a)) : { kind: 'bounded' };
}

function reweigh(tail: PowerTail, factor: number): PowerTail {
  return { ...tail, terms: tail.terms.map((term) => ({ ...term, weight: term.weight * factor })) };
}

/** Moving the start of the support off 0, or ending it, keeps a rising hazard and spoils a falling one. */
function shapeAfterCut(shape: HazardShape | undefined): HazardShape | undefined {
  if (shape === 'memoryless' || shape === 'log-concave') return 'log-concave';
  return shape === 'rising-hazard' ? shape : undefined;
}

/** factor·X + shift, for factor > 0. */
export function stretch(distribution: Distribution, factor: number, shift: number): DistributionSpec {
  const {
    continuous: part,
    atoms,
    tail,
    shape,
    error,
    warnings,
  } = shift === 0 ? distribution.spec : withLandmarks(distribution);
  const forth = rescaling(factor, shift);
  if (forth(distribution.min) < 0) throw new Refusal('This gives negative sizes.');
  const source = part && everywhere(part);
  const back = (x: number): number => (x - shift) / factor;
  const inside = (x: number): number => Math.min(Math.max(back(x), source!.min), source!.max);
  const density = (x: number): number => source!.density(inside(x)) / factor;
  // A shift down to 0 rounds away the smallest sizes, so their mass comes from Simpson's rule.
  const nearStart = (x: number, start = forth(source!.min)): number =>
    ((x - start) * (density(start) + 4 * density((start + x) / 2) + density(x))) / 6;
  return {
    continuous: source && {
      min: forth(source.min),
      max: forth(source.max),
      density,
      above: (x) => source.above(back(x)),
      below: (x) => (x < -1e-5 * shift ? nearStart(x) : source.below(back(x))),
      breaks: source.breaks.map(forth),
      head: shift === 0 ? source.head : forth(source.min) > 0 ? Infinity : measuredHead(source),
      headDoubt: source.headDoubt,
      headFrom: shift === 0 ? forth(source.headFrom) : 0,
      mass: source.mass,
      noise: (x) => source.noise(back(x)),
    },
    atoms: atoms && Atoms.from(atoms.sizes.map(forth), atoms.masses),
    faintAtoms: distribution.spec.faintAtoms?.map(forth),
    tail: stretchTail(tail, factor, shift),
    shape: shift === 0 ? shape : shift > 0 && shape === 'log-convex' ? 'turning' : shapeAfterCut(shape),
    moment: (order) =>
      shift === 0 ? zeroIfSubnormal(factor ** order) * zeroIfSubnormal(distribution.moment(order).value) : undefined,
    error: shift === 0 ? Math.max(error ?? 0, 1e-14) : error,
    warnings,
  };
}

/** The power with which mass builds up just above the least size. */
function measuredHead(part: Continuous): number {
  const massWithin = (share: number): number => part.below(part.min * (1 + share));
  return Number((Math.log2(massWithin(2 ** -24) / massWithin(2 ** -25)) || Infinity).toPrecision(5));
}

function stretchTail(tail: Tail, factor: number, shift: number): Tail {
  if (tail.kind === 'light')
    return { kind: 'light', rate: tail.rate / factor, doubt: tail.doubt && tail.doubt / factor };
  if (tail.kind !== 'power') return tail;
  const from = Math.max(factor * tail.from + shift, 1e16 * tail.index * Math.abs(shift));
  return { ...tail, from, terms: tail.terms.map((term) => ({ ...term, scale: factor * term.scale })) };
}

/** The continuous part between two sizes, divided by `mass`. */
function slice(part: Continuous, min: number, max: number, mass: number): Continuous | undefined {
  const [from, to] = [Math.max(min, part.min), Math.min(max, part.max)];
  const between = (a: number, b: number): number => {
    const difference = massBetween(part, a, b);
    const cancels = a > 0 && b < 2 * a && difference < 1e-3 * Math.min(part.below(b), part.above(a));
    const smooth = !part.breaks.some((x) => x > a && x < b);
    return (cancels && smooth && a < b ? integrateMesh(part.density, [a, b]).value : difference) / mass;
  };
  if (!(from < to && between(from, to) > 0)) return undefined;
  return {
    min: from,
    max: to,
    density: (x) => part.density(x) / mass,
    above: (x) => between(x, to),
    below: (x) => between(from, x),
    breaks: part.breaks,
    head: from > 0 ? Infinity : part.head,
    headDoubt: part.headDoubt,
    headFrom: part.headFrom,
    mass: between(from, to),
    noise: (x) => (part.noise?.(x) ?? 0) / mass,
  };
}

/** X, given that min ≤ X ≤ max. */
export function restrict(distribution: Distribution, min: number, max: number): DistributionSpec {
  // Without memory, cutting is shifting, which cannot underflow.
  const isShift = distribution.spec.shape === 'memoryless' && distribution.survival(min) < 1e-20;
  return condition(isShift ? new DistributionFunction(stretch(distribution, 1, min)) : distribution, min, max);
}

function condition(distribution: DistributionFunction, min: number, max: number): DistributionSpec {
  const { continuous, atoms, tail, spec } = distribution;
  const faintAtoms = spec.faintAtoms?.filter((size) => size >= min && size <= max);
  if (min <= distribution.min && max >= distribution.max) return { ...spec, faintAtoms };
  const kept = atoms.masses.map((mass, i) => (atoms.sizes[i] >= min && atoms.sizes[i] <= max ? mass : 0));
  const mass = ((continuous && slice(continuous, min, max, 1))?.mass ?? 0) + kept.reduce((a, b) => a + b, 0);
  const range = `from ${brief(min)} to ${brief(max)}`;
  // The part that is kept needs a tail of its own, some twenty powers of ten deep, before the probabilities are lost.
  const beyond = chanceAbove(distribution, Math.min(max, 1e300));
  const lost = Math.max(1e-305, beyond.value === 0 ? beyond.error : 0);
  if (!(mass > 1e20 * lost)) {
    const isRare =
      mass > 0 ||
      [min, max].some((end) => densityEstimate(distribution, end, 0).error > 0) ||
      (min < distribution.max && distribution.survival(min) === 0);
    throw new Refusal(isRare ? `Sizes ${range} are too rare to compute with.` : `No jobs have a size ${range}.`);
  }
  return {
    continuous: continuous && slice(continuous, min, max, mass),
    atoms: Atoms.from(
      atoms.sizes,
      kept.map((share) => share / mass),
    ),
    faintAtoms,
    tail: max < Infinity ? { kind: 'bounded' } : tail.kind === 'power' ? reweigh(tail, 1 / mass) : tail,
    shape: spec.shape === 'rising-hazard' && max < Infinity ? undefined : shapeAfterCut(spec.shape),
    error: (spec.error ?? 0) + 2e-13 - 1e-15 * Math.log(Math.min(mass, 1)),
    warnings: spec.warnings,
  };
}

/** max(X, limit). */
export function raise(distribution: Distribution, limit: number): DistributionSpec {
  const { continuous, atoms, tail, spec } = distribution;
  const faintAtoms = spec.faintAtoms?.map((size) => Math.max(size, limit));
  if (limit <= distribution.min) return { ...spec, faintAtoms };
  const piledUp = continuous?.below(limit) ?? 0;
  return {
    continuous: continuous && slice(continuous, limit, Infinity, 1),
    atoms: atomsOf([atoms.sizes.map((size) => Math.max(size, limit)), [limit]], [atoms.masses, [piledUp]]),
    faintAtoms,
    tail: tail.kind === 'power' ? { ...tail, from: Math.max(tail.from, limit) } : tail,
    error: (spec.error ?? 0) + 2e-13,
    warnings: spec.warnings,
  };
}

/** min(X, limit). */
export function cap(distribution: Distribution, limit: number): DistributionSpec {
  const { continuous, atoms, spec } = distribution;
  const faintAtoms = spec.faintAtoms?.map((size) => Math.min(size, limit));
  if (limit >= distribution.max) return { ...spec, faintAtoms };
  const piledUp = continuous?.above(limit) ?? 0;
  return {
    continuous: continuous && slice(continuous, 0, limit, 1),
    atoms: atomsOf([atoms.sizes.map((size) => Math.min(size, limit)), [limit]], [atoms.masses, [piledUp]]),
    faintAtoms,
    tail: { kind: 'bounded' },
    error: (spec.error ?? 0) + 2e-13,
    warnings: spec.warnings,
  };
}
