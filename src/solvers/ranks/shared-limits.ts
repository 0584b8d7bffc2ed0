/**
 * Two classes whose ranks creep up to one limit, as the Gittins ranks of hyperexponentials with one slowest phase do.
 * Their old jobs are ordered by digits that a double does not have.
 */

import { crossing, type RankProfile } from './profile';

/** This near to the limit, as a share of it, an age is placed to fewer than seven digits. */
const BLURRED = 1e-6;

/** The age from which a rank has all but reached its last level, if it rises there without end. */
export function creepsFrom({ pieces, reach }: RankProfile): number | undefined {
  const near = pieces.at(-1)!.end - BLURRED * Math.abs(pieces.at(-1)!.end);
  const piece = pieces.find(({ end }, i) => end > near && pieces.slice(i).every(({ trend }) => trend > 0));
  const age = piece && crossing(piece, near, reach);
  return age && age < 0.9 * Math.min(reach, pieces.at(-1)!.to) ? age : undefined;
}

export function endAlike(a: RankProfile, b: RankProfile): boolean {
  const [first, second] = [a, b].map(({ pieces }) => pieces.at(-1)!.end);
  return Math.abs(first - second) < BLURRED * Math.abs(first);
}
