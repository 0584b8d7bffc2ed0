/** Looks for a point at which a claim fails. Finding none is evidence, never a proof. */

import { isLight } from '../../distributions/spec';
import { brief } from '../../numerics/format';
import type { Environment } from '../builtins/builtin';
import { caught, type Comparison, type Expression, type Relation, SheetError, type Sweep } from '../syntax';
import type { Summed } from '../terms';
import type { Value } from '../values';
import { doubtAbout, farthest, type Link, mayPassLate, type Observation, scoreOf } from './evidence';
import { gapBetween } from './gap';
import { type Point, SPARSE } from './grid';
import { finish } from './line';
import {
  followEnd,
  FURTHEST_SIZE,
  type Margin,
  marginBetween,
  type OpenEnd,
  openEndsOfRange,
  openEndsOfSizes,
} from './open-ends';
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
import { exploreSizes, isJobSize, isLimitingSize } from './sizes';
import { exploreRanges } from './space';

export interface Judgement {
  verdict: 'holds' | 'fails' | 'undecided';
  /** The witness of a failure; otherwise the tightest or most doubtful point. */
  point: Point;
  /** Every side of the claim at that point. */
  sides: Summed[];
  relations: Relation[];
  /** Which of the relations decides. */
  link: number;
  /** "214 points, with x from 1e-9 to 3e7". Empty for a claim about one point. */
  searched: string;
  /** Why it is undecided, or what was left out. */
  caveat?: string;
}

/** Whether a claim is made at a point. Those where it is not are passed over. */
export type Domain = (environment: Environment) => boolean;

/** How far the margin at the tightest size may be from the true least one. */
const CLIMB_ERROR = 1e-4;
/** Golden-section steps on each hump over the sizes, where there are ranges too. */
const SIZE_STEPS = 14;

class ClaimSearch {
  private worst?: Observation;
  private readonly links: Link[];
  private seen = 0;
  /** The points without a value. One at the end of a range, or in a limit, is excused. */
  private readonly missing: { count: number; first?: SheetError; unexcused?: [Point, SheetError] } = { count: 0 };
  private readonly sizesSeen = { from: Infinity, to: 0 };

  constructor(
    private readonly claim: Comparison,
    private readonly space: SearchSpace,
    private readonly environment: Environment,
    private readonly domain?: Domain,
  ) {
    this.links = claim.relations.map(() => ({ isResolved: false, meetings: {}, apart: [] }));
  }

  private observe(point: Point, environment: Environment): Observation[] | SheetError {
    if (this.domain && !this.domain(environment)) return [];
    const [sides, strain] = sampleWithStrain(this.claim.sides, environment);
    if (sides instanceof SheetError) return sides;
    return this.claim.relations.map((relation, link) => {
      const gap = gapBetween(sides[link], sides[link + 1]);
      const score = scoreOf(relation, gap, sides[link], sides[link + 1]);
      return { point, sides, link, gap, score: score < 0 ? score - strain : score };
    });
  }

  /** Records one point, and scores it: above 0, the claim fails there. */
  visit(point: Point, environment: Environment, isLimit = false): number {
    const observations = this.observe(point, environment);
    if (observations instanceof SheetError) return this.miss(point, observations, isLimit);
    if (observations.length > 0) this.seen++;
    for (const observation of observations) {
      const [link, { kind }] = [this.links[observation.link], observation.gap];
      if (!this.worst || observation.score > this.worst.score) this.worst = observation;
      if (kind === 'apart') link.apart.push(observation);
      link.isResolved ||= kind === 'apart' || kind === 'equal' || kind === 'tie';
      if (isLimit && this.isLost(observation)) link.meetings.vague ??= observation;
      else if (isLimit && (kind === 'tie' || kind === 'blurred')) link.inLimit ??= observation;
      else link.meetings[kind] ??= observation;
    }
    return Math.max(...observations.map(({ score }) => score));
  }

  /** Sides may meet in a limit. But where an error swamps both, as in 1 − cdf far out, they may as well have crossed. */
  private isLost({ sides, link, gap }: Observation): boolean {
    const [left, right] = [sides[link], sides[link + 1]];
    const isSwamped = ({ value, error }: Summed): boolean =>
      (value !== 0 || error > 0) && Math.abs(value) < 4 * (left.error + right.error);
    return gap.kind === 'blurred' && this.claim.relations[link] !== '==' && isSwamped(left) && isSwamped(right);
  }

