/** The queue's random variables, answered by formulas. */

import { divide, multiply } from '../numerics/estimate';
import { measuresOf, NoFormula, UNSTABLE } from '../policies/measures';
import type { Queue } from '../policies/queue';
import type { Quantity } from './queue-variable';
import { across, type Random } from './values';

export function exactVariable(quantity: Quantity, queue: Queue): Random {
  if (quantity.name === 'L') {
    if (queue.servers > 1 || queue.interarrival)
      throw new NoFormula('The busy period has a formula only for one server and Poisson arrivals.');
    return {
      label: 'L',
      mean: () => (queue.isStable ? divide(queue.load, multiply(queue.rate, queue.idle)) : UNSTABLE),
    };
  }
  const [label, measures] = [`${quantity.name}(${quantity.policy.name})`, measuresOf(queue, quantity.policy)];
  if (quantity.name === 'N') return { label, mean: () => measures.jobs() };
  if (quantity.name === 'M' || !('size' in quantity)) throw new NoFormula('There is no formula for the longest queue.');
  const [measure, { size }] = [({ T: 'response', S: 'slowdown', W: 'wait' } as const)[quantity.name], quantity];
  return { label, mean: () => (size ? across(size, (x) => measures[measure](x)) : measures[measure]()) };
}
