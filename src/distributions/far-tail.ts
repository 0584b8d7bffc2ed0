/** The tail beyond the sizes at which a double can hold it, and what a function of the size adds up to out there. */

import { add, type Estimate, Refusal, scale, widen } from '../numerics/estimate';
import { logMesh } from '../numerics/gauss';
import { perObject } from '../numerics/memo';
import { closeAsPower, integrateMesh } from '../numerics/quadrature';
import { firstWhere } from '../numerics/roots';
import * as wide from '../numerics/wide';
import type { DistributionFunction } from './distribution-function';
import type { Continuous, PowerTail } from './spec';
import { cutOf } from './underflow';

/** A function of the size that can be followed to where it overflows. */
export interface FarFunction {
  at(x: number): wide.Wide;
  /** Every size at which it changes character, in order. */
  breaks: readonly number[];
}

/** Bounds on −ln P(X > x), for x beyond `end`, the last size at which it was measured. */
interface Depth {
  end: number;
  least(x: number): number;
  most(x: number): number;
}

const DEEPEST = 430;
const FURTHEST = 1e300;
/** A part below this is left in the error, even if it is all there is. */
const LOST = 1e-149;
/** A power tail is integrated this far, which leaves room for its integrand to be small. */
const CLOSED_AT = 1e250;

export const UNSETTLED = 'The expectation does not settle in the tail: it may be infinite.';

/** For a light or heavy tail. It is taken to go on as a power of x − shift, with the drift of that power as the doubt. */
const depthOf = perObject((distribution: DistributionFunction): Depth => {
  const { tail, atoms, continuous } = distribution;
  const depth = continuous?.max === Infinity ? DEEPEST : Math.min(DEEPEST, -Math.log(atoms.masses[cutOf(atoms)]));
  const [first, second, third, end] = [8, 4, 2, 1].map((part) => distribution.upperQuantile(Math.exp(-depth / part)));
  if (tail.kind === 'light' && tail.rate < Infinity) {
    const slowest = Math.min(tail.rate, depth / 2 / (end - third));
    const fastest = tail.rate * (tail.doubt ? 1.02 : 1 + 1e-9);
    return { end, least: (x) => depth + slowest * (x - end), most: (x) => depth + fastest * (x - end) };
  }
  const powerOver = (a: number, b: number, c: number): number => 1 / Math.max(0, Math.log2((c - b) / (b - a)));
  const power = Math.min(powerOver(second, third, end), 50);
  const drift = power - Math.min(powerOver(first, second, third), 50);
  const isWhole = Math.abs(power - Math.round(power)) <= 5 * Math.abs(drift) && Math.abs(drift) < 0.02 * power;
  let [low, high] = isWhole
    ? [Math.round(power), Math.round(power)]
    : [power + 5 * Math.min(drift, 0), power + 5 * Math.max(drift, 0)];
  // A lighter part of a mixture can hide a heavy tail all the way to here.
  if (tail.kind === 'heavy' && high >= 1) [low, high] = [0, 0.99];
  // A tail that is lighter than every exponential may be so by a logarithm only, as Poisson's is.
  if (tail.kind === 'light' && !continuous) [low, high] = [1, Math.max(high, 1.5)];
  const reach = (end - third) / (1 - 2 ** (-1 / power));
  const grown = (x: number, by: number): number => depth * (1 + (x - end) / reach) ** by;
  const index = depth / 2 / Math.log(end / third);
  return {
    end,
    least: (x) => Math.max(depth + index * Math.log(x / end), low > 0 ? grown(x, low) : 0),
    most: (x) => 1.1 * grown(x, high * (1 + 1e-9)),
  };
});

const headOf = perObject((part: Continuous): number =>
  firstWhere((x) => part.below(x) > Math.exp(-DEEPEST), 0, part.max),
);

/** The survival function of a power tail, or its density. */
export function powerTailAt({ terms }: PowerTail, x: number, isDensity: boolean): wide.Wide {
  return terms
    .map(({ weight, scale: size, index }) => {
      const log = Math.log(weight) + index * (Math.log(size) - Math.log(x));
      return wide.fromLog(isDensity ? log + Math.log(index / x) : log);
    })
    .reduce(wide.add);
}

/** A bound on the density at sizes too rare to hold: it falls toward 0 at least as the power that it has above them. */
function fadedHeadAt(distribution: DistributionFunction, x: number): wide.Wide | undefined {
  const part = distribution.continuous;
  if (!part || part.min > 0 || !(x > 0) || part.below(x) > Math.exp(-DEEPEST)) return undefined;
  const edge = headOf(part);
  const index = Math.min(part.head, (edge * part.density(edge)) / part.below(edge));
  const log = Math.log(part.density(edge)) + (index - 1) * (Math.log(x) - Math.log(edge));
  return { ...wide.fromLog(Math.min(log, Math.log(1e-290))), isRough: true };
}

