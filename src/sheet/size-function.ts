/** Functions of one size, built up from operations, and the search for where they change character. */

import { followBreaks } from '../distributions/formula/formula';
import { checkpoint } from '../numerics/checkpoint';
import { EPSILON, Refusal } from '../numerics/estimate';
import { logMesh, sortedUnique } from '../numerics/gauss';
import { findPeak } from '../numerics/roots';
import * as wide from '../numerics/wide';

type Wide = wide.Wide;

export interface Operation {
  plain(...values: number[]): number;
  /** Where an argument or the result can be out of range. */
  wide?(...values: Wide[]): Wide;
  /** A whole number that changes at each kink, jump or change of scale. */
  piece?(...values: Wide[]): number;
  /** Numbers whose signs decide the result. */
  margins?(...values: Wide[]): Wide[];
  /** It has a mode, perhaps a narrow one, where its argument has. */
  magnifies?: boolean;
  /** A sum or a difference, whose terms can cancel. */
  canCancel?: boolean;
  /** 1 minus its result, in a form that keeps its digits when small. */
  complement?: Operation;
}

/** What one evaluation met on its way. */
interface Trace {
  fingerprint: number;
  margins: Wide[];
  exponents: number[];
}

/** A value with a bound on its rounding, and whether some difference on the way kept only its last few digits. */
interface Noisy {
  value: number;
  noise: number;
  hasCancelled?: boolean;
}

export interface SizeFunction {
  hasDifference?: boolean;
  complement?: SizeFunction;
  noisy(size: number): Noisy;
  at(size: number): number;
  /** Slower, but it does not overflow, and where there is no value it gives NaN. */
  wide(size: number, trace?: Trace): Wide;
}

export const IDENTITY: SizeFunction = { at: (size) => size, wide: wide.of, noisy: (value) => ({ value, noise: 0 }) };

export function constantly(value: number): SizeFunction {
  const held = wide.of(value);
  return { at: () => value, wide: () => held, noisy: () => ({ value, noise: 0 }) };
}

function applyWide(operation: Operation, values: Wide[]): Wide {
  try {
    if (operation.wide) return operation.wide(...values);
    const value = operation.plain(...values.map(({ value }) => value));
    return wide.of(Number.isFinite(value) ? value : NaN);
  } catch (error) {
    if (error instanceof Refusal) return wide.of(NaN);
    throw error;
  }
}

/** Each argument moves in turn by its noise. */
function applyNoisy(operation: Operation, parts: Noisy[]): Noisy {
  const values = parts.map(({ value }) => value);
  const at = (given: number[]): number => applyWide({ plain: operation.plain }, given.map(wide.of)).value;
  const value = at(values);
  const shifts = parts.map(({ value: part, noise }, i) => {
    if (operation.canCancel) return noise;
    return noise > 0 ? Math.abs(at(values.with(i, part + noise)) - value) : 0;
  });
  const noise = shifts.reduce((sum, shift) => sum + shift, EPSILON * Math.abs(value));
  const hasCancelled = parts.some((part) => part.hasCancelled) || noise > 1e-6 * Math.abs(value);
  return { value, noise, hasCancelled };
}

export function compose(operation: Operation, parts: SizeFunction[]): SizeFunction {
  const hasDifference = operation.canCancel || parts.some((part) => part.hasDifference);
  const noisy = (size: number): Noisy =>
    applyNoisy(
      operation,
      parts.map((part) => part.noisy(size)),
    );
  /** A true pole is at one size. One that comes of rounding, as in 1/log(1 + 1/x), is also beside it. */
  const isRoundedToPole = (size: number): boolean =>
    [size, 1.01 * size].every((near) => parts.some((part) => part.hasDifference && part.noisy(near).hasCancelled));
  return {
    hasDifference,
    complement: operation.complement && { ...compose(operation.complement, parts), hasDifference: true },
    noisy,
    at: (size) => operation.plain(...parts.map((part) => part.at(size))),
    wide(size, trace) {
      checkpoint();
      const values = parts.map((part) => part.wide(size, trace));
      if (trace) {
        const margins = operation.margins?.(...values) ?? [];
        trace.margins.push(...margins);
        if (operation.magnifies) trace.exponents.push(values[0].value);
        for (const piece of [operation.piece?.(...values) ?? 0, ...margins.map(wide.signOf)])
          trace.fingerprint = (Math.imul(trace.fingerprint, 1_000_003) + ((piece % 2 ** 31) | 0) + 1) | 0;
      }
      const result = applyWide(operation, values);
      if (
        hasDifference &&
        result.log === Infinity &&
        values.some(({ log }) => log === -Infinity) &&
        isRoundedToPole(size)
      )
        return wide.of(NaN);
      return values.some(({ isRough }) => isRough) ? { ...result, isRough: true } : result;
    },
  };
}

