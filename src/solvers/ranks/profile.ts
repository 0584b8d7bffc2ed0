/** A rank as a function of age, cut into pieces on which it only rises, only falls or is flat. */

import { checkpoint } from '../../numerics/checkpoint';
import { shortNear } from '../../numerics/decimal';
import { Refusal } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { sortedUnique } from '../../numerics/gauss';
import { countUpTo, findPeak, findRoot, justAbove, justBelow } from '../../numerics/roots';

export interface RankPiece {
  /** Ages from `from` up to `to`. A rank that holds at one age only has a piece of no width. */
  from: number;
  to: number;
  /** The rank's limits at the two ends. */
  start: number;
  end: number;
  /** A rank that creeps up to a limit still rises, even where doubles cannot show it. */
  trend: -1 | 0 | 1;
  at(age: number): number;
  /** It falls through a gap in the sizes, and ends like a square root. */
  isSteep?: boolean;
  /** The inverse of `at`, where there is a formula for it. */
  ageAt?(level: number): number;
}

export interface RankProfile {
  /** In order, from age 0 to the largest size. */
  pieces: RankPiece[];
  /** Beyond this age the last piece is taken to go on as it was. */
  reach: number;
}

export function highest({ start, end }: RankPiece): number {
  return Math.max(start, end);
}

/** The rank at an age of a rising piece. */
export function levelAt(piece: RankPiece, age: number): number {
  if (age <= piece.from) return piece.start;
  return age >= piece.to ? piece.end : Math.min(Math.max(piece.at(age), piece.start), piece.end);
}

/** The age at which a piece that rises or falls is at the level; one of its ends if it never is. */
export function crossing(piece: RankPiece, level: number, reach: number): number {
  const { from, to, start, end, trend } = piece;
  if (trend * level >= trend * end) return to;
  if (trend * level <= trend * start) return from;
  if (piece.ageAt) return Math.min(Math.max(piece.ageAt(level), from), to);
  const last = Math.min(to, reach);
  const gap = (age: number): number => (age <= from ? start : age >= last ? end : piece.at(age)) - level;
  return findRoot(gap, from, last, 1e-12);
}

export interface Tracing {
  rank(age: number): number;
  /** Ages at which the rank may jump. */
  breaks: number[];
  /** Ages close enough together to show every turn, up to `reach`. */
  grid: number[];
  /** The largest size. */
  end: number;
  /** Relative changes below this are noise. */
  tolerance: number;
  /** How far from a break, as a share of its age, a checkpoint may still hold. */
  clearance?: number;
}

export function trace({ rank: given, breaks, grid, end, tolerance, clearance = 0 }: Tracing): RankProfile {
  const reach = grid[grid.length - 1];
  const rank = (age: number): number => {
    checkpoint();
    const value = given(age);
    if (!Number.isFinite(value)) throw new Refusal(`The rank has no finite value at age ${brief(age, 4)}.`);
    return value;
  };
  const [after, before] = [
    (age: number): number => justAbove(age * (1 + clearance)),
    (age: number): number => justBelow(age * (1 - clearance)),
  ];
  const edges = sortedUnique([0, ...breaks.filter((age) => age < reach), end]);
  const pieces = edges.slice(1).flatMap((to, i) => {
    const from = edges[i];
    const [first, last] = [from > 0 ? after(from) : Math.min(grid[0], to / 1e9), Math.min(before(to), reach)];
    const inside = grid.slice(countUpTo(grid, first), countUpTo(grid, last));
    const ages = sortedUnique([
      first,
      ...inside,
      ...[0.25, 0.5, 0.75].map((share) => first + share * (last - first)),
      last,
    ]);
    const found = monotonePieces(
      from,
      to,
      ages,
      (age) => rank(Math.min(Math.max(age, from > 0 ? first : 1e-30 * first), last)),
      tolerance,
    );
    // The rank at the very age of a break is a limit of the piece, a lone spike, or neither.
    const [exactly, nearby] = [given(from), rank(from > 0 ? first : 1e-30 * first)];
    const slack = tolerance * Math.abs(nearby) + 1e-9 * Math.abs(rank(ages[ages.length >> 1]) - nearby);
    if (found[0].trend !== 0) found[0].start = Math.abs(exactly - nearby) <= slack ? exactly : nearby;
    // A rank such as age^0.1 is still far from 0 at the youngest age that is tried.
    if (from === 0 && found[0].trend > 0 && nearby > 0 && rank(1e-20 * first) > 1.5 * nearby) found[0].start = 0;
    const isSpike =
      exactly > nearby + slack && (from === 0 ? exactly < Infinity : exactly > rank(before(from)) + slack);
    return isSpike ? [flat(from, from, exactly), ...found] : found;
  });
  return { pieces: withTies(withCreep(pieces, tolerance), tolerance), reach };
}

