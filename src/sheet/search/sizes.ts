/** Searching over all the sizes that jobs can have. */

import type { Distribution } from '../../distributions/distribution';
import { decimalDifference } from '../../numerics/estimate';
import { geometrically, logMesh, sortedUnique, thinned } from '../../numerics/gauss';
import { perObject } from '../../numerics/memo';
import { countUpTo, type Peak } from '../../numerics/roots';
import { explore, finish } from './line';

const MOST_MARKS = 120;
/** How far a tail that fades is tried beyond its bulk. */
const FAR_DECADES = [0.3, 1, 3, 6];
/** Up to so many atoms are all visited. Among more, a search climbs as it does on a density. */
const FEW_ATOMS = 2000;
/** A climb may end this many atoms from the top. */
const LAST_STEPS = 4;

/** The nearest size beyond the last atom that can be held, where the atoms go on in equal steps, as a Geometric's do. */
function beyondAtoms({ continuous, atoms, max }: Distribution, size: number): number | undefined {
  if (continuous || max < Infinity || atoms.count < 2) return undefined;
  const [before, last] = atoms.sizes.slice(-2);
  const step = decimalDifference(last, before);
  return size > last ? last + step * Math.round((size - last) / step) : undefined;
}

/** Whether jobs of this size exist. Far in a tail the density has underflowed, but they do. */
export function isJobSize(sizes: Distribution, size: number): boolean {
  const { continuous, atoms } = sizes;
  if (size <= 0 || size === Infinity) return false;
  if (atoms.at(size) > 0 || Math.abs((beyondAtoms(sizes, size) ?? 0) - size) < 1e-12 * size) return true;
  if (!continuous || size < continuous.min || size > continuous.max) return false;
  return size === continuous.max || continuous.density(size) > 0 || continuous.above(size) < 1e-200;
}

/** The size itself if jobs have it, or else the atom below it, or else the median. */
export function jobSizeNear(sizes: Distribution, size: number): number {
  if (isJobSize(sizes, size)) return size;
  return beyondAtoms(sizes, size) ?? (sizes.atoms.sizes[countUpTo(sizes.atoms.sizes, size) - 1] || sizes.quantile(0.5));
}

/** Evenly among them, and more closely toward both ends: most of a Geometric's mass is in its first few. */
function someAtoms(sizes: Float64Array): number[] {
  const ranks = geometrically(1, sizes.length, MOST_MARKS / 2).map(Math.round);
  return [...thinned(sizes, MOST_MARKS), ...ranks.flatMap((rank) => [sizes[rank - 1], sizes[sizes.length - rank]])];
}

/** From sizes too small to wait for anything, through every change of the distribution, to far beyond its bulk. */
const ownGrid = perObject((sizes: Distribution): number[] => {
  const { continuous, atoms, tail, mean } = sizes;
  const atomic = atoms.count <= FEW_ATOMS ? [...atoms.sizes] : someAtoms(atoms.sizes);
  if (!continuous) {
    const far = FAR_DECADES.flatMap((count) => beyondAtoms(sizes, atoms.sizes.at(-1)! * 10 ** count) ?? []);
    return sortedUnique([...atomic, ...far]).filter((size) => size > 0);
  }
  const from = continuous.min > 0 ? continuous.min : 1e-9 * Math.min(mean.value, ...continuous.breaks);
  const to = continuous.max < Infinity ? continuous.max : Math.max(sizes.upperQuantile(1e-16), 2 * from);
  const marks = thinned(
    sizes.table().edges.filter((edge) => edge > from && edge < to),
    MOST_MARKS,
  );
  const edges = sortedUnique([from, ...marks, ...thinned(continuous.breaks, MOST_MARKS), to]);
  const width = Math.max(0.4, Math.log(to / from) / 80);
  const body = logMesh(
    edges.flatMap((edge, i) => (i === 0 ? edge : [Math.sqrt(edge * edges[i - 1]), edge])),
    width,
  );
  const nearEnds = [1e-2, 1e-4, 1e-6].flatMap((share) => [continuous.min * (1 + share), continuous.max * (1 - share)]);
  const decades = tail.kind === 'power' ? [1, 2, 4, 8, 16, 32, 64] : FAR_DECADES;
  const far = continuous.max < Infinity ? [] : decades.map((count) => to * 10 ** count);
  return sortedUnique([...atomic, ...body, ...nearEnds, ...far]).filter(
    (size) => size < 1e150 && isJobSize(sizes, size),
  );
});

/** That grid, with those of some further marks that are sizes of jobs. */
export function sizeGrid(sizes: Distribution, marks: number[] = []): number[] {
  const more = marks.filter((size) => isJobSize(sizes, size));
  return more.length > 0 ? sortedUnique([...ownGrid(sizes), ...more]) : ownGrid(sizes);
}

/** Whether a size is so small, or so far into an endless tail, that it stands for the limit x → 0 or x → ∞. */
export function isLimitingSize(sizes: Distribution, size: number): boolean {
  const { continuous, max, mean } = sizes;
  return (continuous?.min === 0 && size < 1e-3 * mean.value) || (max === Infinity && sizes.survival(size) < 1e-9);
}

/** Calls `score` on job sizes, and most closely where it is highest. */
export function* exploreSizes(
  sizes: Distribution,
  score: (size: number) => number,
  steps = 24,
  marks?: number[],
): Generator<number> {
  const { atoms, continuous } = sizes;
  const hasMany = atoms.count > FEW_ATOMS;
  const heights = new Map<number, number>();
  const scoreAtom = (index: number): number => {
    if (!heights.has(index)) heights.set(index, atoms.sizes[index] > 0 ? score(atoms.sizes[index]) : -Infinity);
    return heights.get(index)!;
  };
  const guarded = (size: number): number => {
    if (hasMany && (atoms.at(size) > 0 || !isJobSize(sizes, size))) return scoreAtom(countUpTo(atoms.sizes, size) - 1);
    return isJobSize(sizes, size) ? score(size) : -Infinity;
  };
  yield* explore(sizeGrid(sizes, marks), guarded, continuous || hasMany ? steps : 0);
  const [top] = [...heights].sort((a, b) => b[1] - a[1] || 0);
  if (top) for (let step = -LAST_STEPS; step <= LAST_STEPS; step++) scoreAtom(top[0] + step);
}

/** The highest value of f found over all job sizes. */
export function peakOverSizes(sizes: Distribution, f: (size: number) => number): Peak {
  let peak = { at: NaN, value: -Infinity };
  const score = (at: number): number => {
    const value = f(at);
    if (value > peak.value) peak = { at, value };
    return value;
  };
  finish(exploreSizes(sizes, score, 40));
  return peak;
}
