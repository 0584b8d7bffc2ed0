/** integral(expr, t, a, b). */

import { integrateCostlyBetween } from '../../numerics/costly-integral';
import { add, type Estimate, exact, Refusal, relativeError, scale } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { willTurnFarOut } from '../../numerics/late-turn';
import { Cache } from '../../numerics/memo';
import { integrate, unsettledEnd } from '../../numerics/quadrature';
import { firstWhere } from '../../numerics/roots';
import { RunningIntegral, type Stretch } from '../../numerics/running-integral';
import { Curve } from '../curve';
import { valueIfAny } from '../far-value';
import { Outline } from '../integrand-outline';
import { sharedBy, withFixedParts } from '../shared-work';
import { type Expression, SheetError } from '../syntax';
import { NO_VALUE, numeric, TOO_LARGE } from '../values';
import { builtinFunction, type Environment } from './builtin';
import { estimate, unevaluated } from './readers';

/** Inversions have at least this relative error, and formulas less. */
const INVERTED = 1e-9;

function interior(a: number, b: number): number {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (high === Infinity) return low === -Infinity ? 0.618 : low + 0.618 * (1 + Math.abs(low));
  return low === -Infinity ? high - 0.618 * (1 + Math.abs(high)) : low + 0.618 * (high - low);
}

const ONLY_ZEROS: Estimate = {
  value: 0,
  error: Number.MIN_VALUE,
  note: 'The integrand was 0 wherever it was tried. A narrow peak could have been missed.',
};

/** However noisy its samples claim to be, an integral is taken to this relative error. */
const MOST_NOISE = 5e-7;

/** The ratio to a usual place at which an open end is looked at. */
const FAR_OUT = 1e35;

/** An expression as a function of its variable of integration. */
class Integrand {
  /** Over the samples of one stretch: the sums of their errors, and of their sizes. */
  private slack = 0;
  private magnitude = 0;
  private latest = NaN;
  private readonly quick: [Expression, Environment];

  constructor(
    private readonly expression: Expression,
    private readonly name: string,
    private readonly environment: Environment,
  ) {
    this.quick = withFixedParts(expression, name, environment);
  }

  private where(at: number): Environment {
    return this.quick[1].bind([[this.name, numeric(at)]]);
  }

  private plain(at: number, outline?: Outline): number {
    try {
      const { value, error } = estimate(this.quick[0], this.where(at));
      if (value === 0 || !Number.isFinite(at * value)) return value;
      this.slack += Math.abs(at) * error;
      this.magnitude += Math.abs(at * value);
      return value;
    } catch (error) {
      if (!(error instanceof SheetError)) throw error;
      if ([NO_VALUE, TOO_LARGE].includes(error.message) || outline?.canRecover(at)) return NaN;
      throw error;
    }
  }

  private withError(at: number): Estimate {
    try {
      return estimate(this.quick[0], this.where(at));
    } catch (error) {
      if (!(error instanceof SheetError) || error.fix) throw error;
      const isOverflow = [NO_VALUE, TOO_LARGE].includes(error.message);
      throw new Refusal(
        isOverflow
          ? `The integrand cannot be computed at ${this.name} = ${brief(at, 4)}. The integral may be infinite.`
          : error.message,
      );
    }
  }

  /** @param inside a point between the limits */
  outline(inside: number, shared: Shared): Outline {
    const usesSizes = this.environment.scope.reads(() => this.plain(inside)).has('X');
    const outline = (shared.outline ??= new Outline(this.expression, this.name, this.environment));
    if (usesSizes && !shared.hasSizes) outline.mention(this.where(inside).defined('X'));
    shared.hasSizes ||= usesSizes;
    // A variable such as T(FB, t) cannot be outlined, but an inversion shows in the error.
    outline.isCostly ||= outline.hasPolicy && this.slack > INVERTED * this.magnitude;
    return outline;
  }

  at(at: number, outline: Outline): number {
    // Zeros come in runs, and are cheaper to confirm than to evaluate.
    if (this.latest === 0 && outline.hasVanished(at)) return 0;
    const value = (this.latest = this.plain(at, outline));
    return value !== 0 && Number.isFinite(value) ? value : outline.recover(at, value);
  }

  /** Where an integrand that is level up to the last 1% of its range leaves that level, as a quantile of W does. */
  private lateRise(from: number, to: number): number[] {
    const before = (share: number): number => to - share * (to - from);
    const at = (t: number): number | undefined => {
      const value = valueIfAny(this.quick[0], this.where(t));
      return value?.kind === 'number' ? value.estimate.value : undefined;
    };
    const level = at(before(0.01));
    if (level === undefined || level !== at(before(0.02))) return [];
    const risen = [1e-3, 1e-5, 1e-8, 1e-11].map(before).find((t) => (at(t) ?? level) !== level);
    return risen ? [firstWhere((t) => at(t) !== level, before(0.01), risen)] : [];
  }

