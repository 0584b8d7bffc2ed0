/** What a family has to say about a distribution on [0, ∞). `Distribution` derives the rest. */

import { Atoms } from './atoms';

/** The part of a distribution that has a density. Its mass may be less than 1. */
export interface Continuous {
  /** The three functions are called only inside (min, max). */
  min: number;
  max: number;
  density(x: number): number;
  /** Mass above x, and mass below x. Each must keep its digits when small, so neither is 1 less the other. */
  above(x: number): number;
  below(x: number): number;
  /** Every kink or jump of the density, and at least one size where the mass is. */
  breaks: number[];
  /** Near 0 the mass below x goes as x^head. Infinity if it vanishes faster than any power. */
  head: number;
  /** How far that may be off, where it was measured and was still drifting. */
  headDoubt?: number;
  /** Below this size a typed formula was lost in rounding, and is taken to be that power. */
  headFrom?: number;
  /** The total, when it is not 1. */
  mass?: number;
  /** The absolute noise in `above` and `below` near x, where a typed formula cancels. */
  noise?(x: number): number;
}

/** weight·(scale/x)^index. */
interface PowerTerm {
  weight: number;
  scale: number;
  index: number;
}

export interface PowerTail {
  kind: 'power';
  /** Moments of this order and above are infinite. */
  index: number;
  /** How far the index may be off, when it was measured on a tail that is not a pure power. */
  doubt: number;
  /** Beyond `from` the survival function is the sum of the terms. */
  from: number;
  terms: PowerTerm[];
}

export type Tail =
  | { kind: 'bounded' }
  /** E[exp(θX)] is finite for θ below `rate`, which may be Infinity. A measured rate may be off by `doubt`. */
  | { kind: 'light'; rate: number; doubt?: number }
  /** Every moment is finite, but no exponential one. */
  | { kind: 'heavy' }
  | PowerTail;

/**
 * The strongest class on all of [0, ∞) that a distribution is known to be in. A log-convex density has a falling hazard and a
 * log-concave one a rising hazard; `memoryless` is both, and `turning` is a hazard that both rises and falls.
 */
export type HazardShape = 'memoryless' | 'log-convex' | 'log-concave' | 'rising-hazard' | 'turning';

export interface DistributionSpec {
  continuous?: Continuous;
  atoms?: Atoms;
  /** The ends of a range of counts, whose masses may be too small to hold. A pole there still makes a mean infinite. */
  faintAtoms?: number[];
  tail: Tail;
  /** Absent where the parameters do not decide it. */
  shape?: HazardShape;
  /**
   * E[X^order] where there is a closed form. Called only for orders at which it is finite.
   * 0 and NaN mean that a factor was out of range, and the moment is then integrated.
   */
  moment?(order: number): number | undefined;
  /** The relative error of the functions above, where it is more than rounding. */
  error?: number;
  /** Things to tell the user about how their input was taken. */
  warnings?: string[];
  /** What would answer a warning, by its text. */
  amendments?: ReadonlyMap<string, Amendment>;
}

/** For a factor of a moment: 0 once underflow has taken some of its digits. */
export function zeroIfSubnormal(factor: number): number {
  return factor < 2 ** -1022 ? 0 : factor;
}

export function powerTail(term: PowerTerm, from: number): PowerTail {
  return { kind: 'power', index: term.index, doubt: 0, from, terms: [term] };
}

/** Whether some exponential moment is finite, as it is for bounded sizes. */
export function isLight({ kind }: Tail): boolean {
  return kind === 'light' || kind === 'bounded';
}

export function atomicSpec(sizes: ArrayLike<number>, masses: ArrayLike<number>): DistributionSpec {
  return { atoms: Atoms.from(sizes, masses), tail: { kind: 'bounded' } };
}

/** The same part, safe to call at any x. */
export function everywhere(part: Continuous): Required<Continuous> {
  const { min, max, mass = 1 } = part;
  return {
    ...part,
    mass,
    headDoubt: part.headDoubt ?? 0,
    headFrom: part.headFrom ?? 0,
    noise: part.noise ?? (() => 0),
    breaks: [min, ...part.breaks, max].filter((x) => x >= min && x <= max && x > 0 && x < Infinity),
    density: (x) => (x < min || x > max || x === Infinity ? 0 : part.density(x)),
    above: (x) => (x <= min ? mass : x >= max ? 0 : part.above(x)),
    below: (x) => (x <= min ? 0 : x >= max ? mass : part.below(x)),
  };
}

/** The relative error of the mass below x, or of the density there, that comes of that power. */
export function headError({ headDoubt = 0, headFrom = 0 }: Partial<Continuous> = {}, x: number): number {
  return x > 0 && x < headFrom ? Math.min(1e100, Math.expm1(headDoubt * (1 + Math.log(headFrom / x)))) : 0;
}

/** The mass in (from, to), as a difference on whichever side is smaller. */
export function massBetween(part: Continuous, from: number, to: number): number {
  const [below, above] = [part.below(to), part.above(from)];
  return Math.max(0, below < above ? below - part.below(from) : above - part.above(to));
}

/** A change to the call that made a distribution: one more argument, or another family for the same file. */
export type Amendment = { argument: string; value: string | number | boolean } | { family: string };
