/**
 * Sums of many terms, or of infinitely many. The first are added one by one. Then come blocks that double in length,
 * each summed from a few of its terms where they are smooth, and the totals after each block are extrapolated.
 */

import { add, divide, type Estimate, exact, Refusal, relativeError, subtract } from './estimate';
import { limitOfSequence } from './extrapolation';
import { willTurn } from './late-turn';
import {
  logOf,
  ONE_BY_ONE,
  OSCILLATES,
  OutOfRange,
  OutOfReach,
  PANELS,
  Summation,
  type Term,
  type Terms,
  Unbounded,
  UNSETTLED,
} from './summation';

/** What is known of the terms beforehand. */
interface Known {
  /** Indices at which they may change character. Those near each are added one by one. */
  marks?: readonly number[];
  /** Those of the marks at which they are sure to. */
  lone?: readonly number[];
  /** They have no narrow peak far from their bulk. */
  isProduct?: boolean;
  /** They are a formula, which can be tried however far out. */
  isElementary?: boolean;
}

/** A sum of at most so many terms is added term by term. */
export const SHORT_SUM = 8 * ONE_BY_ONE;
/** An infinite sum is followed for 2^30 pairs, or for 2^16 times as far as its furthest mark, up to 2^50. */
const [FEWEST_DOUBLINGS, CLEARANCE, MOST_DOUBLINGS] = [30, 16, 50];
const DIVERGES = 'The sum diverges.';

/** The sum that has met an infinite term. If that is only too large to hold, the terms far out decide. */
function unbounded({ term }: Unbounded, terms: Terms, count: number): Estimate {
  const isOverflow = term.log !== undefined;
  const far = count === Infinity ? [0, 1, 2, 3].map((i) => terms(2 ** 40 + i)) : [];
  if (isOverflow && !far.some((later) => logOf(later) > 0))
    throw new Refusal('This sum is finite, but it or its terms are too large to hold: the limit is about 1e308.');
  const near = isOverflow ? [] : Array.from({ length: Math.min(count, 64) }, (_, index) => terms(index));
  if ([...near, ...far].some(({ value }) => value === -term.value)) throw new Refusal(OSCILLATES);
  return { value: term.value, error: 0, note: isOverflow ? DIVERGES : (term.note ?? 'A term of the sum is infinite.') };
}

function finiteSum(summation: Summation, count: number): Estimate {
  if (count <= SHORT_SUM) return summation.oneByOne(0, count);
  let [total, done] = [summation.oneByOne(0, 2), 1];
  // A block also looks at the pair after it.
  const fits = (length: number): boolean => 2 * (done + length + 1) <= count;
  for (; fits(done); done *= 2) total = add(total, summation.doubling(done));
  for (let length = done; length > PANELS; length /= 2)
    if (fits(length)) [total, done] = [add(total, summation.block(done, length)), done + length];
  return add(total, summation.oneByOne(2 * done, count));
}

function infiniteSum(summation: Summation, { marks = [], lone = [], isProduct, isElementary }: Known): Estimate {
  const reach = Math.max(FEWEST_DOUBLINGS, CLEARANCE + Math.log2(Math.max(1, ...marks)));
  const totals = [summation.oneByOne(0, 2)];
  for (let length = 1; totals.length <= Math.min(reach, MOST_DOUBLINGS); length *= 2) {
    try {
      totals.push(add(totals.at(-1)!, summation.doubling(length)));
    } catch (error) {
      const isCutShort = error instanceof OutOfReach && length >= ONE_BY_ONE / 2;
      if (!isCutShort || marks.some((mark) => mark >= length)) throw error;
      if (error instanceof OutOfRange) return add(totals.at(-1)!, summation.geometricBeyond(2 * length));
      break;
    }
    const noise = lone.every((mark) => mark < 2 * length) ? summation.drowned(2 * length, 4 * length) : undefined;
    const mayFade = isProduct && length >= 8 && length < ONE_BY_ONE && marks.every((mark) => mark < 2 * length);
    const rest = noise ?? (mayFade ? summation.fadedBeyond(4 * length) : undefined);
    if (rest !== undefined) return add(totals.at(-1)!, { value: 0, error: rest });
  }
  summation.requireNoSwing(totals.length);
  const sum = limitOfSequence(totals, UNSETTLED);
  if (isElementary) summation.requireNoTurn(sum);
  else if (Number.isFinite(sum.value)) summation.requireNoRevival(totals.length);
  if (Number.isFinite(sum.value)) return sum;
  const blocks = totals.slice(1).map((total, i) => ({ value: total.value - totals[i].value, error: total.error }));
  if (willTurn(sum, blocks)) throw new Refusal(UNSETTLED);
  return { ...sum, note: DIVERGES };
}

/** a/(1 − r), for terms known to be a·rⁿ. Nothing if they are out of range, or r is not clearly between −1 and 1. */
export function geometricSum(terms: Terms): Estimate | undefined {
  const [first, second] = [terms(0), terms(1)];
  const isClear = ({ value, error }: Term): boolean =>
    Math.abs(value) > Math.max(1e-290, 1e3 * error) && Math.abs(value) < 1e290;
  if (!isClear(first) || !isClear(second)) return undefined;
  const ratio = divide(second, first);
  const margin = 1 - Math.abs(ratio.value);
  // The error of a common factor cancels in r, but is counted. Where that matters, adding the terms is sharper.
  const isSharp = margin > 1e-6 && ratio.error < margin * Math.max(1e-12, 10 * relativeError(first));
  return isSharp ? divide(first, subtract(exact(1), ratio)) : undefined;
}

/** The sum of `count` terms, which may be infinitely many. */
export function sumOfTerms(terms: Terms, count: number, known: Known): Estimate {
  if (count <= 0) return exact(0);
  const summation = new Summation(terms, known.marks ?? []);
  try {
    const sum = count === Infinity ? infiniteSum(summation, known) : finiteSum(summation, count);
    if (Number.isFinite(sum.value) || sum.note) return sum;
    throw new Refusal('This sum is too large to hold: the limit is about 1e308.');
  } catch (error) {
    if (error instanceof Unbounded) return unbounded(error, terms, count);
    throw error;
  }
}
