/**
 * E[g(V)] for a variable V of the queue. The part of g that is a polynomial or an exponential for large values comes
 * from the moments and the transform of V. The rest comes from its tail: E[g(V)] = g(0) + ∫ P(V > t) dg(t).
 */

import { followOpenEnd, integrateCostly } from '../numerics/costly-integral';
import { simplest } from '../numerics/decimal';
import { add, EPSILON, type Estimate, exact, infinite, multiply, Refusal, scale } from '../numerics/estimate';
import { logMesh } from '../numerics/gauss';
import { once } from '../numerics/memo';
import { integrate } from '../numerics/quadrature';
import { sumOfTerms } from '../numerics/series';
import { edgesFor, slopeOf } from '../numerics/slope';
import { NoFormula } from '../queue/no-value';
import { constantIn, type FarForm, formAt, type FormTerm } from './far-form';
import { requireNoSingularity } from './singularities';
import { type SizeFunction, survey } from './size-function';
import type { QueueRandom } from './values';

export interface Mapping {
  map: SizeFunction;
  form?: FarForm;
  /** The form holds only beyond the last break of the map. */
  isPiecewise: boolean;
}

type Plain = (t: number) => number;

/** The share of the result that the earliest times may leave in doubt. */
const NEGLECTED = 1e-8;
/** How far, as a share of a break, its two sides are from it; and how far rounding may move it. */
const BESIDE = 1e-12;
const BLURRED = 1e-10;
/** Each threshold of a simulated variable is a run of its own. */
const MOST_RUNS = 12;
/** Far enough out to show how fast a function grows. */
const FAR = 1e30;
/** A heavy tail is followed to 1.5 to this power times the mean. */
const MOST_STEPS = 40;

function tailOf(variable: QueueRandom): (t: number) => Estimate {
  const { above, isSimulated, label } = variable;
  if (!above) throw new NoFormula(`Sojourn has no formula for the distribution of ${label}.`);
  const seen = new Set<number>();
  return (t) => {
    if (isSimulated && seen.add(t).size > MOST_RUNS) throw cannotSimulate(variable);
    return above(t);
  };
}

function cannotSimulate({ label }: QueueRandom): Refusal {
  return new Refusal(`This function of ${label} cannot be simulated. Its mean, variance and probabilities can.`);
}

function requireIntegrable(variable: QueueRandom): void {
  if (variable.isSimulated) throw cannotSimulate(variable);
  if (variable.hasSlowTail)
    throw new Refusal(
      `Sojourn has no formula for this function of ${variable.label} over all jobs. Give a size, or ask for its variance or a probability.`,
    );
}

function meanOfTerm(variable: QueueRandom, { power, rate }: FormTerm): Estimate | undefined {
  if (rate.value !== 0) return power === 0 ? variable.transform?.(rate) : undefined;
  if (power < 2) return power === 0 ? exact(1) : variable.mean();
  if (power > 2) return variable.moment?.(power);
  if (!variable.variance) throw new NoFormula(`Sojourn has no formula for the variance of ${variable.label}.`);
  return add(variable.variance(), multiply(variable.mean(), variable.mean()));
}

function meanOfForm(variable: QueueRandom, form: FarForm): Estimate | undefined {
  let total = exact(0);
  for (const term of form) {
    const mean = meanOfTerm(variable, term);
    if (!mean) return undefined;
    total = add(total, multiply(term.coefficient, mean));
    // The first term outgrows the others.
    if (!Number.isFinite(total.value)) break;
  }
  return total;
}

/** A time so early that the tail and g have all but not moved. Each halving of it costs an inversion. */
function firstTime(variable: QueueRandom, g: Plain, usual: number): number {
  const least = 1e-9 * usual;
  if (variable.isSimulated || variable.hasSlowTail) return least;
  const above = tailOf(variable);
  const moved = (t: number): number => Math.abs(g(t) - g(Number.MIN_VALUE));
  const allowed =
    NEGLECTED * Math.max(...[1e-4, 1e-2, 0.5].map((share) => moved(share * usual))) * above(usual / 2).value;
  let time = 1e-3 * usual;
  while (time > least && moved(time) * (above(0).value - above(time).value) > allowed) time /= 8;
  return time;
}

/** dg(t)/dt · P(V > t), for a g that is smooth between two times. */
function integrandOf(variable: QueueRandom, g: Plain, from: number, to: number): (t: number) => Estimate {
  const above = tailOf(variable);
  return (t) => {
    const slope = slopeOf(g, t, from, to);
    if (slope.value === 0) return exact(0);
    requireIntegrable(variable);
    return multiply(above(t), slope);
  };
}

