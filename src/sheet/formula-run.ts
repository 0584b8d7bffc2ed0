/** One evaluation of a compiled formula: its inputs, its arithmetic, and the branches that it took. */

import * as compensated from '../numerics/compensated';
import { exactPower, exactProduct, exactQuotient, exactSum, shortNear } from '../numerics/decimal';
import { EPSILON } from '../numerics/estimate';
import type { Arithmetic } from './syntax';

type Pair = compensated.Pair;

export const OPERATIONS: Partial<Record<Arithmetic, (a: Pair, b: Pair) => Pair>> = {
  '+': compensated.add,
  '-': compensated.subtract,
  '*': compensated.multiply,
  '/': compensated.divide,
  '^': compensated.power,
};

const EXACT: Partial<Record<Arithmetic, (a: number, b: number) => number | undefined>> = {
  '+': exactSum,
  '-': (a, b) => exactSum(a, -b),
  '*': exactProduct,
  '/': exactQuotient,
  '^': exactPower,
};

export function typedResult(operator: Arithmetic, a: number, b: number): Pair | undefined {
  const value = EXACT[operator]?.(a, b);
  return value === undefined ? undefined : compensated.pair(value);
}

export function mix(fingerprint: number, piece: number): number {
  return (Math.imul(fingerprint, 1_000_003) + (piece | 0) + 1) | 0;
}

/** Further out, exact values at round sizes would hide the rounding noise that is measured there. */
const LARGEST_TYPED = 1e13;

export class FormulaRun {
  current: Pair[] = [];
  fingerprint = 0;
  /** The part of the fingerprint that comes from rounding functions. */
  steps = 0;
  /** The arguments of exp, in order. */
  readonly exponents: Pair[] = [];
  /** An input is a short decimal, and so may be an atom or a threshold: x/0.1 must then be 3 at 0.3. */
  isAtDecimal = false;
  /** Each input's last value, and the short decimal near it. A search over ages keeps the size. */
  private readonly latest: number[] = [];
  private readonly shorts: (number | undefined)[] = [];

  start(values: (number | Pair)[]): void {
    this.isAtDecimal = false;
    // An age that is given by its distance from the size must not have the size moved from under it.
    const isPrecise = typeof values[0] === 'object' && values[0].low !== 0;
    for (let i = 0; i < values.length; i++) this.current[i] = this.input(values[i], i, isPrecise);
    this.fingerprint = this.steps = this.exponents.length = 0;
  }

  /** The neighbours of a short decimal are moved clear of it, so that rounding cannot put them on its other side. */
  private input(given: number | Pair, index: number, isPrecise: boolean): Pair {
    const value = typeof given === 'number' ? compensated.pair(given) : given;
    if (value.low !== 0 || value.high === 0 || !(value.high < LARGEST_TYPED)) return value;
    if (this.latest[index] !== value.high) {
      this.latest[index] = value.high;
      this.shorts[index] = shortNear(value.high);
    }
    const short = this.shorts[index];
    this.isAtDecimal ||= short === value.high;
    if (short === undefined || short === value.high || isPrecise) return value;
    const clearance = 3 * EPSILON * Math.abs(short);
    const gap = value.high - short;
    return Math.abs(gap) < clearance ? compensated.pair(short + Math.sign(gap) * clearance) : value;
  }

  /** A root or a logarithm of a short decimal may be one too, as 1000^(1/3) is. Near 1 its last digits are meant. */
  asTyped(result: Pair): Pair {
    const short = this.isAtDecimal ? shortNear(result.high) : undefined;
    return short === undefined || short === 1 ? result : compensated.pair(short);
  }

  record(piece: number): void {
    this.fingerprint = mix(this.fingerprint, piece);
  }
}
