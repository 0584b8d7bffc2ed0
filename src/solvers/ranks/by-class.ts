/** A rank that differs from class to class. Each class is solved as if alone, with the others as its rivals. */

import type { Distribution } from '../../distributions/distribution';
import type { Formula } from '../../distributions/formula/formula';
import { type Estimate, Refusal, widen } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { once } from '../../numerics/memo';
import { classesIn, type JobClass, queueOfClass } from '../../queue/classes';
import { requireSupport } from '../../queue/features';
import { NoFormula } from '../../queue/no-value';
import type { Queue } from '../../queue/queue';
import { type Analysis, eachMean, type Means } from '../means/analysis';
import { overClasses } from '../means/over-classes';
import { jobsByAge } from './age-jobs';
import { FURTHEST, rankAnalysis, requireStable } from './common';
import { rankNoise } from './from-sizes';
import { levelAt, type RankProfile, withTies } from './profile';
import { nextDown, type RankedJobs, rivalsIn } from './rivals';
import { creepsFrom, endAlike } from './shared-limits';
import { jobsBySize } from './size-jobs';
import { FURTHEST_OTHER } from './size-ranked';

/** By age alone, or else as a formula in age and size. */
export type Rank = { profile: RankProfile; zeroGoesFirst?: boolean } | { formula: Formula };

/** Under a power tail the ranks of old jobs still decide who goes first, so a rising one goes on as the power that it ends in. */
function extended({ pieces, reach }: RankProfile, { tail }: Distribution): RankProfile {
  const last = pieces[pieces.length - 1];
  if (tail.kind !== 'power' || last.trend <= 0 || last.to < Infinity) return { pieces, reach };
  const earlier = Math.max(reach / 16, last.from);
  const power = Math.log(last.end / last.at(earlier)) / Math.log(reach / earlier);
  if (!(last.end > 0 && power > 1e-3)) return { pieces, reach };
  const at = (age: number): number =>
    age <= reach ? last.at(age) : Math.min(last.end * (age / reach) ** power, Number.MAX_VALUE);
  return { pieces: pieces.with(-1, { ...last, at, end: at(FURTHEST_OTHER) }), reach: FURTHEST_OTHER };
}

/** The ranks of all classes, with ties where they differ only by noise. A rank that rises and then drops never is at its top. */
export function onOneScale(classes: readonly JobClass[], rankOf: (jobClass: JobClass) => Rank): Rank[] {
  const ranks = classes.map(rankOf);
  const profiles = ranks.map((rank, i) => ('profile' in rank ? extended(rank.profile, classes[i].sizes) : undefined));
  const tolerance = Math.max(...classes.map(({ sizes }) => rankNoise(sizes)));
  const tied = withTies(
    profiles.flatMap((profile) => profile?.pieces ?? []),
    tolerance,
  );
  return ranks.map((rank, i) => {
    const profile = profiles[i];
    if (!profile) return rank;
    const own = tied.splice(0, profile.pieces.length);
    const peaks = new Set(
      own.flatMap(({ trend, start, end }, k) => (trend > 0 && end > start && own[k + 1]?.start < end ? end : [])),
    );
    // The last piece may end at the height of an earlier peak, and must not pass it.
    const pieces = own.map((piece, k) =>
      piece.trend > 0 && piece.end > piece.start && peaks.has(piece.end) && !(own[k + 1]?.start >= piece.end)
        ? { ...piece, end: nextDown(piece.end) }
        : piece,
    );
    return { ...rank, profile: { ...profile, pieces } };
  });
}

/** A rank that is below another's at this many times its mean size lags by more than the sixth power. */
const SOON = 1e20;

function levelOf(rank: Rank, size: number): number {
  if ('formula' in rank) return rank.formula.at(0, size).high;
  const { pieces, reach } = rank.profile;
  const piece = pieces.findLast(({ from }) => from <= size)!;
  return piece.trend > 0 ? levelAt(piece, Math.min(size, reach)) : piece.start;
}

/**
 * A rank of log(age) beside one of age puts a job of size x behind work of size eˣ. If that work has an infinite
 * variance, the means rest on sizes beyond those that are followed.
 */
function requireComparable(classes: readonly JobClass[], ranks: Rank[]): void {
  classes.forEach(({ name, sizes: { tail } }, i) => {
    if (tail.kind !== 'power' || tail.index > 2) return;
    const [far, furthest] = [Math.sqrt(FURTHEST), FURTHEST].map((size) => levelOf(ranks[i], size));
    if (!(furthest - far > 1e-9 * Math.abs(far))) return;
    const rival = classes.find(
      ({ sizes }, k) => k !== i && levelOf(ranks[k], Math.min(sizes.max, SOON * sizes.mean.value)) > furthest,
    );
    if (rival)
      throw new NoFormula(
        `The rank of ${name} rises so slowly beside that of ${rival.name} that the waits rest on sizes above ${brief(FURTHEST)}.`,
      );
  });
}

/** For each class, the age from which its rank cannot be told from that of another. */
function blurredAges(ranks: Rank[]): number[] {
  const profiles = ranks.map((rank) => ('profile' in rank && creepsFrom(rank.profile) ? rank.profile : undefined));
  return profiles.map((own, i) =>
    own && profiles.some((other, k) => k !== i && other && endAlike(own, other)) ? creepsFrom(own)! : Infinity,
  );
}

/** Refuses the means that rest on jobs beyond that age. */
function unlessBlurred(means: Means, { name, sizes }: JobClass, blurredFrom: () => number): Means {
  const requireClear = (isClear: boolean): void => {
    if (!isClear)
      throw new Refusal(
        `From age ${brief(blurredFrom(), 3)} on, the rank of ${name} is too close to that of another class to tell which goes first.`,
      );
  };
  const isRare = (): boolean =>
    blurredFrom() === Infinity || sizes.table().momentsAt(blurredFrom()).workAbove < 1e-9 * sizes.mean.value;
  const overall = (mean: () => Estimate) => (): Estimate => {
    requireClear(isRare());
    return mean();
  };
  return {
    wait(size) {
      requireClear(size <= blurredFrom());
      return means.wait(size);
    },
    meanWait: overall(means.meanWait),
    meanRelativeWait: overall(means.meanRelativeWait),
  };
}

export function analyseByClass(queue: Queue, rankOf: (jobClass: JobClass) => Rank): Analysis {
  const classes = classesIn(queue, 'This rank');
  requireSupport(queue, { supports: ['classes', 'idle'] }, 'formula for a rank that reads classes');
  const all = once(() =>
    onOneScale(classes, rankOf).map((rank, i): RankedJobs => {
      const own = queueOfClass(queue, classes[i]);
      return 'profile' in rank ? jobsByAge(own, rank.profile, rank.zeroGoesFirst) : jobsBySize(own, rank.formula);
    }),
  );
  const blurred = once(() => blurredAges(classes.map(rankOf)));
  return overClasses(classes, (jobClass): Means => {
    const place = classes.indexOf(jobClass);
    const means = once(() => {
      requireStable(queue);
      requireComparable(classes, classes.map(rankOf));
      return rankAnalysis(queue, all()[place].means(rivalsIn(queue, all().toSpliced(place, 1))));
    });
    // The loads of the classes are taken from 1 one by one.
    const widened = eachMean((mean) =>
      widen(mean(means()), (4 * jobClass.sizes.table().error + 1e-14) / queue.idle.value),
    );
    return unlessBlurred(widened, jobClass, () => blurred()[place]);
  });
}