/** ∫ P(V > t) dg(t) over [0, end], where g is smooth between the breaks. */
function overTimes(variable: QueueRandom, g: Plain, breaks: number[], end: number): Estimate {
  const above = tailOf(variable);
  // Rounding can make a comparison turn several times in one place.
  const isApart = (t: number, i: number, all: number[]): boolean => i === 0 || t > all[i - 1] * (1 + 4 * BESIDE);
  const edges = [0, ...[...breaks.filter((t) => t < end), end].filter(isApart)];
  const start = firstTime(variable, g, Math.min(edges[1], variable.mean().value || 1));
  // A slope below the last digit of g is not seen.
  let total: Estimate = { value: 0, error: EPSILON * Math.abs(g(start)) };
  const jump = (from: number, to: number, chance: () => Estimate): void => {
    const size = g(to) - g(from);
    if (size !== 0) total = add(total, scale(chance(), size));
  };
  jump(0, Number.MIN_VALUE, () => above(0));
  jump(Number.MIN_VALUE, start, () => ({
    ...above(start),
    error: above(0).value - above(start).value + above(start).error,
  }));
  edges.slice(1).forEach((edge, i) => {
    const [from, to] = [i === 0 ? start : edges[i] * (1 + BESIDE), edge * (1 - BESIDE)];
    // Where a comparison only just turns, rounding blurs its place.
    const blur = Math.min(BLURRED * edge, (to - from) / 4);
    const [low, high] = [i === 0 ? from : from + Math.min(blur, BLURRED * from), to - blur];
    if (from < to) {
      jump(from, low, () => above(from));
      total = add(total, integrateCostly(integrandOf(variable, g, low, high), edgesFor(g, low, high)));
      jump(high, to, () => above(to));
    }
    const isJump =
      Math.abs(g(edge) - g(to)) > 1e3 * BESIDE * (Math.abs(g(edge)) + Math.abs(edge * slopeOf(g, to, from, to).value));
    jump(to, edge, () => (isJump ? add(above(edge), variable.exactly!(edge)) : above(edge)));
    jump(edge, edge * (1 + BESIDE), () => above(edge));
  });
  return total;
}

/** Σ (g(n + 1) − g(n))·P(V > n). */
function overCounts(variable: QueueRandom, g: Plain, breaks: number[], count: number): Estimate {
  const above = tailOf(variable);
  const term = (n: number): Estimate => {
    const [before, after] = [g(n), g(n + 1)];
    if (after === before) return exact(0);
    return multiply(above(n), { value: after - before, error: EPSILON * (Math.abs(after) + Math.abs(before)) });
  };
  return sumOfTerms(term, count, { marks: breaks });
}

/** Whether g grows at least as the power at which the moments of V become infinite. Nothing where that is in doubt. */
function outgrowsTail(map: SizeFunction, index: Estimate): boolean | undefined {
  const [first, middle, last] = [1e100, 1e200, 1e300].map((t) => map.wide(t).log);
  if (last === -Infinity) return false;
  const [earlier, power] = [middle - first, last - middle].map((rise) => rise / Math.log(1e100));
  if (!Number.isFinite(power)) return undefined;
  // A logarithmic factor shows as a drift.
  const doubt =
    index.error + (Math.abs(power - earlier) < 1e-10 ? 0 : Math.min(5 * Math.abs(power - earlier), power / 2));
  return Math.abs(power - index.value) < doubt ? undefined : power > index.value - 1e-10;
}

function decayRateIfKnown(variable: QueueRandom): Estimate | undefined {
  try {
    return variable.decayRate?.();
  } catch (error) {
    if (error instanceof NoFormula) return undefined;
    throw error;
  }
}

