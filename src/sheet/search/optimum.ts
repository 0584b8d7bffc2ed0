/** Looks for the least value of an expression. As with a claim, finding nothing lower is evidence, never a proof. */

import type { Distribution } from '../../distributions/distribution';
import { type Estimate, scale } from '../../numerics/estimate';
import { willRevive } from '../../numerics/late-turn';
import { findPeak } from '../../numerics/roots';
import type { Environment } from '../builtins/builtin';
import { factorsOf, hasLateRise } from '../late-rise';
import { queueOf } from '../queue-setup';
import { type Expression, SheetError, type Sweep } from '../syntax';
import { writtenOut } from '../written-out';
import { LOG_RANGE } from './gap';
import { type Point, SPARSE } from './grid';
import { finish } from './line';
import {
  describePoint,
  describeRange,
  isAtAnEnd,
  isBesideRound,
  ONLY_IN_ROUNDING,
  readRanges,
  type SearchSpace,
} from './ranges';
import { at, sampleWithStrain } from './sample';
import { climbSimplex } from '../../numerics/simplex';
import { exploreSizes, isJobSize, isLimitingSize } from './sizes';
import { exploreRanges } from './space';
import { type Axis, isSurelyAbove, Surroundings, type Trial } from './surroundings';

export interface Optimum {
  value: Estimate;
  point: Point;
  /** How far each name can move with no sure change in the value. */
  slack: Point;
  /** "214 points, with a from 0.5 to 50". */
  searched: string;
  /** The names that are at an end of their range, or stand for a limit. */
  atEnds: string[];
  /** The names at whose place the expression jumps, so that the value is only approached: from above (1) or below (−1). */
  approached: Point;
  /** Why it cannot be called the optimum. */
  doubt?: string;
}

/** The bracket of a coordinate's last search, as a share of it. */
const POLISHED = 1e-4;
/** An expression that changes by this share of its size just beside the best point has not settled. */
const UNSETTLED = 1e-3;
/** Nor is the optimum known if the error at another point reaches past it by this share. */
const VAGUE = 0.1;
const RESTARTS = 6;

/** Falls as the cost rises, keeps relative differences at every scale, and lies below −1, as the distances of `explore` do. */
function heightOf(cost: number): number {
  const logarithm = Math.min(Math.log(Math.abs(cost)), LOG_RANGE) + LOG_RANGE;
  return -3 - (cost === 0 ? 0 : (Math.sign(cost) * logarithm) / LOG_RANGE);
}

const hasSize = (sizes: Distribution, x: number): boolean => isJobSize(sizes, x) || sizes.atoms.at(x) > 0;

class OptimumSearch {
  private best?: Trial;
  /** The least that the cost may be at any point tried, and that point. */
  private floor = { value: Infinity, point: {} as Point };
  private readonly magnitudes: number[] = [];
  private missing?: [Point, SheetError];
  private firstFault?: SheetError;
  /** That of the point last tried. */
  private strain = 0;
  private readonly surroundings = new Surroundings(
    (point) => this.valueAt(point),
    (point) => this.isLimit(point),
  );

  constructor(
    private readonly objective: Expression,
    private readonly sign: number,
    private readonly axes: Axis[],
    private readonly space: SearchSpace,
    private readonly environment: Environment,
  ) {}

  /** Without any, the queue says what is missing. */
  private sizesAt(point: Point): Distribution {
    return this.space.sizesAt(point) ?? queueOf(at(this.environment, point)).sizes;
  }

  private isLimit(point: Point): boolean {
    return this.space.overSizes && isLimitingSize(this.sizesAt(point), point.x);
  }

  /** Nothing outside the ranges. */
  private costAt(point: Point): Estimate | SheetError | undefined {
    if (this.space.ranges.some(({ name, from, to }) => !(point[name] >= from && point[name] <= to))) return undefined;
    const [found, strain] = sampleWithStrain([this.objective], at(this.environment, point));
    this.strain = strain;
    if (found instanceof SheetError) return found;
    return !this.space.overSizes || hasSize(this.sizesAt(point), point.x) ? scale(found[0], this.sign) : undefined;
  }

