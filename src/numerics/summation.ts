/** The terms of one sum: blocks of them, bounds on those that are left, and checks of how they end. */

import { checkpoint } from './checkpoint';
import { add, divide, EPSILON, type Estimate, orRefusal, Refusal, relativeError } from './estimate';
import { limitOfSequence } from './extrapolation';
import { FAR_DOUBLINGS, willRevive, willTurnFarOut } from './late-turn';
import { RunningTotal } from './sums';

export interface Term extends Estimate {
  /** ln |value|, where the value is out of range. It is then 0 or infinite. */
  readonly log?: number;
}

/** The term of index 0, 1, 2, … */
export type Terms = (index: number) => Term;

/** A term that no method reaches, as opposed to one that has no value. */
export class OutOfReach extends Refusal {}

/** One whose parts overflow or underflow, as those of 2ⁿ·P(N = n) do. */
export class OutOfRange extends OutOfReach {}

/** Ends the sum at a term that is infinite, or too large to hold. */
export class Unbounded extends Error {
  constructor(readonly term: Term) {
    super('A term is infinite.');
  }
}

/** Lengths count pairs of terms, since the pairs of an alternating sum are smooth. */
export const [PANELS, ONE_BY_ONE] = [32, 512];
const MOST_TERMS = 150_000;
/** Where terms that have faded are looked at again, as multiples of their index. The last is only a length. */
const LOOKS = [1, 2, 2 ** 4, 2 ** 10, 2 ** 26, 2 ** 30];
const TOLERANCE = 1e-11;
const NEGLIGIBLE = 1e-18;
export const UNSETTLED = 'This sum does not settle: it has no value, or converges too slowly to tell.';
export const OSCILLATES = 'This sum has no value: its terms change sign, and do not tend to 0.';

export const logOf = ({ value, log }: Term): number => log ?? Math.log(Math.abs(value));

export class Summation {
  private readonly known = new Map<number, Term>();
  /** The sum of the sizes of the pairs so far. */
  private magnitude = 0;
  /** Whether a few terms were seen to stand for many. They do not if, say, only every tenth is not 0. */
  isSmooth = false;

  constructor(
    private readonly terms: Terms,
    private readonly marks: readonly number[],
  ) {}

  term(index: number): Term {
    checkpoint();
    if (this.known.size > MOST_TERMS) throw new OutOfReach(`This sum needs more than ${MOST_TERMS} of its terms.`);
    const term = this.known.get(index) ?? this.terms(index);
    this.known.set(index, term);
    if (!Number.isFinite(term.value)) throw new Unbounded(term);
    return term;
  }

  private pair(at: number): Estimate {
    const [a, b] = [this.term(2 * at), this.term(2 * at + 1)];
    return { value: a.value + b.value, error: a.error + b.error + EPSILON * Math.abs(a.value + b.value) };
  }

  /** The terms from one index up to, but not including, another. */
  oneByOne(from: number, to: number): Estimate {
    const total = new RunningTotal();
    let [error, isWhole] = [0, true];
    for (let index = from; index < to; index++) {
      const term = this.term(index);
      total.add(term.value);
      isWhole &&= Number.isSafeInteger(total.value) && Number.isInteger(term.value);
      error += term.error;
      this.magnitude += Math.abs(term.value);
    }
    return { value: total.value, error: error + (isWhole ? 0 : EPSILON * Math.abs(total.value)) };
  }

