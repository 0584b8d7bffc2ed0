/** The ranges of `for name in a..b`, and evaluation at a point of them. */

import type { Distribution } from '../../distributions/distribution';
import { type Estimate, Refusal } from '../../numerics/estimate';
import { brief, briefLoad } from '../../numerics/format';
import type { Environment } from '../builtins/builtin';
import { estimateThat } from '../builtins/readers';
import { FreeSize } from '../evaluate';
import { meetingsIn } from '../meetings';
import { queueOf } from '../queue-setup';
import { misspelt } from '../suggest';
import { type Expression, SheetError, type Sweep } from '../syntax';
import { isQuick, writtenOut } from '../written-out';
import { DENSE, type Density, gridOf, type Point, type SearchRange, USUAL } from './grid';
import { isCount, marksIn } from './marks';
import { at, freeSizesOf, sample } from './sample';
import { sizeGrid } from './sizes';

const MOST_RANGES = 5;
export const finite = estimateThat(Number.isFinite, 'A range needs finite ends');

/** The point at the same share of every range. */
function along(ranges: SearchRange[], share: number): Point {
  const value = ({ from, to }: SearchRange): number => from + share * (to - from);
  return Object.fromEntries(ranges.map((range) => [range.name, range.whole ? Math.round(value(range)) : value(range)]));
}

export interface SearchSpace {
  ranges: SearchRange[];
  /** Whether it also has a free x. */
  overSizes: boolean;
  /** The job sizes that it ranges over at a point of the ranges. Throws if X is at fault. */
  sizesAt(point: Point): Distribution | undefined;
  /** The sizes at which something may happen, given those of the queue at a point of the ranges. */
  sizeMarksAt(point: Point, sizes: Distribution): number[];
  density: Density;
}

/**
 * What a statement ranges over.
 * @param beside the other claims of its line, in which a name may be a count
 */
export function readRanges(
  sweeps: Sweep[],
  expressions: Expression[],
  environment: Environment,
  beside: Expression[] = [],
): SearchSpace {
  if (sweeps.length > MOST_RANGES)
    throw new SheetError(`The limit is ${MOST_RANGES} ranges.`, sweeps[MOST_RANGES].span);
  const ranges = sweeps.map((sweep) => readRange(sweep, environment));
  const { scope } = environment;
  const names = ranges.map(({ name }) => name);
  const written = expressions.map((expression) => writtenOut(expression, names, environment));
  for (const range of ranges) {
    const others = { x: 1, ...along(ranges, 0.5) };
    const works = (value: number): boolean =>
      !(sample(expressions, at(environment, { ...others, [range.name]: value })) instanceof SheetError);
    const [first, last] = [Math.ceil(range.from), Math.floor(range.to)];
    if (range.critical !== undefined || first > last) continue;
    // A count does not start at 0.5.
    if (range.from !== first && works(range.from)) continue;
    // A name that is refused between whole numbers, as servers is, takes only those.
    const isRefusedBetween = (): boolean =>
      first < last &&
      !works(last - 0.371) &&
      works(last) &&
      !works(first + 0.371) &&
      (works(first) || works(first + 1)) &&
      (works(last - 1) || last - 1 === first);
    if (
      isCount(
        range.name,
        [...written, ...beside.map((claim) => writtenOut(claim, names, environment))],
        at(environment, others),
      ) ||
      isRefusedBetween()
    )
      Object.assign(range, { whole: true, from: first, to: last });
  }
  let outcomes: (Estimate[] | SheetError)[] = [];
  const reads = scope.reads(() => {
    outcomes = (ranges.length > 0 ? [0.53, 0.07, 0.97] : [0]).map((share) =>
      sample(expressions, at(environment, along(ranges, share))),
    );
  });
  const overSizes = outcomes.some((outcome) => outcome instanceof FreeSize);
  const isSound = outcomes.some((outcome) => !(outcome instanceof SheetError));
  const unused = sweeps.find(({ name }) => !reads.has(name) && !isOptional(name, environment));
  if (unused && (isSound || (overSizes && !usedWithSize(unused.name)))) throw nothingDependsOn(unused, environment);
  const centre = at(environment, along(ranges, 0.53));
  const marks = ranges.length > 0 || overSizes ? marksIn(written, overSizes ? ['x', ...names] : names, centre) : [];
  const usesSizes = reads.has('X') || overSizes;
  const sizes =
    usesSizes && ranges.length > 0 ? marksIn([{ kind: 'name', name: 'X', span: sweeps[0].span }], [], centre) : [];
  const meetingsAlong = (name: string, point: Point, grid: number[]): number[] =>
    meetingsIn(written, (value) => at(centre, { ...point, [name]: value }), grid);
  for (const range of ranges) {
    range.marks = range.critical === undefined ? [...marks, ...sizes] : marks;
    range.meetingsAt = (point) => meetingsAlong(range.name, point, gridOf(range, USUAL.even));
  }
  // With atoms alone, every size is visited anyway.
  const sizeMarksAt = (point: Point, jobs: Distribution): number[] =>
    jobs.continuous ? [...marks, ...meetingsAlong('x', point, sizeGrid(jobs))] : marks;
  return {
    ranges,
    overSizes,
    sizesAt: overSizes ? freeSizesOf(expressions, environment, along(ranges, 0.53)) : () => undefined,
    sizeMarksAt,
    density: usesSizes || !written.every((each) => isQuick(each, environment)) ? USUAL : DENSE,
  };

  function usedWithSize(name: string): boolean {
    return scope.reads(() => sample(expressions, at(environment, { x: 1, ...along(ranges, 0.53) }))).has(name);
  }
}

