/** What a rank of age alone means for the other jobs, given the worst rank that a tagged job has yet to pass. */

import { checkpoint } from '../../numerics/checkpoint';
import { sortedUnique } from '../../numerics/gauss';
import { once } from '../../numerics/memo';
import { countUpTo, countWhile, justBelow } from '../../numerics/roots';
import type { Stretch } from './attained';
import { crossing, highest, levelAt, type RankPiece, type RankProfile } from './profile';
import type { Rivals } from './rivals';

const MOST_BREAKS = 3000;

/** Where a job of some size stands. */
export interface Standing {
  size: number;
  /** The piece in which it finishes, and its worst rank. */
  index: number;
  worst: number;
  /** It finishes at a rank higher than any before, so every job is served up to its age, as under FB. */
  isRising: boolean;
}

/** The service of other jobs that comes before a job's worst rank. */
export interface Ahead {
  /** The ages up to which a later and an earlier arrival go first. */
  barrier: number;
  original: number;
  /** The later stretches in which an earlier arrival goes first again. */
  recycled: Stretch[];
}

/** A piece that does not rise, cut at the ages where the barrier jumps or has a kink. */
export interface Descent {
  ages: number[];
  /** For each part, the barrier, or NaN if it moves with age. */
  barriers: number[];
  barrierAt(part: number, age: number): number;
  /** Part i lies between the critical levels top − i − 1 and top − i. */
  top: number;
  /** The rank at an age of a part; or without one, in its middle. */
  levelAt(part: number, age?: number): number;
}

export function partAt({ ages, barriers }: Descent, age: number): number {
  return Math.min(Math.max(countUpTo(ages, age) - 1, 0), barriers.length - 1);
}

export class WorstRanks {
  readonly pieces: RankPiece[];
  readonly reach: number;
  /** The highest rank up to the end of each piece. */
  readonly records: number[] = [];
  readonly neverFalls: boolean;
  /** The levels at which `barrier` jumps or has a kink. */
  readonly criticalLevels: number[];
  /** The barrier for the levels below each of those, and above the last, or NaN where it moves with the level. */
  private readonly steadyBarriers: number[];
  /** For each piece, the nearest earlier one that goes higher, or −1. */
  private readonly higher: number[] = [];
  private readonly lowestOnward: number[];
  private readonly starts: number[];
  private readonly descents: Descent[] = [];

  /** @param others the levels of any jobs that are ranked in another way */
  constructor(
    { pieces, reach }: RankProfile,
    private readonly others: Pick<Rivals, 'levels' | 'arrivalLevels'> = { levels: [], arrivalLevels: [] },
  ) {
    this.pieces = pieces;
    this.reach = reach;
    this.starts = pieces.map(({ from }) => from);
    pieces.forEach((piece, i) => {
      this.records.push(Math.max(highest(piece), this.recordBefore(i)));
      this.higher.push(this.lastAbove(i, highest(piece)));
    });
    this.neverFalls = pieces.every(({ trend, start }, i) => trend >= 0 && start >= this.recordBefore(i));
    this.criticalLevels = sortedUnique([
      ...this.records,
      ...others.arrivalLevels,
      ...pieces.flatMap(({ start }, i) => (start > this.recordBefore(i) ? start : [])),
    ]);
    this.steadyBarriers = [...this.criticalLevels, Infinity].map((level) => {
      const piece = this.firstReaching(level);
      return !piece ? Infinity : piece.start >= level ? piece.from : NaN;
    });
    this.lowestOnward = pieces.map(({ start, end }) => Math.min(start, end));
    for (let i = pieces.length - 2; i >= 0; i--)
      this.lowestOnward[i] = Math.min(this.lowestOnward[i], this.lowestOnward[i + 1]);
  }

  recordBefore(index: number): number {
    return this.records[index - 1] ?? -Infinity;
  }

  /** The piece in which a job of this size finishes. */
  indexOf(size: number): number {
    return Math.max(0, countUpTo(this.starts, justBelow(size)) - 1);
  }

  /** The last piece before this one that goes above the level, or −1. */
  lastAbove(index: number, level: number): number {
    let i = index - 1;
    while (i >= 0 && highest(this.pieces[i]) <= level) i = this.higher[i];
    return i;
  }

  /** The piece and the age at which the rank was last above the level, before this piece. */
  lastTimeAbove(before: number, level: number): { index: number; age: number } | undefined {
    const index = this.lastAbove(before, level);
    if (index < 0) return undefined;
    const piece = this.pieces[index];
    return { index, age: piece.end > level ? piece.to : crossing(piece, level, this.reach) };
  }

  /** The piece that first reaches the level. */
  private firstReaching(level: number): RankPiece | undefined {
    return this.pieces[countWhile(this.records, (record) => record < level)];
  }

  /** The age at which a later arrival stops going first: it loses ties. */
  barrier(level: number): number {
    const piece = this.firstReaching(level);
    return !piece ? Infinity : piece.start >= level ? piece.from : crossing(piece, level, this.reach);
  }

