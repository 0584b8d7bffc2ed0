/** The terms in which results on batch arrivals are stated. */

import { sharingSlope } from '../../policies/batch';
import { measuresOf } from '../../policies/measures';
import { ps } from '../../policies/ps';
import { changedQueue, queueOf } from '../queue-setup';
import { across, numeric } from '../values';
import { type Builtin, builtinFunction } from './builtin';
import { jobSize } from './readers';

export const batchBuiltins: Builtin[] = [
  {
    name: 'companions',
    group: 'quantity',
    signature: 'companions',
    summary: 'The mean number of other jobs in a job’s own batch',
    example: 'companions',
    formulas: { value: String.raw`b = \frac{E[B^2]}{E[B]} - 1` },
    value: (environment) => numeric(queueOf(environment).companions),
  },
  builtinFunction({
    name: 'slopePS',
    group: 'quantity',
    summary:
      'The slope of E[T(PS, x)]: the mean number of jobs that share the server with a job of age x, itself included',
    example: 'slopePS(2)',
    parameters: { x: jobSize },
    adjust: changedQueue,
    apply({ x }, environment) {
      // Asking for the measures refuses the queues for which PS has no formula.
      const { queue } = measuresOf(queueOf(environment), ps);
      return numeric(across(x, (size) => sharingSlope(queue, size)));
    },
  }),
];
