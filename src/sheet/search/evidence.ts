/** What a search has seen of one relation of a claim, and whether that is enough for it to hold. */

import type { Distribution } from '../../distributions/distribution';
import type { Environment } from '../builtins/builtin';
import { factorsOf, hasLateRise } from '../late-rise';
import type { Expression, Relation } from '../syntax';
import type { Summed } from '../terms';
import { writtenOut } from '../written-out';
import { breach, distance, type Gap } from './gap';
import type { Point } from './grid';
import { MAY_YET_MEET } from './open-ends';

/** One relation of the claim at one point. */
export interface Observation {
  point: Point;
  sides: Summed[];
  link: number;
  gap: Gap;
  /** By how much the relation is broken beyond doubt. It is positive just where the claim fails. */
  score: number;
}

/** What has been seen of one relation. */
export interface Link {
  /** Whether it was ever met with no term lost in the error. */
  isResolved: boolean;
  /** The first point of each kind at which the intervals meet. */
  meetings: Partial<Record<Gap['kind'], Observation>>;
  /** The same, at sizes so small or so rare that they stand for a limit, where many true bounds become tight. */
  inLimit?: Observation;
  /** Every point at which the sides were apart; and the last on the way to a limit, if they were still closing in. */
  apart: Observation[];
  closing?: Observation;
}

const isStrict = (relation: Relation): boolean => relation === '<' || relation === '>';

export function scoreOf(relation: Relation, gap: Gap, left: Summed, right: Summed): number {
  if (gap.kind === 'equal') return isStrict(relation) ? Number.MIN_VALUE : 0;
  // Sides too small to compute are never the tightest.
  if (gap.kind === 'underflow') return -Number.MAX_VALUE;
  const broken = breach(relation, gap);
  if (gap.kind !== 'apart') return Math.min(0, broken - gap.uncertainty);
  return broken > 0 ? Math.max(broken - gap.uncertainty, Number.MIN_VALUE) : -distance(gap, left, right);
}

/** The point that keeps a relation from holding, and why, when none was found at which it fails. */
export function doubtAbout(relation: Relation, link: Link, hasRanges: boolean): [Observation, string] | undefined {
  const { apart, isResolved, meetings, inLimit, closing } = link;
  const isSeparated = apart.length > 0;
  if (closing) return [closing, MAY_YET_MEET];
  if (meetings.vague) return [meetings.vague, 'The sides are not known well enough there to be told apart.'];
  const unresolved = !isResolved && (meetings.blurred ?? inLimit ?? meetings.underflow);
  if (unresolved && unresolved.gap.kind === 'underflow') return [unresolved, 'Both sides are too small to compute.'];
  if (relation === '==') return undefined;
  if (hasRanges && meetings.underflow) return [meetings.underflow, 'Both sides are too small to compute there.'];
  const tie = isStrict(relation) && (meetings.tie ?? meetings.blurred ?? (!isSeparated && inLimit));
  if (tie) return [tie, 'The sides are equal within their error, so a strict inequality is not confirmed.'];
  // Sides that are equal wherever every term shows are an identity. Others might cross in a range, where a term is lost.
  const blurred = unresolved || (hasRanges && isSeparated && meetings.blurred);
  return blurred ? [blurred, 'A term of the claim is smaller there than the error of the others.'] : undefined;
}

/** Whether the first side may pass the second at job sizes too rare to compute with. */
export function mayPassLate(
  lesser: Expression,
  greater: Expression,
  sizes: Distribution,
  environment: Environment,
): boolean {
  const factors = [lesser, greater].flatMap((side, i) =>
    factorsOf(writtenOut(side, ['x'], environment), i === 0 ? 1 : -1),
  );
  return hasLateRise(factors, 'x', environment, () => [sizes]);
}

export function farthest(observations: Observation[]): Observation | undefined {
  return observations.toSorted((a, b) => b.point.x - a.point.x)[0];
}
