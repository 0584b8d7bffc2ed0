/** Limits of a function that is known only by its values, each with its error. */

import { EPSILON, type Estimate, orRefusal, Refusal } from './estimate';
import { FEWEST_SAMPLES, limitOfSequence } from './extrapolation';
import { brief } from './format';
import { FAR_DOUBLINGS, hasTurned, willRevive, willTurn, willTurnFarOut } from './late-turn';

/** It throws a Refusal outside its domain. */
export type Sampled = (at: number) => Estimate;
export type Side = -1 | 1;

export interface Approach {
  /** Numbers at which the function may change character. It is followed well beyond them. */
  marks?: readonly number[];
  /** Marks that the function is sure to change at. Until they are passed, growth is no sign that it has no bound. */
  scales?: readonly number[];
  /** Both, unless given. */
  side?: Side;
  /** Toward ∞, only whole numbers are tried. */
  isCount?: boolean;
}

/** The step is halved this often, unless a mark asks for more. It leaves a few digits of the distance to a point near 1. */
const HALVINGS = 40;
/** How many halvings beyond the furthest mark. */
const CLEARANCE = 24;
/** Not a short fraction, so that the samples do not keep time with a periodic function. */
export const OFF_BEAT = Math.SQRT1_2;
const NO_LIMIT = 'This does not settle: it has no limit, or nears it too slowly to tell.';

export type Samples = Estimate[] & {
  /** The halvings that were done before the last sample that stood clear of its error. */
  reach?: number;
  /** Takes another, after so many halvings. */
  sample(k: number): Estimate;
};

/** What was found on one side: samples, or else the infinity or the refusal that fills it. */
export type Run = Samples | Estimate | Refusal;

/** A value that has settled is not overturned by an ∞ in the last digits, where a pole is taken for reached. */
function isLevel(run: Estimate[]): boolean {
  const [earlier, last] = [run.at(-FEWEST_SAMPLES)!, run.at(-1)!];
  return Math.abs(last.value - earlier.value) < 1e-3 * Math.abs(last.value) + last.error;
}

function endsRun(next: Estimate | Refusal, run: Estimate[]): boolean {
  return next instanceof Refusal ? run.length >= 2 * FEWEST_SAMPLES : run.length >= 4 * FEWEST_SAMPLES && isLevel(run);
}

/** The last unbroken run of finite samples. Early ones may lie outside the domain, and late ones beyond a method's reach. */
export function runOf(sample: (k: number) => Estimate, count: number, isSpent?: (run: Estimate[]) => boolean): Run {
  const empty = (): Samples => Object.assign([], { sample });
  let run = empty();
  let fault: Estimate | Refusal = new Refusal(NO_LIMIT);
  for (let k = 0; k < count && !isSpent?.(run); k++) {
    const next = orRefusal(() => sample(k));
    if (!(next instanceof Refusal) && Number.isFinite(next.value)) {
      run.push(next);
      if (Math.abs(next.value) > 100 * next.error) run.reach = k;
    } else if (endsRun(next, run)) break;
    else [run, fault] = [empty(), next];
  }
  return run.length >= FEWEST_SAMPLES ? run : fault;
}

/** After so many halvings the step is below 1e-8 of the point. */
const NEAR_HALVINGS = 27;

/** A time within rounding of an atom is taken to be at it. So a run that ends in a jump and then stays is cut before it. */
export function beforeSnap(run: Run, count: number): Run {
  if (!Array.isArray(run) || count > HALVINGS) return run;
  const change = (k: number): number => Math.abs(run[k].value - run[k - 1].value);
  const jump = run.findLastIndex(
    (each, k) => k > 1 && change(k) > 1e-3 * Math.abs(run[k - 1].value) + 100 * each.error + 100 * run[k - 1].error,
  );
  const isLate = jump >= NEAR_HALVINGS && jump < run.length - 1 && change(jump) > change(jump - 1);
  return isLate && change(jump + 1) < 1e-3 * change(jump) + run[jump + 1].error + run[jump].error
    ? Object.assign(run.slice(0, jump), { sample: run.sample, reach: Math.min(run.reach ?? 0, jump - 1) })
    : run;
}

/** The limit that the sides share. One where the function is infinite or has no value counts only if the other is no better. */
export function joined(runs: Run[], settle: (run: Samples) => Estimate, differ: (sides: string) => string): Estimate {
  const settled = runs.filter((run) => Array.isArray(run)).map(settle);
  const found = settled.length > 0 ? settled : runs.filter((run): run is Estimate => 'value' in run);
  if (found.length === 0) throw runs.at(-1) as Refusal;
  const [below, above = below] = found;
  const gap = below.value === above.value ? 0 : Math.abs(below.value - above.value);
  if (gap > below.error + above.error)
    throw new Refusal(differ(`${brief(below.value, 6)} from below and ${brief(above.value, 6)} from above`));
  return below.error < above.error ? below : above;
}

/** How many halvings of `start` bring a step well inside every mark's distance from the point, and its reciprocal. */
export function halvingsFor(point: number, start: number, marks: readonly number[]): number {
  const scales = marks.map((mark) => Math.abs(Math.log2(Math.abs(mark - point)))).filter(Number.isFinite);
  const wanted = Math.max(HALVINGS, Math.log2(start) + CLEARANCE + Math.max(0, ...scales));
  return Math.min(wanted, 400, Math.log2(start / (1e3 * EPSILON * Math.abs(point))));
}

