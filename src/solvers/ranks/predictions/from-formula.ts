/** A typed rank in age and prediction. At each level, the age at which a job gets there is traced as lines in the prediction. */

import { followBreaks, type Formula } from '../../../distributions/formula/formula';
import { Refusal } from '../../../numerics/estimate';
import { brief } from '../../../numerics/format';
import { geometrically, sortedUnique } from '../../../numerics/gauss';
import { gradedMesh, JointFit } from '../../../numerics/joint-fit';
import { Cache } from '../../../numerics/memo';
import { firstWhere, justAbove, justBelow } from '../../../numerics/roots';
import { NoFormula } from '../../../queue/no-value';
import { commonTrend, throughBreaks } from '../trends';
import { REACH } from './levels';
import { AT_ONCE, type Band, type Curve, type Line, NEVER, type PredictedRank, type PredictionScale } from './rank';

const [YOUNGEST, OLDEST] = [1e-300, 1e200];
/** How far an age may be from a line, as a share. */
const STRAIGHT = 1e-10;
/** A line must hold over this ratio of predictions. */
const SHORTEST = 1.001;
const MOST_BANDS = 200;
/** At these multiples of the mean prediction, the rank is followed through each of its breaks in age. */
const FOLLOWED = [0.03, 0.3, 1.1, 4.3, 37];

type Rank = (age: number, prediction: number) => number;

/** The slope is rounded if that is all but exact, since a slope of 1 decides whether a heavy tail gives a finite mean. */
function lineThrough(y0: number, age0: number, y1: number, age1: number): Line {
  if (age0 === Infinity) return NEVER;
  const measured = (age1 - age0) / (y1 - y0);
  const round = Number(measured.toPrecision(8));
  const slope = Math.abs(round - measured) < 1e-12 * Math.abs(round) ? round : measured;
  const base = age0 - slope * y0;
  return { base: Math.abs(base) < 1e-14 * age0 ? 0 : base, slope };
}

function isOn({ base, slope }: Line, y: number, age: number): boolean {
  if (base === Infinity || age === Infinity) return base === age;
  return Math.abs(base + slope * y - age) <= STRAIGHT * (Math.abs(base) + Math.abs(slope * y));
}

function curveThrough(ageAt: Curve, low: number, high: number, middle: number): Curve {
  const edges = gradedMesh([low, ...(middle > low && middle < high ? [middle] : []), high], 2, [false, true]);
  const fit = new JointFit(
    (y) => [Math.min(ageAt(y), OLDEST)],
    edges,
    ({ interval, functions }) => functions[0].misfit * Math.min(1, interval.halfWidth) < STRAIGHT,
  );
  return (prediction) => {
    const y = Math.min(Math.max(prediction, low), high);
    return fit.functionsAt(y)[0].at(y);
  };
}

/** The bands over (low, high], a range in which the formula has no break on arrival. */
function bandsOver(ageAt: Curve, low: number, high: number, middle: number): Band[] {
  const bands: Band[] = [];
  const grid = gradedMesh([low, Math.min(Math.max(middle, low), high), high], 1, [false, true]);
  for (let start = low; start < high; start = bands[bands.length - 1].upTo) {
    const y0 = start * (1 + 1e-12);
    let y1 = Math.min(y0 * SHORTEST, justBelow(high));
    const [age0, between] = [ageAt(y0), (y0 + y1) / 2];
    let age1 = ageAt(y1);
    let line = y1 > y0 ? lineThrough(y0, age0, y1, age1) : { base: age0, slope: 0 };
    if (!isOn(line, between, ageAt(between)) || bands.length === MOST_BANDS)
      return [...bands, { upTo: high, from: curveThrough(ageAt, start, high, middle) }];
    let upTo = high;
    for (const y2 of grid.map(justBelow).filter((y) => y > y1)) {
      const age2 = ageAt(y2);
      const longer = lineThrough(y0, age0, y2, age2);
      if (!isOn(longer, y1, age1) || !isOn(longer, y2, age2)) {
        upTo = justBelow(firstWhere((y) => !isOn(line, y, ageAt(y)), y1, y2));
        break;
      }
      [line, y1, age1] = [longer, y2, age2];
    }
    bands.push({ upTo, from: line });
  }
  return bands;
}

