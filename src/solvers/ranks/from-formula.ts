/** The profile of a rank that the user typed. */

import type { Distribution } from '../../distributions/distribution';
import { findBreaks, type Formula } from '../../distributions/formula/formula';
import { Refusal } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { logMesh } from '../../numerics/gauss';
import { Piecewise } from '../../numerics/piecewise';
import { NoFormula } from '../../queue/no-value';
import { FURTHEST } from './common';
import { highest, type RankProfile, trace } from './profile';
import { commonTrend } from './trends';

const RARE = 1e-30;

/** @param hasRivals a job too rare to matter may then still wait for ever, or be asked about beside the jobs of another class */
export function traceFormula(formula: Formula, sizes: Distribution, hasRivals = false): RankProfile {
  const rank = (age: number): number => formula.at(age, 0).high;
  const least = 1e-12 * Math.min(sizes.mean.value, sizes.upperQuantile(sizes.survival(0) / 2));
  const rare = sizes.upperQuantile(RARE);
  // A variance rests on the third moment of the sizes.
  const countsBeyond = sizes.tail.kind === 'power' || RARE * (rare / sizes.mean.value) ** 3 > 1e-14;
  const beyond = sizes.tail.kind === 'heavy' ? logMesh([rare, 1e3 * rare], 0.5) : [];
  // The size table of a heavy tail goes further, and a rank with no more turns costs nothing to follow.
  const isPlain =
    beyond.every((age) => formula.branch(age, 0) === formula.branch(rare, 0)) &&
    !Number.isNaN(commonTrend([beyond.map(rank)]));
  const oldest = Math.min(countsBeyond || hasRivals ? sizes.max : (isPlain && beyond.at(-1)) || rare, FURTHEST);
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
  const profile = trace({ rank, breaks, grid, end: sizes.max, tolerance: 1e-13 });
  return sizes.tail.kind === 'power' ? withEndlessSteps(profile, formula, sizes.tail.index) : profile;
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