/** The limit of a run toward 0 or ∞ is infinite only if the run was clear of its noise past every scale, or its reciprocal. */
export function requirePassed(
  limit: Estimate,
  { reach = 0 }: Samples,
  start: number,
  scales: readonly number[],
  failure: string,
): Estimate {
  const passed = reach - Math.log2(start);
  if (Number.isFinite(limit.value) || scales.every((scale) => passed > Math.abs(Math.log2(scale)) + 4)) return limit;
  throw new Refusal(failure);
}

/** The first step toward 0. A transform of tiny sizes changes only at a large s. */
export function widestOf(scales: readonly number[]): number {
  return Math.max(1, ...scales.map((scale) => 2 ** Math.floor(-Math.log2(scale))));
}

/** Steps that halve keep time with a function of log₂ t, so one sample is taken between two of them. */
const OFF_STEP = 0.57;

function isOffCourse(between: Estimate, limit: Estimate, run: Estimate[]): boolean {
  const distances = run.map(({ value, error }) => Math.abs(value - limit.value) + error);
  const last = run.findLastIndex(({ value, error }) => Math.abs(value) > 100 * error);
  const allowed =
    10 * Math.max(...(last < 0 ? distances : distances.slice(Math.max(0, last - 3), last + 1))) +
    between.error +
    limit.error;
  return Number.isFinite(limit.value) && Math.abs(between.value - limit.value) > allowed + 1e-9 * Math.abs(limit.value);
}

/** The logarithm of a sample, which may be out of range. NaN if it is not clear of its error. */
function logOf(sample: () => Estimate & { log?: number }): number {
  const found = orRefusal(sample);
  if (found instanceof Refusal) return NaN;
  return found.log ?? (Math.abs(found.value) > 1e9 * found.error ? Math.log(Math.abs(found.value)) : NaN);
}

export function limitAt(f: Sampled, to: number, { scales = [], side, isCount, ...approach }: Approach): Estimate {
  const marks = [0, ...(approach.marks ?? []), ...scales];
  const settle = (run: Samples): Estimate => {
    const limit = limitOfSequence(run, NO_LIMIT);
    // Only 0 and ∞ can be approached without end.
    const further = to === 0 || !Number.isFinite(to) ? FAR_DOUBLINGS : [];
    const far = further
      .filter((k) => k > (run.reach ?? 0))
      .map((k) => orRefusal(() => run.sample(k)))
      .filter((each) => 'value' in each);
    const between = orRefusal(() => run.sample((run.reach ?? FEWEST_SAMPLES) - OFF_STEP));
    if (!(between instanceof Refusal) && isOffCourse(between, limit, run)) throw new Refusal(NO_LIMIT);
    if (hasTurned(limit, run, far) || willTurn(limit, run) || (!Number.isFinite(to) && willRevive(run)))
      throw new Refusal(NO_LIMIT);
    const isSlow =
      far.length === FAR_DOUBLINGS.length && (!Number.isFinite(limit.value) || (limit.value === 0 && limit.note));
    if (isSlow && willTurnFarOut(limit.value !== 0, (k) => logOf(() => run.sample(k)))) throw new Refusal(NO_LIMIT);
    return requirePassed(limit, run, to === 0 ? widestOf(scales) : 1, further.length > 0 ? scales : [], NO_LIMIT);
  };
  const differ = (sides: string): string =>
    `There is no limit: this tends to ${sides}. Choose one with side = -1 or 1.`;
  if (!Number.isFinite(to)) {
    const count = Math.min(halvingsFor(0, 256, marks), isCount ? 52 : Infinity);
    const far = (place: (k: number) => number): Run =>
      beforeSnap(
        runOf((k) => f(Math.sign(to) * place(k)), count),
        count,
      );
    const runs = isCount
      ? [far((k) => 2 * Math.round(2 ** k)), far((k) => 2 * Math.round(2 ** k) + 1)]
      : [far((k) => OFF_BEAT * 2 ** k)];
    // Values that overflow for a while, as those of x¹⁰⁰·exp(−x^0.1) do, may still come back.
    const logAt = (k: number): number => logOf(() => f(Math.sign(to) * 2 ** k));
    const overflows = runs.some((run) => 'log' in run);
    if (overflows && (!(logAt(FAR_DOUBLINGS.at(-1)!) > 700) || willTurnFarOut(true, logAt)))
      throw new Refusal(NO_LIMIT);
    return joined(runs, settle, () => 'There is no limit: even and odd numbers lead to different ones.');
  }
  const start = (Math.abs(to) || widestOf(scales)) * OFF_BEAT;
  const near = (sign: Side): Run => {
    let previous = NaN;
    const sample = (k: number): Estimate => {
      const step = start / 2 ** k;
      const { value, error } = f(to + sign * step);
      // The point is placed only to a double.
      const blur = (2 * Math.abs(value - previous) * EPSILON * Math.abs(to)) / step;
      previous = value;
      return { value, error: error + (Number.isFinite(blur) ? blur : 0) };
    };
    const count = halvingsFor(to, start, marks);
    return to === 0 ? runOf(sample, count) : beforeSnap(runOf(sample, count), count);
  };
  return joined((side ? [side] : ([-1, 1] as const)).map(near), settle, differ);
}