export interface BreakSurvey {
  breaks: number[];
  /** Set when a comparison turns too often to follow: an event beyond this size may have been missed. */
  lostAt?: number;
}

/** The breaks of f between two positive sizes. The search is closest around the `usual` ones. */
export function survey(f: SizeFunction['wide'], from: number, to: number, usual: readonly number[]): BreakSurvey {
  const [low, high] = [Math.max(from, 1e-300), Math.min(to, 1e300)];
  if (!(low < high)) return { breaks: [] };
  const traceAt = (size: number): Trace => {
    const trace: Trace = { fingerprint: 0, margins: [], exponents: [] };
    f(size, trace);
    return trace;
  };
  const compares = traceAt(high).margins.length > 0;
  const near = [Math.max(low, Math.min(high, ...usual) / 1e5), Math.min(high, Math.max(low, ...usual) * 1e5)];
  const step = Math.min(compares ? 0.4 : 1.5, Math.log(near[1] / near[0]) / 16);
  const grid = sortedUnique([...logMesh([low, high], 50), ...logMesh(near, step)]);
  const onGrid = new Map(grid.map((size) => [size, traceAt(size)]));
  const known = (size: number): Trace => onGrid.get(size) ?? traceAt(size);
  const turns = compares ? closestApproaches(grid, (size) => known(size).margins) : [];
  const { breaks, isComplete } = followBreaks((size) => known(size).fingerprint, sortedUnique([...grid, ...turns]));
  const modes = modesOf(grid, (size) => known(size).exponents);
  return { breaks: sortedUnique([...breaks, ...modes]), lostAt: compares && !isComplete ? breaks.at(-1) : undefined };
}

/** An exponent that falls by this to both neighbours on the grid has a mode that quadrature could miss. */
const STEEP_FALL = 30;

/** Where an exponent peaks between the points of a grid, as that of exp(k·log(x) − x − c) does. */
function modesOf(grid: number[], exponentsAt: (size: number) => number[]): number[] {
  const rows = grid.map(exponentsAt);
  return rows.slice(1, -1).flatMap((row, i) =>
    row.flatMap((exponent, k) => {
      const [before, after] = [rows[i][k], rows[i + 2][k]];
      if (!(exponent >= Math.max(before, after) && exponent > Math.min(before, after) + STEEP_FALL)) return [];
      return Math.exp(findPeak((u) => exponentsAt(Math.exp(u))[k], Math.log(grid[i]), Math.log(grid[i + 2]), 60).at);
    }),
  );
}

/** Where a margin comes nearest to changing sign between the points of a grid, as that of x·exp(−x) > 0.3678 does. */
function closestApproaches(grid: number[], marginsAt: (size: number) => Wide[]): number[] {
  const rows = grid.map(marginsAt);
  return rows.slice(1, -1).flatMap((row, i) =>
    row.flatMap((margin, k) => {
      const [before, after] = [rows[i][k].log - margin.log, rows[i + 2][k].log - margin.log];
      if (!(Math.min(before, after) >= 0 && Math.max(before, after) > 1e-9)) return [];
      if (wide.signOf(rows[i][k]) !== wide.signOf(rows[i + 2][k])) return [];
      return findPeak((size) => -wide.signOf(margin) * marginsAt(size)[k].value, grid[i], grid[i + 2]).at;
    }),
  );
}
