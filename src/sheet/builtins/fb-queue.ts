/** What is known of the jobs in an FB queue, beyond their number. */

import { type Estimate, exact } from '../../numerics/estimate';
import { cohortIntensity, cohortsYounger, jobsYounger } from '../../policies/fb-ages';
import { bufferSize } from '../../policies/fb-buffer';
import type { Queue } from '../../policies/queue';
import { changedQueue, queueOf } from '../queue-setup';
import { across, numeric } from '../values';
import { type Builtin, builtinFunction } from './builtin';
import { estimateThat, jobSize } from './readers';

function ofAge(name: string, summary: string, formula: string, at: (queue: Queue, age: number) => Estimate): Builtin {
  return builtinFunction({
    name,
    group: 'quantity',
    summary,
    example: `${name}(2)`,
    formulas: { value: formula },
    parameters: { x: jobSize },
    adjust: changedQueue,
    apply: ({ x }, environment) => numeric(across(x, (age) => at(queueOf(environment), age))),
  });
}

export const fbQueueBuiltins: Builtin[] = [
  ofAge(
    'jobsYounger',
    'Under FB, the mean number of jobs that have had less than x of service',
    String.raw`\lambda E[T(\min(X,x))]`,
    jobsYounger,
  ),
  ofAge(
    'cohortsYounger',
    'Under FB, the mean number of cohorts (groups of jobs of one age) younger than x',
    String.raw`-\ln(1-\rho_x)`,
    cohortsYounger,
  ),
  ofAge(
    'cohortIntensity',
    'Under FB, the mean number of cohorts per unit of age, at age x',
    String.raw`\frac{\lambda \bar F(x)}{1-\rho_x}`,
    cohortIntensity,
  ),
  builtinFunction({
    name: 'bufferSize',
    group: 'quantity',
    summary:
      'Under FB with a log-convex density, a number of jobs that is exceeded within a long horizon with at most this risk',
    example: 'bufferSize(1e9, 0.01, X = Weibull(0.5, 1))',
    parameters: {
      horizon: estimateThat((value) => value > 0 && value < Infinity, 'The horizon must be a positive, finite time'),
      risk: estimateThat((value) => value > 0 && value < 1, 'The risk must be above 0 and below 1'),
    },
    adjust: changedQueue,
    apply: ({ horizon, risk }, environment) =>
      numeric({
        ...exact(bufferSize(queueOf(environment), horizon.value, risk.value)),
        note: 'An upper bound, asymptotic in the horizon.',
      }),
  }),
];
