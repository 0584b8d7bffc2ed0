/** The queue's random variables, answered by formulas. */

import { headError } from '../distributions/spec';
import {
  add,
  decimalDifference,
  divide,
  type Estimate,
  exact,
  isZero,
  multiply,
  power,
  propagate,
  Refusal,
  scale,
  UNDERFLOW,
  widen,
} from '../numerics/estimate';
import type { JobClass } from '../queue/classes';
import { asSeenBy } from '../queue/features';
import { NoFormula } from '../queue/no-value';
import type { Queue } from '../queue/queue';
import { classMeasuresOf } from '../solvers/class-measures';
import { type Measures, measuresOf } from '../solvers/measures';
import { distributionsOf } from '../solvers/tails';
import { busyPeriodDistribution, meanBusyPeriod } from '../solvers/tails/busy-period';
import type { QueueDistribution } from '../solvers/tails/queue-distribution';
import { tailIndex } from '../solvers/tails/whole-moments';
import type { Quantity } from './quantity';
import { across, type QueueRandom, TOO_LARGE } from './values';

type Exact = Omit<QueueRandom, 'identity'>;

function fromDistribution(
  label: string,
  mean: () => Estimate,
  distribution: () => QueueDistribution,
  isCount = false,
): Exact {
  return {
    label,
    mean,
    variance: () => distribution().variance(),
    above: (t) => unlessUnderflown(distribution().above(t), t),
    exactly: (t) => {
      const chance = distribution().exactly(t);
      return isZero(chance) && isCount && distribution().above(t).value < 1e-290 ? unlessUnderflown(chance, t) : chance;
    },
    quantile: (level) => distribution().quantile(level),
    decayRate: () => distribution().decayRate(),
    moment: (order) => distribution().moment(order),
    transform: (s) => acrossIfAny(s, (at) => (at === 0 ? exact(1) : distribution().transform(at))),
  };
}

/** Over all jobs, no variable of the queue has a bound. */
function unlessUnderflown(tail: Estimate, t: number): Estimate {
  return isZero(tail) && t < Infinity ? UNDERFLOW : tail;
}

/** `across`, for an f that may have no formula. */
function acrossIfAny(argument: Estimate, f: (value: number) => Estimate | undefined): Estimate | undefined {
  const centre = f(argument.value);
  return centre && across(argument, (at) => (at === argument.value ? centre : (f(at) ?? exact(1))));
}

/** A mean that is truly infinite says why. At load 1 a finite one can outgrow a double. */
function unlessOverflown(mean: Estimate): Estimate {
  if (mean.value === Infinity && mean.note === undefined) throw new Refusal(TOO_LARGE);
  return mean;
}

/** At one size, T = x + W and S = 1 + W/x. */
function atSize(label: string, name: 'T' | 'S' | 'W', measures: Measures, size: Estimate): Exact {
  const unit = (x: number): Estimate => exact(name === 'S' ? x : 1);
  const waitAt = (x: number, t: number): number =>
    name === 'W' ? t : name === 'T' ? decimalDifference(t, x) : decimalDifference(t, 1) * x;
  const wait = (x: number): QueueDistribution => distributionsOf(measures).wait(x);
  return {
    label,
    least: { T: size.value, S: 1, W: 0 }[name],
    mean: () =>
      across(size, (x) => {
        const mean = unlessOverflown(measures[MEASURES[name]](x));
        // So short a wait comes from the jobs that are smaller still.
        const isOfSmaller = name === 'W' && mean.value < 1e-6 * x;
        return isOfSmaller ? widen(mean, headError(measures.queue.sizes.continuous, x)) : mean;
      }),
    variance: () => across(size, (x) => divide(wait(x).variance(), multiply(unit(x), unit(x)))),
    above: (t) => across(size, (x) => wait(x).above(waitAt(x, t))),
    exactly: (t) => wait(size.value).exactly(waitAt(size.value, t)),
    quantile: (level) =>
      across(size, (x) => divide(add(wait(x).quantile(level), exact(name === 'W' ? 0 : x)), unit(x))),
    moment: (order) =>
      acrossIfAny(size, (x) => {
        // The wait refuses a size that has no stationary distribution.
        const moment = wait(x) && distributionsOf(measures).moment(name === 'W' ? 'wait' : 'response', order, x);
        return moment && divide(moment, power(unit(x), exact(order)));
      }),
    transform: (s) =>
      acrossIfAny(size, (x) => {
        const rate = divide(s, unit(x));
        const ofWait = acrossIfAny(rate, (at) => wait(x).transform(at));
        if (name === 'W' || !ofWait || ofWait.value === Infinity) return ofWait;
        return multiply(ofWait, propagate(Math.exp, scale(rate, -x)));
      }),
    decayRate: () => across(size, (x) => multiply(wait(x).decayRate(), unit(x))),
    tailIndex: () => distributionsOf(measures).tailIndex(MEASURES[name], size.value),
  };
}

const MEASURES = { T: 'response', S: 'slowdown', W: 'wait' } as const;

/** A class has only means, but for a job of one size under a policy that ignores classes. */
function ofClass(quantity: Exclude<Quantity, { name: 'L' | 'M' }>, jobClass: JobClass, queue: Queue): Exact {
  const { name, policy } = quantity;
  const [label, size] = [`${name}(${policy.name}) | ${jobClass.name}`, name === 'N' ? undefined : quantity.size];
  if (name !== 'N' && size && !policy.reads?.includes('classes'))
    return atSize(label, name, measuresOf(queue, policy), size);
  const measures = classMeasuresOf(queue, policy, jobClass);
  const mean = (x?: number): Estimate => (name === 'N' ? measures.jobs() : measures[MEASURES[name]](x));
  return fromDistribution(
    label,
    () => (size ? across(size, mean) : mean()),
    () => {
      throw new NoFormula('Sojourn has no formula for the variance or the tail of one class.');
    },
  );
}

export function exactVariable(quantity: Quantity, labelled: Queue): Exact {
  if ('jobClass' in quantity && quantity.jobClass) return ofClass(quantity, quantity.jobClass, labelled);
  const queue = asSeenBy(labelled, quantity.name === 'L' ? {} : quantity.policy);
  if (quantity.name === 'L')
    return {
      ...fromDistribution(
        'L',
        () => meanBusyPeriod(queue),
        () => busyPeriodDistribution(queue),
      ),
      least: queue.sizes.min,
      tailIndex: () => tailIndex(queue, 'whole', true),
    };
  const [label, measures] = [`${quantity.name}(${quantity.policy.name})`, measuresOf(queue, quantity.policy)];
  switch (quantity.name) {
    case 'N':
      return fromDistribution(
        label,
        () => measures.jobs(),
        () => distributionsOf(measures).jobs(),
        true,
      );
    case 'M':
      return fromDistribution(
        label,
        () => distributionsOf(measures).mostJobs().mean(),
        () => distributionsOf(measures).mostJobs(),
        true,
      );
    default: {
      const { name, size } = quantity;
      if (size) return atSize(label, name, measures, size);
      const mean = (): Estimate => measures[MEASURES[name]]();
      return {
        ...fromDistribution(label, mean, () => distributionsOf(measures)[MEASURES[name]]()),
        least: { T: queue.sizes.min, S: 1, W: 0 }[name],
        hasSlowTail: name === 'S',
        tailIndex: () => distributionsOf(measures).tailIndex(MEASURES[name]),
      };
    }
  }
}