/** Whether a range over this name is fair, though nothing on its line may depend on it. */
export function isOptional(name: string, { scope }: Environment): boolean {
  return ['x', 'load', 'rate'].includes(name) || scope.find(name) !== undefined;
}

export function nothingDependsOn({ name, span }: Pick<Sweep, 'name' | 'span'>, { scope }: Environment): SheetError {
  const known = ['load', 'rate', ...scope.names.values.keys()];
  return misspelt(`Nothing here depends on ${name}.`, name, { ...span, endColumn: span.column + name.length }, known);
}

/** A range may be meant as open, as 0..1 is for 1/t. */
export function isAtAnEnd(point: Point, ranges: SearchRange[]): boolean {
  return ranges.some(({ name, from, to }) => point[name] === from || point[name] === to);
}

/** A typed tail of index 2 + 1e-12 cannot be told from one of index 2, so an ∞ that is found only there is no evidence. */
export function isBesideRound(point: Point): boolean {
  return Object.entries(point).some(([name, value]) => {
    const distance = Math.abs(value / Number(value.toPrecision(6)) - 1);
    return name !== 'load' && distance > 0 && distance < 1e-10;
  });
}

export const ONLY_IN_ROUNDING = 'It is infinite only within rounding of a point at which it is not, or has no value.';

function readRange({ name, span, ...ends }: Sweep, environment: Environment): SearchRange {
  let [from, to] = [finite(ends.from, environment).value, finite(ends.to, environment).value];
  if (!(from < to)) throw new SheetError(`A range must rise, but ${brief(to)} is not above ${brief(from)}.`, span);
  if (name !== 'load' && name !== 'rate') return { name, from, to, whole: false };
  const critical = name === 'load' ? 1 : criticalRate(environment);
  // Load 0 is no queue, and a range that ends at 1 means the stable queues.
  const opens: number[] = [];
  if (from === 0) opens.push((from = Math.min(1e-6 * (critical ?? to), 1e-3 * to)));
  if (name === 'load' && to === 1) opens.push((to = Math.max(0.999999999, (1 + from) / 2)));
  return { name, from, to, whole: false, critical, opens };
}

function criticalRate(environment: Environment): number | undefined {
  try {
    return queueOf(at(environment, { load: 1 })).rate.value;
  } catch (error) {
    // The claim's own evaluation reports whatever is wrong with the queue.
    if (error instanceof SheetError || error instanceof Refusal) return undefined;
    throw error;
  }
}

export function describeValue(name: string, value: number, digits = 6): string {
  return name === 'load' && digits < 15 ? briefLoad(value) : brief(value, digits);
}

export function describePoint(point: Point, digits?: number): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${describeValue(name, value, digits)}`)
    .join(', ');
}

export function describeRange({ name, from, to, whole }: SearchRange): string {
  return `${whole ? 'whole ' : ''}${name} from ${describeValue(name, from)} to ${describeValue(name, to)}`;
}