/** The direction in which the rank on arrival moves with the prediction. */
function requireFalling(formula: Formula, predictions: number[], middle: number): number {
  const ages = (y: number): number[] =>
    sortedUnique([0, ...geometrically(1e-6 * y, 1e3 * y, 60), ...geometrically(1e-6 * middle, 1e6 * middle, 80)]);
  const valued = (age: number, y: number): number => {
    const value = formula.at(age, 0, y).high;
    if (Number.isNaN(value)) throw new Refusal(`The rank has no value for some age at prediction ${brief(y, 4)}.`);
    return Math.min(Math.max(value, -Number.MAX_VALUE), Number.MAX_VALUE);
  };
  const followed = FOLLOWED.map((share) => share * middle).map((y) =>
    throughBreaks((age) => formula.branch(age, 0, y), ages(y).slice(1)).map((age) => valued(age, y)),
  );
  const withAge = commonTrend([...predictions.map((y) => ages(y).map((age) => valued(age, y))), ...followed]);
  if (!(withAge <= 0)) throw new NoFormula('A rank that depends on the prediction must never rise with age.');
  const onArrival = commonTrend([predictions.map((y) => valued(0, y))]);
  if (Number.isNaN(onArrival))
    throw new NoFormula('The rank on arrival must only rise, or only fall, with the prediction.');
  return onArrival;
}

/** An endless staircase is followed only as far as there are jobs. */
function breaksOnArrival(formula: Formula, grid: number[], top: number): number[] {
  const { breaks, isComplete } = followBreaks((y) => formula.branch(0, 0, y), grid);
  if (isComplete) return breaks;
  if (breaks[breaks.length - 1] < top)
    throw new NoFormula('This rank has too many steps among the predictions of jobs.');
  return breaks.filter((y) => y < top);
}

export function tracePredicted(formula: Formula, { middle, top, isHeavy }: PredictionScale): PredictedRank {
  if (formula.uses('size'))
    throw new NoFormula('Sojourn has no formula for a rank that reads both the size and the prediction.');
  const rank: Rank = (age, y) => formula.at(age, 0, y).high;
  const [least, most] = [middle / REACH / 1e10, middle * REACH * 1e10];
  const bulk = geometrically(1e-8 * middle, 1e8 * middle, 81);
  const breaks = breaksOnArrival(formula, sortedUnique([least, ...bulk, most]), top);
  const beside = breaks.flatMap((y) => [y * (1 - 1e-9), y, y * (1 + 1e-9)]);
  const favoursLarge = requireFalling(formula, sortedUnique([...bulk, ...beside]), middle) < 0;

  const levelOf = (y: number): number => rank(0, Math.min(Math.max(y, least), most));
  const flats = new Cache<number, [number, number]>(4096);
  const ties: PredictedRank['ties'] = (prediction) => {
    const [y, level] = [Math.min(Math.max(prediction, least), most), levelOf(prediction)];
    if (rank(0, y * (1 - 1e-6)) !== level && rank(0, y * (1 + 1e-6)) !== level) return undefined;
    const before = (reached: (y: number) => boolean, from: number, to: number): number =>
      justBelow(firstWhere(reached, from, to));
    return flats.get(level, () => [
      rank(0, least) === level ? 0 : before((other) => rank(0, other) === level, least, y),
      rank(0, most) === level ? Infinity : before((other) => rank(0, other) !== level, y, most),
    ]);
  };

  const bandsAt = (prediction: number, level: number): Band[] => {
    const ageAt: Curve = (y) => {
      const isAhead = (age: number): boolean => rank(age, y) <= level;
      return isAhead(YOUNGEST) ? 0 : isAhead(OLDEST) ? firstWhere(isAhead, YOUNGEST, OLDEST) : Infinity;
    };
    const [low, high] = ties(prediction) ?? [justBelow(prediction), prediction];
    const [from, to] = favoursLarge ? [least, Math.min(low, most)] : [Math.max(high, least), most];
    const edges = [from, ...breaks.filter((y) => y > from && y < to).map((y) => endOf(y, ageAt)), to];
    const behind = edges.slice(1).flatMap((end, i) => bandsOver(ageAt, edges[i], end, middle));
    if (favoursLarge) return [...behind, { upTo: Infinity, from: AT_ONCE }];
    // The last digit of a fitted age would be a share of the largest jobs, and bring their variance with it.
    if (isHeavy && typeof behind.at(-1)?.from === 'function')
      throw new NoFormula(
        'With sizes of infinite variance, a rank must reach each level at an age that is linear in the prediction.',
      );
    const bands = [{ upTo: high, from: AT_ONCE }, ...behind];
    return bands.with(-1, { ...bands[bands.length - 1], upTo: Infinity });
  };
  const known = new Cache<number, Band[]>(20_000);
  const ahead: PredictedRank['ahead'] = (prediction) => {
    const level = levelOf(prediction);
    return known.get(level, () => bandsAt(prediction, level));
  };
  return { ahead, favoursLarge, breaks, ties };
}

/** The last prediction on the lower side of a break. That is the break itself after `<=`, but not after `<`. */
function endOf(at: number, ageAt: Curve): number {
  const [before, here, after] = [justBelow(at), at, justAbove(at)].map(ageAt);
  return here === after || Math.abs(here - after) < Math.abs(here - before) ? justBelow(at) : at;
}
