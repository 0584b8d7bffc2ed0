import type { Estimate } from '../numerics/estimate';
import type { Policy } from '../policies/policy';
import type { Environment } from './builtins/builtin';
import { exactVariable } from './exact-variable';
import { queueOf } from './queue-setup';
import { random, type Value } from './values';

/** One of the queue's random variables, as a sheet names it. */
export type Quantity =
  { name: 'T' | 'S' | 'W'; policy: Policy; size?: Estimate } | { name: 'N' | 'M'; policy: Policy } | { name: 'L' };

export function queueVariable(quantity: Quantity, environment: Environment): Value {
  return random(exactVariable(quantity, queueOf(environment)));
}
