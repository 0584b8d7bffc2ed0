/** What theorems ask of a queue. */

import { classesOf, type Trend } from '../distributions/classes';
import { brief, briefLoad } from '../numerics/format';
import { hasLogConvexDensity } from '../policies/fb-buffer';
import type { Condition, Hypothesis } from './theorem';

function needs(what: string, isMet: boolean, instead: string): string | undefined {
  return isMet ? undefined : `Needs ${what}, but ${instead}.`;
}

const poissonSingleServer: Hypothesis[] = [
  ({ servers }) => needs('one server', servers === 1, `there are ${servers}`),
  ({ interarrival }) => needs('Poisson arrivals', !interarrival, 'the times between arrivals are not exponential'),
];

export const mg1: Hypothesis[] = [
  ...poissonSingleServer,
  ({ batch }) => needs('single arrivals', !batch, 'jobs come in batches'),
];

const stable: Hypothesis = ({ isStable, load }) => needs('a load below 1', isStable, `it is ${briefLoad(load.value)}`);

export const stableMg1: Hypothesis[] = [...mg1, stable];

export const stableBatches: Hypothesis[] = [
  ...poissonSingleServer,
  ({ batch }) => needs('batch arrivals', !!batch, 'jobs come one at a time'),
  stable,
  ({ companions }) => needs('batches of finite variance', companions.value < Infinity, 'their tail is too heavy'),
];

export const overloaded: Hypothesis = ({ load }) =>
  needs('a load above 1', load.value > 1, `it is ${briefLoad(load.value)}`);

export const density: Hypothesis = ({ sizes }) => needs('a density', sizes.atoms.count === 0, 'the sizes have atoms');

export const finiteVariance: Hypothesis = ({ sizes }) =>
  needs('a finite variance', sizes.moment(2).value < Infinity, 'the tail is too heavy for one');

export const lightTail: Hypothesis = ({ sizes: { tail } }) =>
  needs('a light tail', tail.kind === 'light' || tail.kind === 'bounded', 'E[exp(θX)] is infinite for every θ > 0');

export const logConvex: Hypothesis = ({ sizes }) =>
  needs(
    'a log-convex density',
    hasLogConvexDensity(sizes),
    classesOf(sizes).density().exact ? 'this one is not' : 'this one is not (found numerically)',
  );

export const exponential: Hypothesis = ({ sizes }) =>
  needs('exponential sizes', classesOf(sizes).hazard.value === 'constant', 'the hazard is not constant');

export const deterministic: Hypothesis = ({ sizes }) =>
  needs('deterministic sizes', sizes.min === sizes.max, 'they vary');

export const monotoneHazard: Hypothesis = ({ sizes }) => {
  const { value, exact } = classesOf(sizes).hazard;
  const what = 'a hazard that is monotone on all of [0, ∞)';
  if (value === 'undefined') return needs(what, false, 'sizes with atoms have no hazard');
  const turn =
    sizes.min > 0 ? `it is 0 below ${brief(sizes.min)}, and rises before it falls` : 'it both rises and falls';
  return needs(what, value !== 'turning', exact ? turn : `${turn} (found numerically)`);
};

export function hazardIs(...trends: Trend[]): Condition {
  return {
    words: `the hazard is ${trends.join(' or ')}`,
    holds: ({ sizes }) => trends.some((trend) => trend === classesOf(sizes).hazard.value),
    caveat: ({ sizes }) =>
      classesOf(sizes).hazard.exact ? undefined : 'The trend of the hazard was found numerically.',
  };
}