  private valueAt(point: Point): Estimate | undefined {
    const cost = this.costAt(point);
    return cost instanceof SheetError ? undefined : cost;
  }

  /** Records one point, and gives its cost. That is NaN where there is none. */
  visit(point: Point, isLimit = false): number {
    const cost = this.costAt(point);
    if (cost instanceof SheetError) {
      this.firstFault ??= cost;
      if (!isLimit && !isAtAnEnd(point, this.space.ranges)) this.missing ??= [point, cost];
    }
    if (!cost || cost instanceof SheetError) return NaN;
    this.magnitudes.push(Math.abs(cost.value));
    if (cost.value - cost.error < this.floor.value) this.floor = { value: cost.value - cost.error, point };
    if (!this.best || cost.value + cost.error < this.best.cost.value + this.best.cost.error)
      this.best = { point, cost };
    return cost.value;
  }

  score(point: Point, isLimit?: boolean): number {
    return heightOf(this.visit(point, isLimit)) - this.strain || -Infinity;
  }

  *visitSizes(point: Point, steps?: number): Generator<number, number> {
    const sizes = this.sizesAt(point);
    let highest = -Infinity;
    const score = (x: number): number => {
      const height = this.score({ x, ...point }, x === 0 || isLimitingSize(sizes, x));
      highest = Math.max(highest, height);
      return height;
    };
    if (sizes.atoms.at(0) > 0) score(0);
    yield* exploreSizes(sizes, score, steps, this.space.sizeMarksAt(point, sizes));
    return highest;
  }

  private get free(): Axis[] {
    return this.axes.filter(({ range }) => !range?.whole);
  }

  /** Searches again around the best point, on the costs themselves, until that gains nothing. Ends with the last gain. */
  *polish(): Generator<number, number> {
    let gain = 0;
    for (let round = 0; round < RESTARTS && Number.isFinite(this.best?.cost.value); round++) {
      const before = this.best!;
      const lower = (point: Point): number => {
        const cost = this.visit(point, this.isLimit(before.point));
        return Number.isNaN(cost) ? -Infinity : (1e4 * (before.cost.value - cost)) / (Math.abs(before.cost.value) || 1);
      };
      if (this.free.length > 1) {
        const start = this.free.map(({ name }) => before.point[name]);
        const widths = this.free.map((axis) => (-1) ** round * 0.03 * this.surroundings.unitOf(axis, before));
        const moved = (values: number[]): Point => ({
          ...before.point,
          ...Object.fromEntries(this.free.map(({ name }, i) => [name, values[i]])),
        });
        for (const share of climbSimplex((values) => lower(moved(values)), start, widths, 80 * start.length))
          yield (round + share) / RESTARTS;
      }
      for (const axis of this.free) {
        const { point } = this.best!;
        const [centre, reach] = [point[axis.name], POLISHED * this.surroundings.unitOf(axis, this.best!)];
        const { from = 0, to = Infinity } = axis.range ?? {};
        findPeak(
          (value) => lower({ ...point, [axis.name]: value }),
          Math.max(centre - reach, from),
          Math.min(centre + reach, to),
        );
        yield (round + 1) / RESTARTS;
      }
      gain = before.cost.value - this.best!.cost.value;
      if (!isSurelyAbove(before.cost, this.best!.cost)) return 0;
    }
    return gain;
  }

  /** Whether a gain that fades far out, as exp(x/10)·P(X > x) does for a heavy tail, is on its way back. */
  private mayRevive(point: Point): boolean {
    const sizes = this.space.overSizes ? this.sizesAt(point) : undefined;
    if (sizes?.tail.kind !== 'heavy') return false;
    const here = at(this.environment, point);
    if (this.sign < 0 && hasLateRise(factorsOf(writtenOut(this.objective, ['x'], here)), 'x', here, () => [sizes]))
      return this.best!.cost.value < 0 && Number.isFinite(this.best!.cost.value);
    const far = Array.from({ length: 40 }, (_, k) => this.valueAt({ ...point, x: sizes.mean.value * 2 ** k }));
    return willRevive(far.map((cost) => (cost && cost.value < 0 ? cost : { value: 0, error: 1 })));
  }