  /**
   * By Euler and Maclaurin a trapezoid sum is a series in the square of its step. Romberg's method takes that to
   * step 0; here it is taken to step 1, which is the sum itself.
   */
  fromFew(from: number, length: number): Estimate & { isSettled: boolean } {
    const nodes = Array.from({ length: PANELS + 1 }, (_, i) => this.pair(from + (i * length) / PANELS));
    const ends = (nodes[0].value - nodes[PANELS].value) / 2;
    const steps = [1, 2, 4, 8, 16, 32].map((panels) => length / panels);
    let row = steps.map((step) => {
      const used = nodes.slice(0, -1).filter((_, i) => ((i * length) / PANELS) % step === 0);
      return step * (used.reduce((sum, { value }) => sum + value, 0) - ends) + ends;
    });
    let change = 0;
    for (let order = 1; row.length > 1; order++) {
      const last = row;
      const weight = (i: number): number => (steps[i + order] ** 2 - 1) / (steps[i] ** 2 - steps[i + order] ** 2);
      row = last.slice(1).map((value, i) => value + (value - last[i]) * weight(i));
      change = Math.abs(row[0] - last[0]);
    }
    const overNodes = (f: (node: Estimate) => number): number =>
      (nodes.reduce((sum, node) => sum + f(node), 0) * length) / PANELS;
    const [size, noise] = [overNodes(({ value }) => Math.abs(value)), overNodes(({ error }) => error)];
    const isSettled = change <= TOLERANCE * size + noise;
    return { value: row[0], error: change + 1.5 * noise + 8 * EPSILON * size, isSettled };
  }

  /** A bound on a block that is far too small to matter, unless its logarithms rise toward a peak inside it. */
  private faintBound(from: number, length: number): number | undefined {
    const terms = [0, 1 / 32, 1 / 2, 31 / 32, 1].map((share) => 2 * (from + share * length));
    const logs = terms.map((index) => Math.max(logOf(this.term(index)), logOf(this.term(index + 1))));
    const hasPeak = logs[1] > logs[0] && logs[3] > logs[4];
    const bound = 2 * length * Math.max(Math.exp(Math.max(...logs)), ...terms.map((index) => this.term(index).error));
    return !hasPeak && bound <= NEGLIGIBLE * this.magnitude + 1e-290 ? bound : undefined;
  }

  /** So many pairs, which is a power of 2. */
  block(from: number, length: number): Estimate {
    if (length <= PANELS || !this.isSmooth) return this.oneByOne(2 * from, 2 * (from + length));
    if (!this.marks.some((mark) => mark >= 2 * from - 2 && mark <= 2 * (from + length) + 2)) {
      const bound = this.faintBound(from, length);
      if (bound !== undefined) return { value: 0, error: bound };
      const { value, error, isSettled } = this.fromFew(from, length);
      if (isSettled && (value !== 0 || error > 1e-280)) {
        this.magnitude += Math.abs(value);
        return { value, error };
      }
    }
    return add(this.block(from, length / 2), this.block(from + length / 2, length / 2));
  }

  /** The same for the block that doubles the length so far. The last that is added one by one tests the short cut. */
  doubling(length: number): Estimate {
    const block = this.block(length, length);
    if (!this.isSmooth && 2 * length >= ONE_BY_ONE) {
      const short = this.fromFew(length, length);
      const isFaint = Math.abs(block.value) + Math.abs(short.value) <= NEGLIGIBLE * this.magnitude;
      const slack = Math.min(short.error, 1e-3 * Math.abs(block.value)) + block.error;
      this.isSmooth = isFaint || Math.abs(short.value - block.value) <= slack;
    }
    return block;
  }

  /** A bound on all the terms from an index on, if they fall and are far too small to matter. */
  fadedBeyond(index: number): number | undefined {
    const allowed = NEGLIGIBLE * this.magnitude + 1e-290;
    let [bound, before] = [0, Math.max(logOf(this.term(index - 2)), logOf(this.term(index - 1)))];
    for (let i = 0; i + 1 < LOOKS.length; i++) {
      const pair = orRefusal(() => [this.terms(index * LOOKS[i]), this.terms(index * LOOKS[i] + 1)]);
      if (pair instanceof Refusal) return undefined;
      const height = Math.max(...pair.map(logOf));
      bound += index * LOOKS[i + 1] * Math.max(...pair.map(({ value, error }) => Math.abs(value) + error));
      if (!(height <= before && bound <= allowed)) return undefined;
      before = height;
    }
    return bound;
  }