  barrierMovesAt(level: number): boolean {
    return (this.firstReaching(level)?.start ?? Infinity) < level;
  }

  /**
   * The stretches of age, from a piece on, in which an earlier arrival goes first. It wins ties,
   * unless the level is one that the tagged job only approaches.
   */
  stretchesAhead(first: number, level: number, winsTies: boolean): Stretch[] {
    const ahead = (rank: number): boolean => rank < level || (winsTies && rank === level);
    const stretches: Stretch[] = [];
    let isOpen = false;
    for (let i = first; i < this.pieces.length && ahead(this.lowestOnward[i]); i++) {
      checkpoint();
      const piece = this.pieces[i];
      const [atStart, atEnd] = [ahead(piece.start), ahead(piece.end)];
      if (atStart || atEnd) {
        const from = atStart ? piece.from : crossing(piece, level, this.reach);
        const to = atEnd ? piece.to : crossing(piece, level, this.reach);
        if (isOpen && atStart) stretches[stretches.length - 1][1] = to;
        else stretches.push([from, to]);
      }
      isOpen = atEnd;
    }
    return stretches;
  }

  standing(size: number): Standing {
    const index = this.indexOf(size);
    const [piece, record] = [this.pieces[index], this.recordBefore(index)];
    const level = piece.trend > 0 ? levelAt(piece, size) : piece.start;
    const isRising = piece.trend > 0 && (level > record || piece.start >= record);
    return { size, index, worst: Math.max(level, record), isRising };
  }

  ahead({ size, index, worst, isRising }: Standing): Ahead {
    if (isRising) return { barrier: size, original: size, recycled: this.stretchesAhead(index + 1, worst, false) };
    const stretches = this.stretchesAhead(0, worst, true);
    return { barrier: this.barrier(worst), original: stretches[0][1], recycled: stretches.slice(1) };
  }

  descent(index: number): Descent {
    return (this.descents[index] ??= this.descend(this.pieces[index]));
  }

  private descend(piece: RankPiece): Descent {
    const { criticalLevels, steadyBarriers, reach } = this;
    const { from, start, end } = piece;
    const top = countWhile(criticalLevels, (level) => level < start);
    const parts = 1 + Math.max(top - countUpTo(criticalLevels, end), 0);
    const levelOf = (i: number): number => (i === 0 ? start : i === parts ? end : criticalLevels[top - i]);
    const middle = (i: number): number => (levelOf(i) + levelOf(i + 1)) / 2;
    const [ages, barriers]: number[][] = [[from], []];
    for (let i = 0; i < parts; i++) {
      ages.push(i + 1 < parts ? crossing(piece, levelOf(i + 1), reach) : Math.min(piece.to, reach));
      const barrier = steadyBarriers[top - i];
      const isOneLevel = start === end || !(ages[i + 1] > ages[i]);
      barriers.push(Number.isNaN(barrier) && isOneLevel ? this.barrier(middle(i)) : barrier);
    }
    const rankAt = (i: number, age?: number): number => {
      if (age === undefined) return middle(i);
      const floor = levelOf(i + 1);
      const lowest = floor + Math.min(1e-12 * (middle(i) - floor), 1e-12 * Math.abs(floor) || 1e-300);
      return Math.min(Math.max(piece.at(age), lowest), levelOf(i));
    };
    return { ages, barriers, top, barrierAt: (i, age) => this.barrier(rankAt(i, age)), levelAt: rankAt };
  }

  /** Sizes at which the wait jumps or has a kink. */
  readonly breaks = once((): number[] => {
    const { pieces, reach } = this;
    const levels = sortedUnique([...pieces.flatMap(({ start, end }) => [start, end]), ...this.others.levels]);
    const breaks = pieces.map(({ from }) => from);
    pieces.forEach((piece, i) => {
      if (breaks.length > MOST_BREAKS) return;
      const passed = levels.filter((level) => level > piece.start && level < piece.end);
      breaks.push(
        ...(piece.trend > 0 ? passed.map((level) => crossing(piece, level, reach)) : this.descent(i).ages.slice(1, -1)),
      );
    });
    return breaks;
  });

  /** Whether an old job stays at the rank that a new one has, and so keeps even the smallest waiting. */
  returnsToStart(largest: number): boolean {
    const [first, ...later] = this.pieces;
    return later.some(
      ({ trend, start, from, to }) => trend === 0 && start === first.start && from < Math.min(to, largest),
    );
  }

  /** The plain policy that the rank amounts to, if any. */
  get amountsTo(): 'FB' | 'FCFS' | undefined {
    const { pieces } = this;
    if (this.neverFalls && pieces.every(({ trend }) => trend > 0)) return 'FB';
    return pieces[0].trend <= 0 && this.records.at(-1) === pieces[0].start ? 'FCFS' : undefined;
  }
}