/** The survival function or the density, given its plain value, which may have underflowed. */
export function throughUnderflow(
  distribution: DistributionFunction,
  x: number,
  value: number,
  isDensity: boolean,
): wide.Wide {
  const { tail } = distribution;
  const isFar = value < 1e-290 && tail.kind !== 'bounded' && distribution.survival(x) < Math.exp(-DEEPEST);
  if (!isFar) return (isDensity && value === 0 && fadedHeadAt(distribution, x)) || wide.of(value);
  if (tail.kind === 'power') return powerTailAt(tail, x, isDensity);
  return { ...wide.fromLog(Math.min(-depthOf(distribution).least(x), Math.log(1e-290))), isRough: true };
}

/** What starts from 0 at a break, as max(X − t, 0) does, peaks a little way on. */
const AFTER_A_BREAK = [1e-12, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1];

/** Sizes from one end to the other, ever further apart, both sides of each break, and the stretch after it. */
function probes(from: number, to: number, breaks: readonly number[]): number[] {
  const width = Math.log(to) - Math.log(from);
  const spread = Array.from({ length: 41 }, (_, i) => Math.exp(Math.log(from) + width * (i / 40) ** 3));
  const inside = breaks.filter((x) => x > Math.min(from, to) && x < Math.max(from, to));
  return [
    ...spread,
    ...inside.flatMap((x) => [x * (1 - 1e-12), ...AFTER_A_BREAK.map((share) => x * (1 + share))]),
  ].sort((a, b) => a - b);
}

/** The largest of some terms, given by their logarithms, as the error of leaving them out. */
function leftOut(logs: number[], total: number, otherwise: string): Estimate {
  const largest = Math.max(...logs.filter((log) => !Number.isNaN(log)));
  // Ten times over, for the terms beside it.
  const error = largest === -Infinity ? 0 : 10 * Math.exp(largest) + Number.MIN_VALUE;
  if (error > Math.max(1e-10 * Math.abs(total), LOST)) throw new Refusal(otherwise);
  return { value: 0, error };
}

/** ±∞ if g outgrows an unbounded tail for good, and by far. */
export function outgrowing(distribution: DistributionFunction, g: FarFunction): Estimate | undefined {
  const { tail } = distribution;
  const { end, most } =
    tail.kind === 'power'
      ? { end: tail.from, most: (x: number) => 100 - 2 * powerTailAt(tail, x, false).log }
      : depthOf(distribution);
  const last = probes(Math.max(end, 2 * (g.breaks.at(-1) ?? 0)), FURTHEST, [])
    .filter((x) => most(x) < Infinity)
    .map((x) => ({ x, value: g.at(x) }))
    .filter(({ value }) => !Number.isNaN(value.log))
    .slice(-12);
  const sign = last.length > 0 ? wide.signOf(last[0].value) : 0;
  const outgrows = last.every(({ x, value }) => value.log > most(x) && wide.signOf(value) === sign && !value.isRough);
  if (sign === 0 || !outgrows) return undefined;
  return { value: sign * Infinity, error: 0, note: 'The expression grows faster than the tail falls.' };
}

/** Refuses a g that keeps gaining on the tail, as exp(x^0.01) does on a power: it passes it beyond the range of doubles. */
function requireNoGain(g: FarFunction, depthAt: (x: number) => number): void {
  const places = [1e75, 1e150, 1e225, 1e300];
  const [logs, depths] = [places.map((x) => g.at(x).log), places.map(depthAt)];
  const [first, second, third] = [1, 2, 3].map((i) => (logs[i] - logs[i - 1]) / (depths[i] - depths[i - 1]));
  // With a logarithmic factor, the second rise is 0.43 of the first.
  if (third > 0 && second - first > 1e-6 * third && third - second > 0.6 * (second - first))
    throw new Refusal(UNSETTLED);
}

/** What a light or heavy tail adds beyond `from`: next to nothing, or there is no answer. */
export function beyondFadingTail(
  distribution: DistributionFunction,
  g: FarFunction,
  from: number,
  total: number,
): Estimate {
  const { least } = depthOf(distribution);
  requireNoGain(g, least);
  // A far atom of a mixture says nothing of the density that has faded before it.
  const faded = -Math.log(distribution.continuous?.max === Infinity ? distribution.continuous.above(from) : 1);
  const logs = probes(from, FURTHEST, g.breaks).map((x) => g.at(x).log - Math.max(least(x), Math.min(faded, 745)));
  return leftOut(logs, total, UNSETTLED);
}

/** How far, as a ratio, an exponential tail is followed. Further out, θx − rate·x would be rounding. */
const EXPONENTIAL_REACH = 1e9;

/**
 * What an exponential tail adds beyond `from` to a g that nearly keeps up with it, as exp(θx) does for θ near the rate.
 * The density goes on as xᵏ·exp(−rate·x). Its k is measured twice, and the difference goes into the error.
 */