/** The same integral to ∞. Beyond the last time at which the tail is clear of its error, the rest is bounded or taken as a power. */
function overAllTimes(variable: QueueRandom, map: SizeFunction, g: Plain, breaks: number[]): Estimate {
  if (variable.isSimulated) throw cannotSimulate(variable);
  const [above, index] = [tailOf(variable), variable.tailIndex?.()];
  const unresolved = new Refusal(`This mean rests on the far tail of ${variable.label}, which cannot be resolved.`);
  const endless = {
    ...infinite('The function grows faster than the tail falls.'),
    value: Math.sign(map.wide(FAR).value) * Infinity,
  };
  const outgrows = index && index.value < Infinity ? outgrowsTail(map, index) : index && false;
  if (outgrows) return endless;
  const growth = map.wide(FAR).log / FAR;
  const rateIfLight = once(() => decayRateIfKnown(variable));
  const steepest = growth > 1e-20 && rateIfLight();
  if (steepest && growth > (steepest.value + steepest.error) * (1 + 1e-9)) return endless;

  requireIntegrable(variable);
  const mean = variable.mean().value;
  let end = mean > 0 && mean < Infinity ? mean : 1;
  const size = Math.max(Math.abs(g(0)), Math.abs(g(end / 100)), Math.abs(g(end)) || 0);
  const most = (t: number): number => above(t).value + above(t).error;
  /** The most that the times beyond this one can add. */
  const left = (t: number): number => {
    const further = logMesh([t, Math.max(FAR, 2 * t)], 0.5).concat(breaks.filter((later) => later > t));
    return most(t) * Math.max(...further.map((later) => Math.abs(map.wide(later).value - g(t))));
  };
  // A tail that is still large is blurred only by a kink, which passes.
  const isClear = ({ value, error }: Estimate): boolean => value > Math.max((value > 1e-6 ? 2 : 30) * error, 1e-16);
  for (let k = 0; k < MOST_STEPS && !(left(end) < 1e-12 * size) && isClear(above(1.5 * end)); k++) end *= 1.5;
  const body = (): Estimate => overTimes(variable, g, breaks, end);
  if (left(end) < 1e-6 * size) return add(body(), { value: 0, error: left(end) });

  const [last, decay] = [most(end), rateIfLight()];
  if (!decay || !(decay.value - decay.error > Math.max(growth, 0))) {
    // Only a g that grows as a power, and more slowly than the tail falls, is followed without a decay rate.
    const from = Math.max(end / 256, Math.min(mean, end / 4), 1.01 * (breaks.at(-1) ?? 0));
    const isTame = outgrows === false && map.wide(1e300).log < 1e5;
    const margin = index && index.value - (map.wide(1e300).log - map.wide(1e200).log) / Math.log(1e100);
    const limit = margin && margin < Infinity ? margin : undefined;
    const open = isTame && followOpenEnd(integrandOf(variable, g, from / 1.01, Infinity), from, 2, 0, limit);
    if (!open && !index)
      throw new NoFormula(
        `Sojourn has no formula for how fast the tail of ${variable.label} falls, which this mean rests on.`,
      );
    if (!open) throw unresolved;
    return add(overTimes(variable, g, breaks, open.end), open.beyond);
  }
  const rate = Math.min(decay.value, Math.log(above(end / 1.5).value / above(end).value) / (end / 3));
  const excess = (u: number): number => Math.exp(map.wide(end + u).log - rate * u) * rate;
  const rest = last * (integrate(excess, 0, Infinity, [1 / rate]).value + Math.abs(g(end)));
  if (!Number.isFinite(rest)) throw unresolved;
  return add(body(), { value: 0, error: 2 * rest });
}

/** exp(t^0.01) passes a heavy tail, and exp(t^1.01) an exponential one, only long after either can be computed. */
function requireNoLateGain(variable: QueueRandom, map: SizeFunction): void {
  const [near, middle, far] = [1e75, 1e150, 1e300].map((t) => map.wide(t).log);
  // The logarithm of a power rises twice as much over the second stretch.
  if (!(far > 100 && far - middle > 2.1 * (middle - near))) return;
  const isLight = !variable.isCount && (decayRateIfKnown(variable)?.value ?? 0) > 0;
  if (!isLight || far / 1e300 > (1 + 1e-6) * (middle / 1e150))
    throw new Refusal(`This mean rests on the far tail of ${variable.label}, which cannot be resolved.`);
}

export function expectationOver(variable: QueueRandom, { map, form, isPiecewise }: Mapping): Estimate {
  const ofForm = form && meanOfForm(variable, form);
  if (ofForm && (!isPiecewise || !Number.isFinite(ofForm.value))) return ofForm;
  const found = survey(map.wide, 0, Infinity, [1]);
  if (found.lostAt) throw new Refusal(`This function of ${variable.label} jumps too often to follow.`);
  const { least = 0 } = variable;
  const breaks = [...new Set([least, ...found.breaks.map((t) => simplest(t, 1e-14 * t))])].filter(
    (t) => t >= least && t > 1e-200 && t < 1e200,
  );
  if (!variable.isCount) requireNoSingularity(map, breaks, variable.label, (t) => t > least);
  // A constant is left in, so that a small probability is not the difference of two large ones.
  const known = ofForm && !constantIn(form) ? form : [];
  const g: Plain = (time) => {
    const t = Math.max(time, least);
    const value = map.at(t) - formAt(known, t);
    if (Number.isFinite(value)) return value;
    if (variable.isSimulated) throw cannotSimulate(variable);
    throw new Refusal(
      `This function of ${variable.label} has no finite value at ${t < 1e-300 ? 0 : t.toPrecision(4)}.`,
    );
  };
  const start = add(exact(g(0)), known.length > 0 ? ofForm! : exact(0));
  const end = breaks.at(-1) ?? 1;
  if (ofForm)
    return add(
      start,
      variable.isCount ? overCounts(variable, g, breaks, Math.floor(end) + 1) : overTimes(variable, g, breaks, end),
    );
  if (!variable.isCount) {
    const total = add(start, overAllTimes(variable, map, g, breaks));
    if (Number.isFinite(total.value)) requireNoLateGain(variable, map);
    return total;
  }
  requireNoLateGain(variable, map);
  // Growth beyond any power could come from counts too rare to resolve.
  if (map.wide(1e9).log > 500)
    throw new Refusal(`This mean rests on the far tail of ${variable.label}, which cannot be resolved.`);
  return add(start, overCounts(variable, g, breaks, Infinity));
}