  conclude(gain: number): Optimum {
    if (!this.best) throw this.firstFault ?? new SheetError('There is nothing to search.', this.objective.span);
    const best = this.surroundings.rounded(this.best, this.free);
    const { point, cost } = best;
    const isFinite = Number.isFinite(cost.value);
    const rest = isFinite
      ? this.free.reduce((total, axis) => total + this.surroundings.unsettled(best, axis), 10 * gain)
      : 0;
    const sorted = this.magnitudes.filter(Number.isFinite).sort((a, b) => a - b);
    // A cost that falls toward 0 is small beside the others, and one that falls without bound is not.
    const size = Math.max(Math.abs(cost.value), sorted[Math.floor(sorted.length * (cost.value < 0 ? 0.25 : 0.9))] ?? 0);
    const error = isFinite ? Math.max(cost.error, cost.value - this.floor.value) + rest : 0;
    const spans = [...(this.space.overSizes ? ['x over the job sizes'] : []), ...this.space.ranges.map(describeRange)];
    const doubts = [
      this.missing && `There is no value at ${describePoint(this.missing[0])}: ${this.missing[1].message}`,
      cost.value === Infinity && this.axes.length > 0 && 'It is infinite at every point tried.',
      cost.value === -Infinity && isBesideRound(point) && ONLY_IN_ROUNDING,
      this.mayRevive(point) && 'It may be better at sizes where it is too small to compute with.',
      rest > UNSETTLED * size + 10 * cost.error &&
        `It is still ${this.sign > 0 ? 'falling' : 'rising'} there, and may have no bound.`,
      isFinite &&
        cost.value - this.floor.value > VAGUE * size + 10 * cost.error &&
        `It may be better at ${describePoint(this.floor.point)}, where it is not known well enough.`,
    ];
    return {
      value: { ...cost, value: this.sign * cost.value + 0, error },
      point,
      slack: Object.fromEntries(
        this.axes.map((axis) => [axis.name, isFinite ? this.surroundings.slackOf(best, axis) : 0]),
      ),
      searched: spans.length > 0 ? `${this.magnitudes.length} points, with ${spans.join(' and ')}` : '',
      atEnds: this.axes.flatMap(({ name, range }) =>
        (range ? isAtAnEnd(point, [range]) : this.surroundings.isAtLimit(best)) ? name : [],
      ),
      approached: Object.fromEntries(
        this.free.map(({ name }) => [
          name,
          isFinite ? this.surroundings.sideOfJump(best, name, this.magnitudes[0] ?? 0) : 0,
        ]),
      ),
      doubt: doubts.find((doubt) => typeof doubt === 'string'),
    };
  }
}

/**
 * A free x ranges over all job sizes. Yields the share of the work done.
 * @param sign 1 for a minimum, and −1 for a maximum
 */
export function* searchOptimum(
  objective: Expression,
  sign: number,
  sweeps: Sweep[],
  environment: Environment,
): Generator<number, Optimum> {
  const space = readRanges(sweeps, [objective], environment);
  const { ranges, overSizes, density } = space;
  const axes: Axis[] = [...(overSizes ? [{ name: 'x' }] : []), ...ranges.map((range) => ({ name: range.name, range }))];
  const search = new OptimumSearch(objective, sign, axes, space, environment);
  const score = (point: Point): number => (overSizes ? finish(search.visitSizes(point, 14)) : search.score(point));
  if (ranges.length > 0)
    for (const share of exploreRanges(ranges, score, overSizes ? SPARSE : density)) yield 0.8 * share;
  else if (overSizes) for (const share of search.visitSizes({})) yield 0.8 * share;
  else search.visit({});
  const polishing = search.polish();
  let step = polishing.next();
  for (; !step.done; step = polishing.next()) yield 0.8 + 0.2 * step.value;
  return search.conclude(step.value);
}
