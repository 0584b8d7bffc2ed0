/** Means under a rank in age and prediction (Mitzenmacher, 2020). A job waits on entry, and is then delayed by later arrivals. */

import type { Distribution } from '../../../distributions/distribution';
import { add, type Estimate, exact, multiply, scale, widen } from '../../../numerics/estimate';
import { Cache, once, perObject } from '../../../numerics/memo';
import { NoFormula } from '../../../queue/no-value';
import { noiseIn, predictionOf } from '../../../queue/predictions';
import type { Queue } from '../../../queue/queue';
import { type Analysis, eachMean, type Means } from '../../means/analysis';
import { rankAnalysis } from '../common';
import { delayPerLoad, waitOnEntry } from '../falling';
import { rivalsIn } from '../rivals';
import { type Level, PredictedLevels } from './levels';
import type { PredictedRank, PredictionScale } from './rank';
import { exposureAt, Sum } from './sums';

/** What the quadratures inside the sums may cost. */
const SUMS_ERROR = 5e-8;

export type RankFor = (scale: PredictionScale) => PredictedRank;

const kept = perObject<RankFor, Cache<string, PredictedLevels>>(() => new Cache(4));

function levelsOf(sizes: Distribution, noise: Distribution, rankFor: RankFor): PredictedLevels {
  if (noise.mean.value === Infinity) throw new NoFormula('Sojourn has no formula for noise whose mean is infinite.');
  return kept(rankFor).get(
    `${sizes.key} × ${noise.key}`,
    () =>
      new PredictedLevels(
        sizes,
        noise,
        rankFor({
          isHeavy: sizes.moment(2).value === Infinity,
          middle: sizes.mean.value * noise.mean.value,
          top: sizes.upperQuantile(1e-12) * noise.upperQuantile(1e-12),
        }),
      ),
  );
}

function meansOf(queue: Queue, noise: Distribution, levels: PredictedLevels): Means {
  const { sizes, lambda } = queue;
  const { rank } = levels;
  // The only rival is a setup or a vacation, which is the same at every level.
  const rivals = rivalsIn(queue);

  /** The two idle shares at a level, and their relative error. */
  const idleAt = (level: Level): { idle: number[]; doubt: number } => {
    const side = rank.favoursLarge ? Sum.workBelow : Sum.workAbove;
    const workTo = (end: number): Estimate =>
      end < Infinity ? levels.exactlyAt(end).sum(side) : exact(rank.favoursLarge ? queue.table.mean : 0);
    const ties = rank.ties?.(level.prediction);
    const high = ties ? workTo(ties[1]) : level.sum(side);
    const low = ties ? workTo(ties[0]).value : high.value + (rank.favoursLarge ? -level.workAt : level.workAt);
    const idle = (rank.favoursLarge ? [high.value, low] : [low, high.value]).map(
      (work) => queue.idle.value + lambda * work,
    );
    return { idle, doubt: (2 * lambda * high.error) / idle[1] };
  };
  /** A formula that is linear in one sum. */
  const through = (formula: (sum: number, idle: number[]) => number, sum: Estimate, level: Level): Estimate => {
    const { idle, doubt } = idleAt(level);
    const value = formula(sum.value, idle);
    if (value === Infinity) return exact(value);
    return { value, error: value * doubt + (sum.error && formula(sum.value + sum.error, idle) - value) };
  };
  const entry = (level: Level): Estimate =>
    through((second, idle) => waitOnEntry(lambda * second, idle, 0, rivals), level.sum(Sum.second), level);
  /** A typed rank is followed only down to a tiny prediction. A wait that is still shrinking there is none. */
  const leastEntry = (): Estimate => {
    const [least, small] = [0, 1e-12 * sizes.mean.value * noise.mean.value].map((y) => entry(levels.at(y)));
    return least.value < 1e-6 * small.value && least.value < 1e-20 * sizes.mean.value ? exact(0) : least;
  };
  const delay = (exposure: (level: Level) => Estimate, breaks?: number[]): Estimate => {
    const added = (level: Level): Estimate =>
      through((exposed, idle) => delayPerLoad(exposed, idle, 0, rivals), exposure(level), level);
    return scale(levels.overArrivals('work', added, breaks), lambda);
  };
  const withDelay = (wait: Estimate, delayed: () => Estimate): Estimate =>
    wait.value === Infinity ? wait : widen(add(wait, delayed()), SUMS_ERROR + 20 * noise.table().error);

  const entryOf = (size: number): Estimate => {
    // However rare a prediction beyond the last break is, its wait may be infinite.
    const last = rank.breaks?.at(-1);
    const late = last && size * noise.max > 1.5 * last && !rank.favoursLarge ? entry(levels.at(1.5 * last)) : undefined;
    if (late?.value === Infinity) return late;
    const over = (part: 'value' | 'error', tolerance: number): Estimate =>
      noise
        .table()
        .expect(
          'byMass',
          ({ size: factor, atom }) => entry(levels.at(atom > 0 ? predictionOf(size, factor) : size * factor))[part],
          { breaks: levels.breaks.map((t) => t / size), tolerance },
        );
    const mean = over('value', 1e-8);
    return mean.value === Infinity ? mean : { ...mean, error: mean.error + over('error', 1).value };
  };

  return {
    wait: (size) =>
      size === 0
        ? withDelay(leastEntry(), () => exact(0))
        : withDelay(entryOf(size), () =>
            delay(({ prediction }) => exact(exposureAt(size, noise, rank.ahead(prediction))), levels.breaksAt(size)),
          ),
    meanWait: () => withDelay(levels.overArrivals('mass', entry), () => delay((level) => level.sum(Sum.exposure))),
    meanRelativeWait() {
      // The wait of the smallest jobs is taken out, as over their size it may have no mean.
      const floor = sizes.continuous?.min === 0 ? leastEntry() : exact(0);
      const base = floor.value === 0 ? floor : multiply(floor, sizes.moment(-1));
      if (base.value === Infinity) return base;
      const beyond = (level: Level): Estimate => {
        const { value, error } = entry(level);
        return { value: value - floor.value, error };
      };
      const waits = add(base, levels.overArrivals('inverse', beyond, [], base.value));
      return withDelay(waits, () => delay((level) => level.sum(Sum.relativeExposure)));
    },
  };
}

export function analyseByPrediction(queue: Queue, rankFor: RankFor): Analysis {
  const noise = noiseIn(queue);
  const means = once(() => meansOf(queue, noise, levelsOf(queue.sizes, noise, rankFor)));
  const whenAsked = eachMean((mean) => mean(means()));
  return rankAnalysis(queue, whenAsked);
}
