/** The profile of a rank that the user typed. */

import type { Distribution } from '../../distributions/distribution';
import { findBreaks, followBreaks, type Formula } from '../../distributions/formula/formula';
import { subtract } from '../../numerics/compensated';
import { Refusal } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { evenly, logMesh } from '../../numerics/gauss';
import { Piecewise } from '../../numerics/piecewise';
import { NoFormula } from '../../queue/no-value';
import { FURTHEST } from './common';
import { highest, type RankProfile, trace } from './profile';

/** Jobs rarer than this add nothing to a mean, unless the tail is heavy. */
const RARE = 1e-30;

/** Among ages that are rarer than that, a rank with more turns and breaks than this is not followed. */
const FEW_TURNS = 8;

function youngestOf(formula: Formula, sizes: Distribution): number {
  const usual = Math.min(sizes.mean.value, sizes.upperQuantile(sizes.survival(0) / 2));
  const [young, younger] = [1e-12 * usual, 1e-40 * usual];
  const { breaks } = followBreaks((age) => formula.branch(age, 0), [younger, young]);
  return breaks.length > 0 && breaks.length <= FEW_TURNS ? breaks[0] / 1e3 : young;
}

function oldestOf(formula: Formula, sizes: Distribution): number {
  const rare = sizes.upperQuantile(RARE);
  // A variance rests on the third moment of the sizes.
  if (sizes.tail.kind === 'power' || RARE * (rare / sizes.mean.value) ** 3 > 1e-14) return sizes.max;
  if (formula.hasCalls) return rare;
  // One rare job that cannot be interrupted makes the mean slowdown infinite.
  const beyond = logMesh([rare, Math.min(1e3 * rare, sizes.max)], 0.1);
  const ranks = beyond.map((age) => formula.at(age, 0).high);
  const turns = ranks.filter((rank, i) => (ranks[i + 1] - rank) * (rank - ranks[i - 1]) < 0).length;
  const isPlain =
    turns <= FEW_TURNS && followBreaks((age) => formula.branch(age, 0), beyond).breaks.length <= FEW_TURNS;
  return isPlain ? beyond.at(-1)! : rare;
}

/** 1e14 + age would be flat in doubles, and so FCFS. */
function requireDigits(formula: Formula, sizes: Distribution): void {
  const ranks = evenly(0.1, 0.9, 9).map((share) => formula.at(share * Math.min(sizes.max, 3 * sizes.mean.value), 0));
  const steps = ranks.slice(1).map((rank, i) => subtract(rank, ranks[i]).high / Math.abs(rank.high));
  const isFaint = (step: number): boolean => step / steps[0] > 0.1 && step / steps[0] < 10 && Math.abs(step) < 1e-12;
  if (steps.every(isFaint) && ranks.some(({ low }) => low !== 0))
    throw new Refusal('This rank moves only in its last digits. Use a smaller constant, or Priority for classes.');
}

/** 1 − exp(−100·(age − 1)²) is 1 in doubles at both ends, which hides the age at which it passes its start. */
function requireNoRoundedTie({ pieces: [first, ...later] }: RankProfile): void {
  const startsFlat =
    first.trend < 0 &&
    first.to < Infinity &&
    Math.abs(first.at(first.to / 20) - first.start) <= 1e-13 * Math.abs(first.start);
  if (startsFlat && later.some(({ trend, end }) => trend > 0 && end === first.start))
    throw new Refusal(
      'This rank levels off by rounding at young and at old ages, which would tie. Write one that keeps moving.',
    );
}

/** @param hasRivals a job too rare to matter may then still wait for ever, or be asked about beside the jobs of another class */
export function traceFormula(formula: Formula, sizes: Distribution, hasRivals = false): RankProfile {
  const rank = (age: number): number => formula.at(age, 0).high;
  requireDigits(formula, sizes);
  const [least, oldest] = [
    youngestOf(formula, sizes),
    Math.min(hasRivals ? sizes.max : oldestOf(formula, sizes), FURTHEST),
  ];
  const scan = logMesh([least, oldest], 0.5);
  const overflow = scan.findIndex((age) => !Number.isFinite(rank(age)) && sizes.survival(age) < RARE);
  const usable = overflow > 1 ? scan.slice(0, overflow) : scan;
  let reach = usable[usable.length - 1];
  const matters = (age: number): boolean => {
    reach = age;
    return age * sizes.survival(age) > 1e-14 * sizes.mean.value;
  };
  const breaks = findBreaks((age) => formula.branch(age, 0), usable, matters);
  const fault = usable.find((age) => age < reach && !Number.isFinite(rank(age)));
  if (fault !== undefined)
    throw new Refusal(`The rank has no finite value at age ${brief(fault, 4)}, or one too large to hold.`);
  // Polynomial pieces that follow the formula show how close together its turns can be.
  const { edges } = new Piecewise(rank, [least, ...breaks, reach], 1e-7);
  const grid = edges.flatMap((edge, i) =>
    Array.from({ length: i + 1 < edges.length ? 16 : 1 }, (_, k) => edge * ((edges[i + 1] ?? edge) / edge) ** (k / 16)),
  );
  const clearance = formula.hasCheckpoints?.() ? 2e-14 : 0;
  const profile = trace({ rank, breaks, grid, end: sizes.max, tolerance: 1e-13, clearance });
  requireNoRoundedTie(profile);
  return sizes.tail.kind === 'power' && !formula.hasCalls
    ? withEndlessSteps(profile, formula, sizes.tail.index)
    : profile;
}

/** Ages beyond those that are followed are tried at this ratio. A step that is narrower adds nothing out there. */
const WIDEST_STEP = 1e8;

/**
 * The last step that is followed is not the last of a rank such as floor(log(age)). Taken to go on for ever, it would
 * put a whole job of infinite variance ahead of another. So steps that go on climbing are ended by a piece that rises.
 */
function withEndlessSteps(profile: RankProfile, formula: Formula, index: number): RankProfile {
  const { pieces, reach } = profile;
  const last = pieces.at(-1)!;
  const ages = logMesh([reach, 1e300], Math.log(WIDEST_STEP));
  if (last.trend > 0 || ages.every((age) => formula.branch(age, 0) === formula.branch(reach, 0))) return profile;
  const levels = ages.map((age) => formula.at(age, 0).high).filter(Number.isFinite);
  // A rank that comes back down does leave long stretches of a job ahead of others.
  const early = pieces.slice(0, Math.ceil(pieces.length / 4));
  const lowest = Math.min(...pieces.slice(-early.length).flatMap(({ start, end }) => [start, end]));
  if (pieces.length >= 8 && lowest <= Math.max(...early.map(highest))) return profile;
  if (levels.every((level) => level === last.start)) return profile;
  if (levels.length < 2 || !levels.slice(1).every((level, i) => level > levels[i])) {
    if (index > 3) return profile;
    throw new NoFormula(`This rank still steps beyond age ${brief(reach, 4)}, where a tail this heavy may count.`);
  }
  const [start, end] = [last.start, levels[1]];
  const at = (age: number): number =>
    start + (end - start) * Math.min(1, Math.log(age / last.from) / Math.log(ages[1] / last.from));
  return { pieces: pieces.with(-1, { ...last, end, trend: 1, at }), reach };
}
