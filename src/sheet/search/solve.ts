/** Finds every place in a range where two expressions cross. */

import type { Estimate } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { findRoot } from '../../numerics/roots';
import type { Environment } from '../builtins/builtin';
import { queueOf } from '../queue-setup';
import { type Comparison, SheetError, type Sweep } from '../syntax';
import { type Gap, gapBetween } from './gap';
import { explore } from './line';
import { at, describeRange, gridOf, readRanges, sample } from './ranges';
import { sizeGrid } from './sizes';

export interface Crossings {
  name: string;
  searched: string;
  roots: Estimate[];
  /** Places where the difference changes sign by a jump or through ∞. */
  jumps: number[];
  /** The sign of left − right where there is no crossing; 0 if the sides are equal throughout. */
  sign: number;
}

function signOf({ difference, uncertainty }: Gap): number {
  return Math.abs(difference) <= uncertainty ? 0 : Math.sign(difference);
}

/** Yields the share of the work done. */
export function* searchCrossings(
  claim: Comparison,
  sweeps: Sweep[],
  environment: Environment,
): Generator<number, Crossings> {
  if (claim.relations.join() !== '==')
    throw new SheetError('solve needs one equation: solve A == B for load in 0.1..0.9.', claim.span);
  const { ranges, overSizes } = readRanges(sweeps, claim.sides, environment);
  if (ranges.length + Number(overSizes) !== 1) {
    throw new SheetError(
      'solve needs exactly one unknown: a free x, or a range such as for load in 0.1..0.9.',
      claim.span,
    );
  }
  const [range] = ranges;
  if (range?.whole)
    throw new SheetError(`${range.name} takes only whole numbers, so it has no crossing. Use plot.`, sweeps[0].span);
  const name = range?.name ?? 'x';
  const grid = range ? gridOf(range, 65) : sizeGrid(queueOf(environment).sizes);
  const seen = new Map<number, Gap>();
  let fault: SheetError | undefined;
  const gapAt = (value: number): Gap | undefined => {
    const sides = sample(claim.sides, at(environment, { [name]: value }));
    if (!(sides instanceof SheetError)) return gapBetween(sides[0], sides[1]);
    fault ??= sides;
    return undefined;
  };
  // A near miss on the grid may hide two crossings close together.
  const nearness = (value: number): number => {
    const gap = gapAt(value);
    if (gap) seen.set(value, gap);
    return gap ? -Math.abs(gap.difference) : -Infinity;
  };
  for (const share of explore(grid, nearness, 24)) yield 0.8 * share;
  if (seen.size === 0) throw fault ?? new SheetError('There is nothing to search.', claim.span);

  const points = [...seen].sort(([a], [b]) => a - b).map(([value, gap]) => ({ value, sign: signOf(gap) }));
  const signed = points.filter(({ sign }) => sign !== 0);
  const searched = range ? describeRange(range) : `x from ${brief(grid[0], 2)} to ${brief(grid[grid.length - 1], 2)}`;
  const crossings: Crossings = { name, searched, roots: [], jumps: [], sign: signed[0]?.sign ?? 0 };
  for (const [i, high] of signed.entries()) {
    const low = signed[i - 1];
    if (!low) continue;
    const ties = points.filter(({ value }) => value > low.value && value < high.value);
    if (low.sign !== high.sign) locate(low.value, high.value, gapAt, crossings);
    else if (ties.length > 0)
      crossings.roots.push({ value: ties[ties.length >> 1].value, error: (high.value - low.value) / 2 });
    if (low.sign !== high.sign) yield 0.8 + (0.2 * i) / signed.length;
  }
  // Over all sizes, the sides often meet in the limit, which is no crossing.
  const ends =
    range && signed.length > 0 ? [points[0], points[points.length - 1]].filter(({ sign }) => sign === 0) : [];
  for (const { value } of ends) crossings.roots.push({ value, error: 1e-9 * (range.to - range.from) });
  crossings.roots.sort((a, b) => a.value - b.value);
  return crossings;
}

function locate(low: number, high: number, gapAt: (value: number) => Gap | undefined, crossings: Crossings): void {
  const value = findRoot((x) => gapAt(x)?.difference ?? NaN, low, high, 1e-14);
  const scale = Math.abs(value) || high - low;
  const differenceAt = (offset: number): number => Math.abs(gapAt(value + offset * scale)?.difference ?? Infinity);
  const [near, far] = [1e-12, 1e-7].map((offset) => differenceAt(offset) + differenceAt(-offset));
  if (near > 1e-6 && !(near < far / 10)) {
    crossings.jumps.push(value);
    return;
  }
  // The error is how far one must go for the two sides to be surely apart.
  const isApart = (x: number): boolean =>
    x < low || x > high || signOf(gapAt(x) ?? { difference: 1, uncertainty: 0 }) !== 0;
  let error = 1e-14 * scale;
  while (!isApart(value - error) || !isApart(value + error)) error *= 4;
  crossings.roots.push({ value, error });
}
