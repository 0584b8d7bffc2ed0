/** Derivatives, as limits of difference quotients. */

import { EPSILON, type Estimate, exact, orRefusal, Refusal } from './estimate';
import { FEWEST_SAMPLES, limitOfSequence } from './extrapolation';
import {
  type Approach,
  beforeSnap,
  halvingsFor,
  joined,
  limitAt,
  OFF_BEAT,
  requirePassed,
  runOf,
  type Sampled,
  widestOf,
} from './limits';

const HIDDEN =
  'This derivative rests on sizes too rare to show in the transform, and may be infinite. Ask for the moment itself.';
const NO_DERIVATIVE = 'The slope does not settle here: there may be no derivative.';

/** The difference quotient of the given order, from order + 1 values that are a step apart. */
function differenceQuotient(values: Estimate[], step: number, place: number): Estimate {
  const slope = Math.abs((values[1].value - values[0].value) / step);
  let row = values.map(({ value, error }) => ({ value, error: error + EPSILON * (Math.abs(value) + slope * place) }));
  while (row.length > 1) {
    const last = row;
    row = last.slice(1).map(({ value, error }, i) => ({
      value: (value - last[i].value) / step,
      error: (error + last[i].error) / Math.abs(step),
    }));
  }
  return row[0];
}

/** Smaller steps would add nothing: the last few changes were lost in noise. */
function isDrowned(run: Estimate[]): boolean {
  const isLost = (sample: Estimate, i: number): boolean =>
    sample.error > 0 && Math.abs(sample.value - run[run.length - 6 + i].value) < sample.error;
  return run.length >= FEWEST_SAMPLES && run.slice(-5).every(isLost);
}

/**
 * Each side is taken alone, so that a kink shows, and the edge of the domain needs nothing special.
 * @param coarsest the step that a finite derivative of some order must be clear at, if that is known
 */
export function derivativeAt(
  given: Sampled,
  at: number,
  order: number,
  approach: Approach,
  coarsest?: (order: number) => number,
): Estimate {
  const { scales = [], side } = approach;
  const marks = [0, ...(approach.marks ?? []), ...scales];
  const known = new Map<number, Estimate | Refusal>();
  const f: Sampled = (t) => {
    const value = known.get(t) ?? orRefusal(() => given(t));
    known.set(t, value);
    if (value instanceof Refusal) throw value;
    return value;
  };
  const centre = orRefusal(() => f(at));
  // A transform is often 0/0 at the very point. The differences then start a step away.
  const isHole = centre instanceof Refusal;
  const level = isHole ? limitAt(f, at, approach) : centre;
  if (!Number.isFinite(level.value)) throw new Refusal('This is infinite here, and so has no derivative.');
  const widest = Math.max(Math.abs(at), 2, ...(at === 0 ? [widestOf(scales), scales[0] ?? 0] : []));
  const start = OFF_BEAT * 2 ** Math.ceil(Math.log2(widest));

  // Far from its scales a slope is level too, and looks as if it had settled.
  const finest = Math.min(start, ...scales.map((scale) => Math.min(scale, 1 / scale)));
  const isSpent = (run: Estimate[]): boolean =>
    isDrowned(run) &&
    (run.length > Math.log2(start / finest) + FEWEST_SAMPLES ||
      (run.at(-1)!.error > Math.abs(run.at(-1)!.value) &&
        run.some(({ value, error }) => Math.abs(value) > 100 * error) &&
        run.at(-1)!.error > run.at(-2)!.error));

  const ofOrder = (n: number, phase = 1): Estimate => {
    const quotient = (step: number): Estimate => {
      const values = Array.from({ length: n + 1 }, (_, i) => f(at + (i + Number(isHole)) * step));
      return values.find(({ value }) => !Number.isFinite(value)) ?? differenceQuotient(values, step, Math.abs(at));
    };
    const count = halvingsFor(at, start, marks) + (at ? 0 : 20);
    const runs = (side ? [side] : [-1, 1]).map((sign) =>
      beforeSnap(
        runOf((k) => quotient((sign * phase * start) / 2 ** k), count, isSpent),
        count,
      ),
    );
    if (!runs.some((run) => Array.isArray(run)))
      throw runs.findLast((run) => run instanceof Refusal) ?? new Refusal(NO_DERIVATIVE);
    const what = n === 1 ? 'the slope' : `the derivative of order ${n}`;
    return joined(
      runs,
      (run) => {
        const limit = limitOfSequence(run, NO_DERIVATIVE);
        const isHidden = coarsest && start / 2 ** (run.reach ?? count) > coarsest(n + Number(isHole));
        if (isHidden && Number.isFinite(limit.value)) throw new Refusal(HIDDEN);
        return requirePassed(limit, run, start, at === 0 ? scales : [], NO_DERIVATIVE);
      },
      (sides) => `There is a kink or a jump here: ${what} is ${sides}.`,
    );
  };
  let result = exact(0);
  for (let n = 1; n <= order; n++) {
    const found = orRefusal(() => ofOrder(n));
    // At a high order few steps are both small and clear of the noise, and other steps may give one more.
    const isMarginal = found instanceof Refusal && n > 2 && found.message === NO_DERIVATIVE;
    if (found instanceof Refusal && !isMarginal) throw found;
    result = found instanceof Refusal ? ofOrder(n, Math.sqrt(OFF_BEAT)) : found;
  }
  if (!Number.isFinite(result.value)) {
    const near = orRefusal(() => limitAt(f, at, approach));
    if (near instanceof Refusal || !(Math.abs(near.value - level.value) <= near.error + level.error))
      throw new Refusal('There is a jump here, and so no derivative.');
  }
  return result;
}
