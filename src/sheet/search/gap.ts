/** How far a claim is from failing at one point. */

import type { Estimate } from '../../numerics/estimate';
import type { Relation } from '../syntax';

/** Error estimates are trusted only to within this factor. */
const CAUTION = 2;

export interface Gap {
  /** left − right, and its uncertainty, relative to the larger side. */
  difference: number;
  uncertainty: number;
}

export function gapBetween(left: Estimate, right: Estimate): Gap {
  if (left.value === right.value && !(left.error + right.error > 0)) return { difference: 0, uncertainty: 0 };
  const difference = left.value - right.value;
  if (!Number.isFinite(difference)) return { difference: Math.sign(difference), uncertainty: 0 };
  // Against 0 a relative gap would always be ±1, and give a search nothing to climb.
  const scale =
    left.value === 0 || right.value === 0
      ? 1 + Math.abs(difference)
      : Math.max(Math.abs(left.value), Math.abs(right.value));
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(left.value), Math.abs(right.value));
  return { difference: difference / scale, uncertainty: (CAUTION * (left.error + right.error) + rounding) / scale };
}

/** Positive when the relation is broken, whether or not by more than the uncertainty. */
export function breach(relation: Relation, { difference }: Gap): number {
  return relation === '==' ? Math.abs(difference) : relation[0] === '<' ? difference : -difference;
}