/** A rank that creeps up to a limit, as 1 − exp(−age) does, is flat in doubles from some break on. It still rises. */
function withCreep(pieces: RankPiece[], tolerance: number): RankPiece[] {
  const kept: RankPiece[] = [];
  for (const piece of pieces) {
    const last = kept.at(-1);
    const isNear = (level: number): boolean => Math.abs(level - piece.start) <= 100 * tolerance * Math.abs(level);
    const isFlat = piece.trend === 0 && piece.to > piece.from;
    if (isFlat && last?.trend === 1 && isNear(last.end) && isNear(last.at(Math.max(last.from, 0.97 * last.to))))
      kept[kept.length - 1] = { ...last, to: piece.to };
    else kept.push(piece);
  }
  return kept;
}

export function flat(from: number, to: number, level: number): RankPiece {
  return { from, to, start: level, end: level, trend: 0, at: () => level };
}

/** A turn counts once the rank has come back from its extreme by more than the noise. */
function monotonePieces(
  from: number,
  to: number,
  ages: number[],
  at: (age: number) => number,
  tolerance: number,
): RankPiece[] {
  const values = ages.map(at);
  const pieces: RankPiece[] = [];
  let current: RankPiece = { from, to, start: values[0], end: values[values.length - 1], trend: 0, at };
  let extreme = 0;
  values.forEach((value, i) => {
    const change = value - values[extreme];
    const { trend } = current;
    if (change * trend > 0) extreme = i;
    if (change * trend > 0 || Math.abs(change) <= tolerance * Math.abs(value)) return;
    if (trend !== 0) {
      const age = turningPoint((x) => trend * at(x), Math.max(ages[extreme - 1], current.from), ages[extreme + 1]);
      pieces.push({ ...current, to: age, end: at(age) });
      current = { ...current, from: age, start: at(age) };
    }
    [current.trend, extreme] = [change > 0 ? 1 : -1, i];
  });
  return [...pieces, current.trend === 0 ? flat(from, to, current.start) : current];
}

/** Golden section finds a corner exactly, but a smooth top only to half the digits; a parabola then finishes it. */
function turningPoint(f: (age: number) => number, low: number, high: number): number {
  const { at, value } = findPeak(f, low, high, 60);
  const step = 1e-4 * Math.min(at - low, high - at);
  const [before, after] = [f(at - step), f(at + step)];
  const shift = (step * (after - before)) / (2 * (2 * value - before - after));
  return Math.abs(shift) < step / 100 ? at + shift : at;
}

/**
 * Levels that differ only by noise are made equal, since a tie goes to the earlier arrival and a near tie does not.
 * They take the level of a flat piece, or else a round one, so that they also tie with a rank of size.
 */
export function withTies(pieces: RankPiece[], tolerance: number): RankPiece[] {
  const anchors = new Map<number, number>();
  let anchor = NaN;
  for (const level of sortedUnique(pieces.flatMap(({ start, end }) => [start, end]))) {
    if (!(level - anchor <= tolerance * Math.abs(level))) anchor = level;
    anchors.set(level, anchor);
  }
  const flats = new Map(
    pieces.flatMap(({ trend, start }) => (trend === 0 ? [[anchors.get(start)!, start] as const] : [])),
  );
  const tied = (level: number): number => {
    const least = anchors.get(level)!;
    return flats.get(least) ?? shortNear(least) ?? least;
  };
  return pieces.map((piece) => ({ ...piece, start: tied(piece.start), end: tied(piece.end) }));
}

/** The rank times a positive factor. */
export function scaled({ pieces, reach }: RankProfile, factor: number): RankProfile {
  const times = ({ start, end, at, ageAt, ...piece }: RankPiece): RankPiece => ({
    ...piece,
    start: factor * start,
    end: factor * end,
    at: (age) => factor * at(age),
    ageAt: ageAt && ((level) => ageAt(level / factor)),
  });
  return { pieces: pieces.map(times), reach };
}

/** The running maximum of a rank. */
export function runningMaximum({ pieces, reach }: RankProfile): RankProfile {
  let level = -Infinity;
  const raised = pieces.flatMap((piece) => {
    const before = Math.max(level, piece.start);
    level = Math.max(level, highest(piece));
    if (piece.trend <= 0 || piece.end <= before) return [flat(piece.from, piece.to, before)];
    const age = crossing(piece, before, reach);
    return [...(age > piece.from ? [flat(piece.from, age, before)] : []), { ...piece, from: age, start: before }];
  });
  return { pieces: raised, reach };
}