  /**
   * Whether only rounding is left of it toward an open end, as of load − loadBelow(t), and too much to pass over.
   * Followed that far, a residue would look like divergence, and a 0 would hide a slow tail.
   */
  private drownsToward(end: number, from: number, to: number): boolean {
    const inside = interior(from, to);
    const [far, usual] = [inside * (end === 0 ? 1 / FAR_OUT : FAR_OUT), inside].map((at) => {
      const value = valueIfAny(this.quick[0], this.where(at));
      return value?.kind === 'number' ? scale(value.estimate, Math.abs(at)) : exact(0);
    });
    const least = (far.value === 0 ? 1e-12 : 1e-20) * Math.abs(usual.value);
    return far.error > 0.1 * Math.abs(far.value) && far.error > Math.max(least, 1e-200);
  }

  /** Whether it stands well clear of its error on some side of a break. */
  private isClearAt(place: number): boolean {
    return [1 - 1e-9, 1 + 1e-9].some((near) => relativeError(this.withError(place * near)) < 1e-4);
  }

  over(from: number, to: number, outline: Outline, rest = 0): Estimate {
    const late = !outline.whole && from >= 0 && from < to && to < Infinity ? this.lateRise(from, to) : [];
    if (outline.isCostly && from >= 0 && from < to) {
      return integrateCostlyBetween((t) => this.withError(t), from, to, [
        ...outline.fewBreaksBetween(from, to),
        ...late,
      ]);
    }
    if ([from, to].some((end) => (end === 0 || !Number.isFinite(end)) && this.drownsToward(end, from, to))) {
      if (!(from >= 0 && from < to))
        throw new Refusal('Only rounding is left of the integrand toward one of its limits.');
      const breaks = outline.breaksBetween(from, to).filter((t) => t > from && t < to && this.isClearAt(t));
      return integrateCostlyBetween(
        (t) => this.withError(t),
        from,
        to,
        breaks.length > 0 ? breaks : [interior(from, to)],
      );
    }
    [this.slack, this.magnitude] = [0, 0];
    const noise = (): number => Math.min(this.slack / this.magnitude || 0, MOST_NOISE);
    const total = integrate(
      (at) => this.at(at, outline),
      from,
      to,
      [...outline.breaksBetween(from, to), ...late],
      rest,
      noise,
    );
    const { slack, magnitude } = this;
    if (total.value === 0 && magnitude === 0 && from !== to && rest === 0 && !outline.whole) return ONLY_ZEROS;
    const inherited = Number.isFinite(total.value) ? (4 * Math.abs(total.value) * slack) / magnitude || 0 : 0;
    return add(total, { value: 0, error: inherited });
  }
}

/** What the integrals of one integrand have in common, whatever their limits. */
interface Shared {
  outline?: Outline;
  hasSizes?: boolean;
  /** By their fixed end. */
  running: Cache<number, RunningIntegral>;
}

export const integral = builtinFunction({
  name: 'integral',
  group: 'function',
  summary: 'The integral of an expression in t from a to b; either limit may be infinite',
  example: 'integral(t * survival(X, t), t, 0, 2)',
  parameters: { expr: unevaluated, t: unevaluated, a: estimate, b: estimate },
  apply({ expr, t, a, b }, environment) {
    if (t.kind !== 'name') throw new SheetError('Expected the name of the variable of integration here.', t.span);
    const integrand = new Integrand(expr, t.name, environment);
    const shared = sharedBy<Shared>(expr, t.name, environment, () => ({ running: new Cache(8) }));
    const outline = integrand.outline(interior(a.value, b.value), shared);
    // A formula that is all elementary is followed by its logarithm, and needs no such guard.
    if (b.value === Infinity && !Number.isFinite(outline.whole?.wide(FAR_OUT).log))
      new Curve(expr, t.name, environment).requireNoLateRise();
    const over: Stretch = (from, to, rest) => integrand.over(from, to, outline, rest);
    const running = (end: number, x: number): Estimate =>
      shared.running.get(end, () => new RunningIntegral(end)).at(x, over);
    const isForward = a.value >= 0 && a.value < b.value;
    const total = !isForward
      ? over(a.value, b.value, 0)
      : b.value === Infinity
        ? running(Infinity, a.value)
        : running(a.value, b.value);
    if (b.value === Infinity && !outline.whole) new Curve(expr, t.name, environment).requireBelowDecayRate(total);
    if (total === ONLY_ZEROS) return numeric(total);
    const logBlock = (k: number): number => {
      const far = outline.whole?.wide(2 ** k);
      return far && !far.isRough ? far.log + k * Math.LN2 : NaN;
    };
    if (b.value === Infinity && willTurnFarOut(!Number.isFinite(total.value), logBlock)) throw unsettledEnd(Infinity);
    const atLimit = ({ value, error }: Estimate): number =>
      error > 1e-14 * Math.abs(value) ? Math.abs(integrand.at(value, outline)) * error : 0;
    return numeric(add(total, { value: 0, error: atLimit(a) + atLimit(b) }));
  },
});