export function beyondExponentialTail(
  { rate, doubt = 0 }: { rate: number; doubt?: number },
  { density }: Continuous,
  g: FarFunction,
  from: number,
  total: number,
): Estimate | undefined {
  const [start, to] = [Math.log(density(from)), EXPONENTIAL_REACH * from];
  const isNegligible = (log: number): boolean => log < Math.log(Math.max(1e-14 * Math.abs(total), LOST));
  if (rate === Infinity || isNegligible(g.at(from).log + start + Math.log(from))) return undefined;
  const rests = [
    [0.9, rate],
    [0.5, rate - doubt],
  ].map(([share, decay]) => {
    const k = (Math.log(density(share * from)) - start - decay * (1 - share) * from) / Math.log(share);
    const term = (x: number): wide.Wide =>
      wide.multiply(g.at(x), wide.fromLog(start + k * Math.log(x / from) - decay * (x - from)));
    const beyond = probes(to, FURTHEST, g.breaks).map((x) => term(x).log + Math.log(x));
    if (!isNegligible(beyond[0]) || beyond.some((log) => !Number.isNaN(log) && !isNegligible(log)))
      throw new Refusal(UNSETTLED);
    return integrateMesh(
      (x) => term(x).value,
      logMesh([from, ...g.breaks.filter((x) => x > from && x < to), to], 1),
      1e-9,
    );
  });
  const spread = 30 * Math.abs(rests[0].value - rests[1].value);
  if (!(spread < 0.01 * Math.abs(total + rests[0].value))) throw new Refusal(UNSETTLED);
  return add(rests[0], { value: 0, error: spread });
}

/** As for a fading tail, for the sizes below `to`, whose mass falls at least as the power that it has there. */
export function belowFadingHead(part: Continuous, g: FarFunction, to: number, total: number): Estimate {
  const mass = part.below(to);
  const index = Math.min(part.head, (to * part.density(to)) / mass);
  const logs = probes(to, 1 / FURTHEST, g.breaks).map((x) => g.at(x).log + Math.log(mass) + index * Math.log(x / to));
  return leftOut(logs, total, 'The expectation does not settle near size 0: it may be infinite.');
}

/** What a power tail adds beyond `from`, where its density is `density`. */
export function beyondPowerTail(
  tail: PowerTail,
  g: FarFunction,
  from: number,
  density: number,
  total: number,
): Estimate {
  const term = (x: number, slip: number): wide.Wide =>
    wide.multiply(g.at(x), wide.fromLog(powerTailAt(tail, x, true).log + slip * (Math.log(x) - Math.log(from))));
  requireNoGain(g, Math.log);
  const seen = probes(from, FURTHEST, g.breaks).map((x) => ({ x, log: term(x, tail.doubt).log + Math.log(x) }));
  const known = seen.filter(({ log }) => !Number.isNaN(log));
  const largest = Math.exp(Math.max(...known.map(({ log }) => log)));
  const isRising = known.length > 1 && known.at(-1)!.log > known.at(-2)!.log - 1e-6;
  if (largest <= 1e-18 * Math.abs(total) && !isRising) return { value: 0, error: 1e3 * largest };

  // The closure needs a last stretch without breaks, on which the integrand is still a number.
  const lost = Math.min(CLOSED_AT, ...seen.filter(({ log }) => !(log < 600)).map(({ x }) => x));
  const to = Math.max(from, ...seen.filter(({ x }) => x < lost).map(({ x }) => x));
  if (g.breaks.some((x) => x > Math.max(from, to / 1e10))) throw new Refusal(UNSETTLED);
  const [value, ...others] = [...new Set([0, tail.doubt, -tail.doubt])].map((slip) => {
    const f = (x: number): number => term(x, slip).value;
    const body = integrateMesh(f, logMesh([from, ...g.breaks.filter((x) => x > from), to], 20));
    // In units of its last value, so that an integrand which is tiny but does not fall is seen to diverge.
    const unit = wide.fromLog(Math.max(term(to, slip).log + Math.log(to), -700));
    const rest = closeAsPower(
      (x) => wide.divide(term(x, slip), unit).value,
      to,
      1e5,
      (total + body.value) / unit.value,
    );
    return Number.isFinite(rest.value) ? add(body, scale(rest, unit.value)) : rest;
  });
  if (others.some((other) => Number.isFinite(other.value) !== Number.isFinite(value.value)))
    throw new Refusal(UNSETTLED);
  if (!Number.isFinite(value.value)) {
    if (known.at(-1)!.log < known.at(-2)!.log - 1e-6) throw new Refusal('The expectation is too large to hold.');
    return value;
  }
  const spread = Math.max(0, ...others.map((other) => Math.abs(other.value - value.value)));
  const mismatch = Math.abs(Math.expm1(powerTailAt(tail, from, true).log - Math.log(density)));
  return add(widen(value, mismatch + 1e-12), { value: 0, error: spread });
}