  private miss(point: Point, fault: SheetError, isLimit: boolean): number {
    this.missing.count++;
    this.missing.first ??= fault;
    // A job of size 0 has no slowdown.
    if (!isLimit && point.x !== 0 && !isAtAnEnd(point, this.space.ranges)) this.missing.unexcused ??= [point, fault];
    return -Infinity;
  }

  /** Visits the job sizes of the queue at a point, and ends with their highest score. */
  *visitSizes(point: Point, steps?: number): Generator<number, number> {
    const environment = at(this.environment, point);
    const sizes = caught(() => this.space.sizesAt(point));
    if (sizes instanceof SheetError) return this.miss(point, sizes, false);
    if (!sizes)
      throw new SheetError('x ranges over job sizes, so define X, or give x a range: for x in 0..10.', this.claim.span);
    let best = -Infinity;
    const score = (x: number): number => {
      const here = this.visit({ x, ...point }, at(environment, { x }), x > 0 && isLimitingSize(sizes, x));
      best = Math.max(best, here);
      if (here > -Infinity)
        Object.assign(this.sizesSeen, { from: Math.min(this.sizesSeen.from, x), to: Math.max(this.sizesSeen.to, x) });
      return here;
    };
    const before = this.links.map(({ apart }) => apart.length);
    if (sizes.atoms.at(0) > 0) score(0);
    yield* exploreSizes(sizes, score, steps, this.space.sizeMarksAt(point, sizes));
    for (const [link, { apart }] of isLight(sizes.tail) ? [] : this.links.entries()) {
      const [relation, pair] = [this.claim.relations[link], this.claim.sides.slice(link, link + 2)];
      const [lesser, greater] = relation[0] === '<' ? pair : pair.reverse();
      if (relation !== '==' && mayPassLate(lesser, greater, sizes, environment))
        this.links[link].closing ??= farthest(apart.slice(before[link]));
    }
    for (const end of openEndsOfSizes(sizes))
      for (const [link, { apart }] of this.links.entries())
        this.follow(link, 'x', end, apart.slice(before[link]), (x) => this.observeLink(link, { ...point, x }));
    return best;
  }

  private observeLink(link: number, point: Point): Observation | undefined {
    const observations = this.observe(point, at(this.environment, point));
    return observations instanceof SheetError ? undefined : observations[link];
  }

  /** Under FB the worst size grows as the load nears 1, so no one size shows the trend. */
  private atTightestSize(link: number, point: Point): Observation | undefined {
    let tightest: Observation | undefined;
    const score = (x: number): number => {
      const seen = this.observeLink(link, { ...point, x });
      if (seen?.gap.kind !== 'apart') return -Infinity;
      if (!tightest || seen.score > tightest.score) tightest = seen;
      return seen.score;
    };
    const sizes = caught(() => this.space.sizesAt(point));
    if (sizes && !(sizes instanceof SheetError)) finish(exploreSizes(sizes, score, SIZE_STEPS, []));
    return tightest;
  }

  /** Follows a name toward its limit, from the points seen on the way. Out there only a failure is recorded. */
  private follow(
    link: number,
    name: string,
    end: OpenEnd,
    onTheWay: Observation[],
    observeAt: (value: number) => Observation | undefined,
    slack = 0,
  ): void {
    if (!this.worst || this.worst.score > 0) return;
    const marginOf = ({ sides }: Observation): Margin | undefined => marginBetween(sides[link], sides[link + 1]);
    const last = followEnd(
      end,
      onTheWay.filter(marginOf).map(({ point }) => point[name]),
      (value) => {
        const seen = observeAt(value);
        if (seen?.gap.kind === 'apart' && seen.score > Math.max(0, this.worst!.score)) this.worst = seen;
        const margin = seen && marginOf(seen);
        return margin && { ...margin, error: margin.error + slack };
      },
    );
    // Published claims are tried only at the sizes that can be held.
    if (last !== undefined && !(this.domain && last > FURTHEST_SIZE / 2)) this.links[link].closing ??= observeAt(last);
  }

  /** Follows each range that stands for a limit of the load, from the tightest point at that end. */
  followRanges(): void {
    for (const range of this.space.ranges)
      for (const end of openEndsOfRange(range))
        for (const [link, { apart }] of this.links.entries()) {
          const atEnd = apart.filter(({ point }) => end.isNear(point[range.name]));
          const [tightest] = atEnd.sort((a, b) => b.score - a.score);
          if (!tightest) continue;
          const moved = (value: number): Point => ({ ...tightest.point, [range.name]: value });
          this.follow(link, range.name, end, [tightest], (value) => this.observeLink(link, moved(value)));
          if (this.space.overSizes)
            this.follow(
              link,
              range.name,
              end,
              [tightest],
              (value) => this.atTightestSize(link, moved(value)),
              CLIMB_ERROR,
            );
        }
  }

