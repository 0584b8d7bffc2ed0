/** The ranges of `for name in a..b`, and evaluation at a point of them. */

import { type Estimate, Refusal } from '../../numerics/estimate';
import { brief, briefLoad } from '../../numerics/format';
import { evenly, geometrically, sortedUnique } from '../../numerics/gauss';
import type { Environment } from '../builtins/builtin';
import { estimate, estimateThat } from '../builtins/readers';
import { FreeSize } from '../evaluate';
import { queueOf } from '../queue-setup';
import { misspelt } from '../suggest';
import { type Expression, SheetError, type Sweep } from '../syntax';
import { numeric } from '../values';

export type Point = Record<string, number>;

export interface Range {
  name: string;
  from: number;
  to: number;
  /** The name takes only whole numbers, as `servers` does. */
  whole: boolean;
  /** The value at which the load is 1, if this range moves the load. */
  critical?: number;
}

const MOST_RANGES = 5;
const finite = estimateThat(Number.isFinite, 'A range needs finite ends');

export function at(environment: Environment, point: Point): Environment {
  const changes = Object.entries(point).map(([name, value]) => [name, numeric(value)] as const);
  return changes.length === 0 ? environment : environment.withScope(environment.scope.with(new Map(changes)));
}

/** The values of the expressions, or the fault that stops one of them here. */
export function sample(expressions: Expression[], environment: Environment): Estimate[] | SheetError {
  try {
    return expressions.map((expression) => estimate(expression, environment));
  } catch (error) {
    if (error instanceof SheetError) return error;
    throw error;
  }
}

/** The point at the same share of every range. */
function along(ranges: Range[], share: number): Point {
  const value = ({ from, to }: Range): number => from + share * (to - from);
  return Object.fromEntries(ranges.map((range) => [range.name, range.whole ? Math.round(value(range)) : value(range)]));
}

/** The ranges of a statement, and whether it also has a free x. */
export function readRanges(
  sweeps: Sweep[],
  expressions: Expression[],
  environment: Environment,
): { ranges: Range[]; overSizes: boolean } {
  if (sweeps.length > MOST_RANGES)
    throw new SheetError(`The limit is ${MOST_RANGES} ranges.`, sweeps[MOST_RANGES].span);
  const ranges = sweeps.map((sweep, i) => {
    if (sweeps.findIndex(({ name }) => name === sweep.name) < i)
      throw new SheetError(`${sweep.name} already has a range.`, sweep.span);
    return readRange(sweep, environment);
  });
  const { scope } = environment;
  for (const range of ranges) {
    const others = along(ranges, 0.5);
    const between = sample(expressions, at(environment, { x: 1, ...others, [range.name]: range.from + 0.371 }));
    range.whole = between instanceof SheetError && between.message.includes('whole number') && wholeEnds(range);
  }
  let outcomes: (Estimate[] | SheetError)[] = [];
  const reads = scope.reads(() => {
    outcomes = (ranges.length > 0 ? [0.53, 0.07, 0.97] : [0]).map((share) =>
      sample(expressions, at(environment, along(ranges, share))),
    );
  });
  const overSizes = outcomes.some((outcome) => outcome instanceof FreeSize);
  const isSound = outcomes.some((outcome) => !(outcome instanceof SheetError));
  const unused = sweeps.find(
    ({ name }) => !reads.has(name) && !['x', 'load', 'rate'].includes(name) && !scope.find(name),
  );
  if (unused && (isSound || (overSizes && !usedWithSize(unused.name)))) {
    const span = { ...unused.span, endColumn: unused.span.column + unused.name.length };
    throw misspelt(`Nothing here depends on ${unused.name}.`, unused.name, span, [
      'load',
      'rate',
      ...scope.names.values.keys(),
    ]);
  }
  return { ranges, overSizes };

  function usedWithSize(name: string): boolean {
    return scope.reads(() => sample(expressions, at(environment, { x: 1, ...along(ranges, 0.53) }))).has(name);
  }
}

function wholeEnds({ from, to }: Range): boolean {
  return Number.isInteger(from) && Number.isInteger(to);
}

function readRange({ name, span, ...ends }: Sweep, environment: Environment): Range {
  let [from, to] = [finite(ends.from, environment).value, finite(ends.to, environment).value];
  if (!(from < to)) throw new SheetError(`A range must rise, but ${brief(to)} is not above ${brief(from)}.`, span);
  if (name !== 'load' && name !== 'rate') return { name, from, to, whole: false };
  const critical = name === 'load' ? 1 : criticalRate(environment);
  // Load 0 is no queue, and a range that ends at 1 means the stable queues.
  if (from === 0) from = Math.min(1e-6 * (critical ?? to), 1e-3 * to);
  if (name === 'load' && to === 1) to = Math.max(0.999999999, (1 + from) / 2);
  return { name, from, to, whole: false, critical };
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

/** About `count` even steps, and more where things change fastest: over many decades, at the ends, and toward load 1. */
export function gridOf({ from, to, whole, critical }: Range, count: number): number[] {
  const points = evenly(from, to, count);
  const extra = Math.ceil(count / 2);
  if (from > 0 && to > 20 * from) points.push(...geometrically(from, to, extra + 1));
  if (whole) return sortedUnique(points.map(Math.round));
  if (critical === undefined)
    points.push(...[1e-3, 1e-6].flatMap((share) => [from + share * (to - from), to - share * (to - from)]));
  else {
    const nearest = Math.max(1 - to / critical, from / critical - 1, 1e-9);
    const gaps = geometrically(nearest, Math.max(0.1, nearest), extra);
    points.push(...gaps.flatMap((gap) => [critical * (1 - gap), critical * (1 + gap)]));
  }
  return sortedUnique(points.filter((value) => value >= from && value <= to));
}

export function describeValue(name: string, value: number, digits = 6): string {
  return name === 'load' && digits < 15 ? briefLoad(value) : brief(value, digits);
}

export function describePoint(point: Point, digits?: number): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${describeValue(name, value, digits)}`)
    .join(', ');
}

export function describeRange({ name, from, to }: Range): string {
  return `${name} from ${describeValue(name, from)} to ${describeValue(name, to)}`;
}
