/** A function that the user typed, and the search for where it changes character. */

import type { Pair } from '../../numerics/compensated';
import { brief } from '../../numerics/format';
import { logMesh } from '../../numerics/gauss';
import { firstWhere, justAbove, justBelow } from '../../numerics/roots';
import { BadArgument } from '../bad-argument';

export interface Formula {
  /** Equal for formulas that compute the same. */
  key: string;
  /** As it was typed. */
  text: string;
  uses(variable: string): boolean;
  /** It calls more than elementary functions, such as hazard(X, age), and so may have no value far out. */
  hasCalls?: boolean;
  /** Whether it picks out single values above 0 of its first variable, as mod(age, 3) == 0 does. */
  hasCheckpoints?(): boolean;
  at(...variables: (number | Pair)[]): Pair;
  /**
   * A fingerprint of every comparison made and of the sign of every difference. Kinks and jumps lie where it changes,
   * and so does the centre of a narrow mode such as exp(−(x − 1000)²).
   */
  branch(...variables: number[]): number;
}

/** A rank is a formula in age and size. One that names the class is compiled for each class. */
export type RankFormulas = Formula | { byClass: ReadonlyMap<string, Formula> };

/** Formulas are followed over this range of sizes, and closed as power laws beyond it. */
const SMALLEST = 1e-60;
const LARGEST = 1e80;

const MOST_BREAKS = 2000;

/** Sizes strictly inside (min, max), about three to a decade. */
export function scanGrid(min: number, max: number): number[] {
  const [from, to] = [min > 0 ? justAbove(min) : SMALLEST, max < Infinity ? justBelow(max) : LARGEST];
  if (!(from < to)) throw new BadArgument(`A formula must have its sizes between ${SMALLEST} and ${brief(LARGEST)}.`);
  return logMesh([from, to], Math.min(0.75, Math.log(to / from) / 32));
}

/** Every size on the span of the grid at which the fingerprint changes, to the last digit, or the first so many. */
export function followBreaks(branch: (x: number) => number, grid: number[]): { breaks: number[]; isComplete: boolean } {
  const breaks: number[] = [];
  let [from, current] = [grid[0], branch(grid[0])];
  for (const to of grid) {
    const final = branch(to);
    while (current !== final) {
      const before = current;
      from = firstWhere((x) => branch(x) !== before, from, to);
      current = branch(from);
      if (from < (breaks.at(-1) ?? 0) * (1 + 1e-14)) continue;
      if (breaks.push(roundest(from)) === MOST_BREAKS) return { breaks, isComplete: false };
    }
    from = to;
  }
  return { breaks, isComplete: true };
}

/** All the breaks. An endless staircase is followed only until nothing `matters` any more. */
export function findBreaks(branch: (x: number) => number, grid: number[], matters: (x: number) => boolean): number[] {
  const { breaks, isComplete } = followBreaks(branch, grid);
  if (isComplete || !matters(breaks.at(-1)!)) return breaks;
  throw new BadArgument(`The formula has too many kinks or jumps: the limit is ${MOST_BREAKS}.`, 'expr');
}

/** `x <= 1` changes one step after 1, and `x < 1` at it. Both mean a break at 1. */
function roundest(x: number): number {
  return Number(x.toPrecision(15)) === justBelow(x) ? justBelow(x) : x;
}

/** The formula's value, which must be a number and not negative. */
export function nonNegativeValue(formula: Formula, name: string): (x: number) => number {
  return (x) => {
    const value = formula.at(x).high;
    if (value >= 0 && value < Infinity) return value;
    const fault = value < 0 ? 'is negative' : 'has no finite value';
    throw new BadArgument(`The ${name} ${fault} at x = ${brief(x, 4)}. ${RANGE_HINT}`, 'expr');
  };
}

export const RANGE_HINT = 'If the formula holds only on a range, give min and max after it.';

/** The grid, cut short where a formula that had vanished turns into ∞·0, as x^9·exp(−x) does. */
export function beforeOverflow(
  grid: number[],
  value: (x: number) => number,
  settled: (x: number) => boolean,
): number[] {
  const usable = grid.map((x) => Number.isFinite(value(x)));
  const [first, last] = [usable.indexOf(true), usable.lastIndexOf(true)];
  if (first < 0) return grid;
  const start = first > 0 && grid[first] < 1e-12 ? first : 0;
  return grid.slice(start, settled(grid[last]) ? last + 1 : grid.length);
}

/** The relative error that formula distributions are good to: their densities are slopes of fitted polynomials. */
export const FORMULA_ERROR = 1e-10;