  /** The witness with as few digits as keep most of the breach, so that it reads well and survives being typed. */
  private rounded(witness: Observation): Observation {
    for (const [name, exact] of Object.entries(witness.point).reverse()) {
      const range = this.space.ranges.find((candidate) => candidate.name === name);
      for (let digits = 2; digits < 16; digits++) {
        const point = { ...witness.point, [name]: Number(exact.toPrecision(digits)) };
        if (range && (point[name] < Math.min(range.from, exact) || point[name] > Math.max(range.to, exact))) continue;
        const environment = at(this.environment, point);
        const observed = this.observe(point, environment);
        if (observed instanceof SheetError || !(observed[witness.link]?.score >= 0.98 * witness.score)) continue;
        const hasFreeSize = 'x' in point && !this.space.ranges.some((other) => other.name === 'x');
        if (hasFreeSize && !isJobSize(this.space.sizesAt(point)!, point.x)) continue;
        witness = observed[witness.link];
        break;
      }
    }
    return witness;
  }

  conclude(): Judgement {
    const { worst, seen, sizesSeen, missing } = this;
    if (!worst) throw missing.first ?? new NothingToTry('There are no job sizes above 0 to try.', this.claim.span);
    const sizes = sizesSeen.to > 0 ? [`x from ${brief(sizesSeen.from, 2)} to ${brief(sizesSeen.to, 2)}`] : [];
    const spans = [...sizes, ...this.space.ranges.map(describeRange)];
    const searched = spans.length > 0 ? `${seen} ${seen === 1 ? 'point' : 'points'}, with ${spans.join(' and ')}` : '';
    const judged = (verdict: Judgement['verdict'], { point, sides, link }: Observation, caveat?: string): Judgement => {
      return { verdict, point, sides, link, relations: this.claim.relations, searched, caveat };
    };
    if (worst.score > 0) {
      const witness = this.rounded(worst);
      const isInDoubt = witness.sides.some(({ value }) => !Number.isFinite(value)) && isBesideRound(witness.point);
      return isInDoubt ? judged('undecided', witness, ONLY_IN_ROUNDING) : judged('fails', witness);
    }
    const [doubt] = this.claim.relations
      .map((relation, i) => doubtAbout(relation, this.links[i], this.space.ranges.length > 0))
      .filter(Boolean);
    if (doubt) return judged('undecided', ...doubt);
    if (missing.unexcused) {
      const [point, { message }] = missing.unexcused;
      return judged(
        'undecided',
        worst,
        `No counterexample was found, but there is no value at ${describePoint(point)}: ${message}`,
      );
    }
    const others = missing.count === 1 ? 'One other point has' : `${missing.count} other points have`;
    return judged('holds', worst, missing.first && `${others} no value: ${missing.first.message}`);
  }
}

/** No point is in the claim's domain. */
export class NothingToTry extends SheetError {}

/** Yields the share of the work done. A free x ranges over all job sizes. */
export function* searchClaim(
  claim: Comparison,
  sweeps: Sweep[],
  environment: Environment,
  { domain, beside }: { domain?: Domain; beside?: Expression[] } = {},
): Generator<number, Judgement> {
  if (claim.relations.includes('!='))
    throw new SheetError('A search cannot confirm “!=”. Use solve to look for crossings.', claim.span);
  const space = readRanges(sweeps, claim.sides, environment, beside);
  const { ranges, overSizes, density } = space;
  const search = new ClaimSearch(claim, space, environment, domain);
  if (ranges.length > 0) {
    const score = (point: Point): number =>
      overSizes ? finish(search.visitSizes(point, SIZE_STEPS)) : search.visit(point, at(environment, point));
    yield* exploreRanges(ranges, score, overSizes ? SPARSE : density);
    search.followRanges();
  } else if (overSizes) yield* search.visitSizes({});
  else search.visit({}, environment);
  return search.conclude();
}

/** For a published claim, whose x is a size above 0. */
export function judge(claim: Comparison, sweeps: Sweep[], environment: Environment, domain?: Domain): Judgement {
  const isFree = !environment.scope.find('x') && !sweeps.some(({ name }) => name === 'x');
  const isZero = (x?: Value): boolean => isFree && x?.kind === 'number' && x.estimate.value === 0;
  return finish(
    searchClaim(claim, sweeps, environment, {
      domain: (here) => !isZero(here.defined('x')) && (domain?.(here) ?? true),
    }),
  );
}