  /**
   * The terms from an index on, where they can no longer be computed. Exponential factors that all but cancel look like
   * a power until long after that, so the terms must be geometric, or have faded and be falling as fast as ever.
   */
  geometricBeyond(index: number): Estimate {
    const ratioAt = (at: number): Estimate => divide(this.term(at - 1), this.term(at - 2));
    const last = this.term(index - 1);
    if (Math.abs(last.value) + last.error < 1e-100 * this.magnitude) return { value: 0, error: 1e-90 * this.magnitude };
    const [earlier, ratio] = [index / 2, index].map(ratioAt);
    const [margin, drift] = [1 - Math.abs(ratio.value), Math.abs(ratio.value - earlier.value) + ratio.error];
    // The ratio of nᵖ·rⁿ is still as far from r as it has come since half the index.
    if (!(margin > 10 * drift))
      throw new Refusal(
        `This sum does not settle before its parts are too large or too small to hold, near term ${index}. It may be infinite.`,
      );
    const value = (last.value * ratio.value) / (1 - ratio.value);
    return { value, error: Math.abs(value) * ((3 * drift) / margin + relativeError(last)) };
  }

  /** Twice the sum of the errors, if the terms have sunk into an error that does not shrink with them. */
  drowned(from: number, to: number): number | undefined {
    if (to - from < 16 || to > 2 * ONE_BY_ONE) return undefined;
    const terms = Array.from({ length: (to - from) / 4 }, (_, i) => this.term(to - 1 - i));
    if (!terms.every(({ value, error }) => error > 1e-100 && Math.abs(value) <= error)) return undefined;
    const noise = 4 * to * Math.max(...terms.map(({ error }) => error));
    return noise < 1e-3 * this.magnitude ? noise : undefined;
  }

  /**
   * A small power overtakes a logarithm only far beyond the terms that were added. There a block that doubles the
   * length, n·a(n), must not be dying away in a sum that seems to diverge, and must be in one that seems to settle.
   */
  requireNoTurn({ value }: Estimate): void {
    const logBlock = (k: number): number => {
      const term = this.terms(2 ** k);
      return term.log !== undefined || Math.abs(term.value) > 10 * term.error ? k * Math.LN2 + logOf(term) : NaN;
    };
    const blocks = orRefusal(() => FAR_DOUBLINGS.slice(-2).map(logBlock));
    if (blocks instanceof Refusal) return;
    // Past 2^53 every index is even, so the pairs of an alternating sum cannot be seen.
    const [even, odd] = [0, 1].map((i) => this.terms(2 ** 20 + i).value);
    if (!(Math.abs(even - odd) < 0.1 * Math.abs(even))) return;
    // The blocks of 1/(n log n), which only just diverges, fall by half from one of these to the next.
    const turns = Number.isFinite(value) ? blocks[1] > blocks[0] - 0.01 : blocks[1] < blocks[0] - 2 * Math.LN2;
    if (turns || orRefusal(() => willTurnFarOut(!Number.isFinite(value), logBlock)) === true)
      throw new Refusal(UNSETTLED);
  }

  /** Terms that were lost to underflow may have been on their way back up. */
  requireNoRevival(doublings: number): void {
    const samples = Array.from({ length: doublings }, (_, k) => this.known.get(2 ** k) ?? { value: 0, error: 1 });
    if (willRevive(samples)) throw new Refusal(UNSETTLED);
  }

  /** Pairs hide the swing of 1 − 1 + 1 − …, so terms of both signs must be seen to vanish. */
  requireNoSwing(doublings: number): void {
    const before = (k: number): number[] => [1, 2, 3, 4, 5, 6].map((back) => this.terms(2 ** k - back).value);
    if (Math.min(...before(doublings)) >= 0 || Math.max(...before(doublings)) <= 0) return;
    const heights = Array.from({ length: doublings - 2 }, (_, k) => Math.max(...before(k + 3).map(Math.abs)));
    if (heights.at(-1)! <= NEGLIGIBLE * this.magnitude) return;
    const samples = heights.map((value) => ({ value, error: 1e-12 * value }));
    if (limitOfSequence(samples, OSCILLATES).value !== 0) throw new Refusal(OSCILLATES);
  }
}
