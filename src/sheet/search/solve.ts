/** Finds every place in a range where two expressions cross, and says where their intervals cannot tell. */

import { brief } from '../../numerics/format';
import { midpoint } from '../../numerics/roots';
import type { Environment } from '../builtins/builtin';
import { queueOf } from '../queue-setup';
import { type Comparison, SheetError, type Sweep } from '../syntax';
import { examineCrossing, examineRun, type Meetings } from './crossing';
import { mayPassLate } from './evidence';
import { searchGrid } from './grid';
import { explore } from './line';
import { followEnd, openEndsOfRange, openEndsOfSizes, MAY_YET_MEET } from './open-ends';
import { type Probe, Probes } from './probes';
import { describeRange, isAtAnEnd, readRanges } from './ranges';
import { isLimitingSize, sizeGrid } from './sizes';

export interface Crossings extends Meetings {
  name: string;
  searched: string;
  /** The sign of left − right where the sides are first apart; 0 if they never are. */
  sign: number;
}

/** Near misses that are looked at closely, since each may hide two crossings. */
const MOST_NEAR_MISSES = 16;

/** So many crossings suggest a wave, of which a grid may have stepped over some. */
const WAVE = 3;
const MOST_PROBES = 6000;

/** Halves the steps around the crossings of a wave, until two rounds in a row have shown no more. */
function* refineAmongCrossings(search: Probes): Generator<number> {
  for (let [known, idle] = [WAVE - 1, 1]; ; yield 0.8) {
    const probes = search.between().filter(({ sign }) => sign !== 0);
    const turns = probes.flatMap(({ sign }, i) => (i > 0 && sign !== probes[i - 1].sign ? i : []));
    idle = turns.length > known ? 0 : idle + 1;
    if (idle === 2 || probes.length > MOST_PROBES) return;
    known = turns.length;
    const [first, last] = [Math.max(turns[0] - WAVE, 1), Math.min(turns[known - 1] + WAVE, probes.length - 1)];
    for (let i = first; i <= last; i++) search.at(midpoint(probes[i - 1].value, probes[i].value));
  }
}

/** Yields the share of the work done. */
export function* searchCrossings(
  claim: Comparison,
  sweeps: Sweep[],
  environment: Environment,
): Generator<number, Crossings> {
  if (claim.relations.join() !== '==')
    throw new SheetError('solve needs one equation: solve A == B for load in 0.1..0.9.', claim.span);
  const { ranges, overSizes, sizesAt, sizeMarksAt, density } = readRanges(sweeps, claim.sides, environment);
  if (ranges.length + Number(overSizes) !== 1) {
    throw new SheetError(
      'solve needs exactly one unknown: a free x, or a range such as for load in 0.1..0.9.',
      claim.span,
    );
  }
  const [range] = ranges;
  const sizes = range ? undefined : (sizesAt({}) ?? queueOf(environment).sizes);
  const grid = sizes
    ? sizeGrid(sizes, sizeMarksAt({}, sizes))
    : searchGrid(range, { ...density, even: 2 * density.even - 1 });
  const searched = range ? describeRange(range) : `x from ${brief(grid[0], 2)} to ${brief(grid[grid.length - 1], 2)}`;
  const found: Crossings = {
    name: range?.name ?? 'x',
    searched,
    roots: [],
    jumps: [],
    plateaus: [],
    infinite: [],
    doubts: [],
    sign: 0,
  };
  const search = new Probes(claim, environment, found.name, range?.whole ?? false);
  const nearness = (value: number): number => -search.at(value).distance;
  for (const share of explore(grid, nearness, 24, MOST_NEAR_MISSES)) yield 0.8 * share;
  yield* refineAmongCrossings(search);
  const apart = search.between().flatMap(({ value, margin }) => (margin ? value : []));
  for (const end of sizes ? openEndsOfSizes(sizes) : openEndsOfRange(range)) {
    const last = followEnd(end, apart, (value) => search.at(value).margin);
    if (last !== undefined) found.doubts.push({ from: last, to: last, reason: MAY_YET_MEET });
  }
  const furthest = search.between().findLast(({ sign }) => sign !== 0);
  if (sizes && furthest && found.doubts.length === 0) {
    const [lesser, greater] = furthest.sign < 0 ? claim.sides : claim.sides.toReversed();
    if (mayPassLate(lesser, greater, sizes, environment))
      found.doubts.push({ from: furthest.value, to: furthest.value, reason: MAY_YET_MEET });
  }

  const seen = search.between();
  if (seen.every(({ fault }) => fault))
    throw seen[0]?.fault ?? new SheetError('There is nothing to search.', claim.span);
  // Sides often meet in a limit of the sizes, which is no crossing; and a range may be open at its ends.
  const isExcused = ({ value, kind }: Probe): boolean =>
    sizes
      ? kind !== 'apart' && isLimitingSize(sizes, value)
      : (kind !== 'apart' && (value < range.from || value > range.to)) ||
        (kind === 'missing' && isAtAnEnd({ [range.name]: value }, ranges));
  const probes = seen.every(isExcused) ? seen : seen.filter((probe) => !isExcused(probe));
  found.sign = probes.find(({ sign }) => sign !== 0)?.sign ?? 0;
  for (let start = -1, end = 0; end <= probes.length; end++) {
    if (probes[end]?.sign === 0) continue;
    const [before, after, run] = [probes[start], probes[end], probes.slice(start + 1, end)];
    if (before && after && before.sign !== after.sign) examineCrossing(search, before, after, found);
    else if (run.length > 0) examineRun(search, run, before, after, found);
    if (run.length > 0 || before?.sign !== after?.sign) yield 0.8 + (0.2 * end) / probes.length;
    start = end;
  }
  return found;
}
