/** The slowdown S = 1 + W/X over all jobs, from the wait of each size. Jobs of size 0 have none, and are left out. */

import { type Precision, ROUGH } from '../../numerics/bromwich';
import {
  add,
  decimalDifference,
  divide,
  type Estimate,
  exact,
  multiply,
  Refusal,
  scale,
  subtract,
} from '../../numerics/estimate';
import { Cache } from '../../numerics/memo';
import type { Queue } from '../../queue/queue';
import { shareWithSlowdown } from '../mean-measures';
import type { Measures } from '../measures';
import type { PolicyDistributions } from './policy-distributions';
import type { DistributionParts } from './queue-distribution';
import { averageOverSizes, type Averaging, SMOOTH } from './size-average';
import type { VarianceBySize } from './variance';
import { slowdownMoment } from './whole-moments';

/** Each size costs an inversion of its own, so this is short of FINE. */
const EACH_SIZE: Precision = { damping: 15, tolerance: 1e-6, firstTerms: 32, mostTerms: 600 };
/** Windows are kept by their damping, so it is not that of ROUGH. */
const EACH_ROUGHLY: Precision = { ...ROUGH, damping: 10, mostTerms: 50 };
const FINE_AVERAGE: Averaging = { tolerance: 2e-5, mostSizes: 110 };
const ROUGH_AVERAGE: Averaging = { tolerance: 2e-2, mostSizes: 40 };
const KEPT_SIZES = 600;

export function slowdownParts(
  measures: Measures,
  { spread, moments, waitAt, sameForAll }: PolicyDistributions,
): DistributionParts {
  const { queue } = measures;
  const positive = shareWithSlowdown(queue.sizes);
  const overJobs = (total: Estimate): Estimate => divide(total, positive);
  const whole: DistributionParts = {
    variance: spread && (() => overJobs(squaredDeviation(measures, spread))),
    moment: moments && ((order) => overJobs(slowdownMoment(queue, moments, order))),
  };
  const typical = waitAt?.(queue.sizes.upperQuantile(positive.value / 2));
  if (!typical?.above) return whole;
  const waits = new Cache<number, DistributionParts>(KEPT_SIZES);
  const waitOf = (size: number): DistributionParts => (sameForAll ? typical : waits.get(size, () => waitAt!(size)));
  return {
    ...whole,
    above(y, precision) {
      const [each, how] = precision === ROUGH ? [EACH_ROUGHLY, ROUGH_AVERAGE] : [EACH_SIZE, FINE_AVERAGE];
      const stretch = decimalDifference(y, 1);
      return overJobs(chanceOverSizes(queue, (size) => waitOf(size).above!(stretch * size, each), how));
    },
    transform(s) {
      const ofWait = (size: number): Estimate | undefined => waitOf(size).transform?.(s / size);
      if (!(s > 0) || !ofWait(queue.table.mean)) return undefined;
      const unknown = { value: 0.5, error: 0.5 };
      return scale(overJobs(averageOverSizes(queue, (size) => ofWait(size) ?? unknown, FINE_AVERAGE)), Math.exp(-s));
    },
    exactly(y) {
      const stretch = decimalDifference(y, 1);
      return overJobs(chanceOverSizes(queue, (size) => waitOf(size).exactly!(stretch * size), FINE_AVERAGE));
    },
  };
}

/** The rarest sizes cost most, so they are taken in only for a probability small enough to feel them. */
function chanceOverSizes(queue: Queue, chance: (size: number) => Estimate, how: Averaging): Estimate {
  const leaving = (negligible: number): Estimate => {
    const { value, error } = averageOverSizes(queue, chance, { ...how, negligible });
    return { value, error: error + (queue.sizes.continuous || queue.sizes.max === Infinity ? 2 * negligible : 0) };
  };
  const first = leaving(how.tolerance * 1e-3);
  return first.value > 1e-4 ? first : leaving(1e-15);
}

/** E[(S − E[S])²; X > 0]. */
function squaredDeviation(measures: Measures, spread: VarianceBySize): Estimate {
  const { queue } = measures;
  const mean = subtract(measures.slowdown(), exact(1));
  if (mean.value === Infinity) return mean;
  const deviation = (size: number): Estimate => {
    const offset = subtract(scale(measures.wait(size), 1 / size), mean);
    return add(scale(spread.at(size), size ** -2), multiply(offset, offset));
  };
  const power = queue.sizes.continuous?.min === 0 ? powerNearZero(deviation, queue.table.mean) : 0;
  // A factor of 1/log x passes for a slightly different power.
  if (!Number.isInteger(power) && Math.abs(power + queue.sizes.continuous!.head) < 0.05)
    throw new Refusal('This variance rests on the smallest jobs, and may be infinite.');
  const bound = queue.sizes.moment(power);
  return bound.value === Infinity ? bound : averageOverSizes(queue, deviation, { ...SMOOTH, power });
}

/**
 * The power of x as which E[S(x)²] grows toward size 0: −2 if a job waits for the one in service, −1 if it may be interrupted by a whole
 * job, and otherwise 0. It is read off far below any real size, so that it serves for any rank.
 */
function powerNearZero(deviation: (size: number) => Estimate, unit: number): number {
  // A rank's crossings are placed to 1e-12, so a second moment of the wait below 1e-32 is noise.
  const share = 1e-48 * deviation(1e-24 * unit).value > 1e-32 ? 1e-24 : 1e-10;
  const measured = Math.log10(deviation(share * unit).value / deviation((share / 10) * unit).value);
  if (!(measured < 0)) return 0;
  return Math.abs(measured - Math.round(measured)) < 0.01 ? Math.round(measured) : measured;
}
