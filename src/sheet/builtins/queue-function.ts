/** Built-in functions of the queue. Each also takes changes to it, as in T(FB, load = 0.5). */

import { type Estimate, isZero, Refusal, UNDERFLOW } from '../../numerics/estimate';
import { requireSupport, type Supporting } from '../../queue/features';
import type { Queue } from '../../queue/queue';
import type { Policy } from '../../solvers/policy';
import { inChangedQueue, queueOf } from '../queue-setup';
import { noteAsked } from '../queues-asked';
import { across, numeric } from '../values';
import { type Builtin, builtinFunction, type Environment, type FunctionDefinition, type Readers } from './builtin';
import { functionOfSize, isDrawn } from './given-size';
import { asJobSize, unevaluated } from './readers';

export interface QueueFunction<R extends Readers> extends Omit<FunctionDefinition<R>, 'group' | 'adjust'>, Supporting {}

/** The queue in force, if the quantity supports it. */
export function queueFor(quantity: Supporting & { name: string }, environment: Environment): Queue {
  const queue = queueOf(environment);
  requireSupport(queue, quantity, `formula for ${quantity.name}`, Refusal);
  return queue;
}

export function queueFunction<R extends Readers>(definition: QueueFunction<R>): Builtin {
  return builtinFunction({
    ...definition,
    group: 'quantity',
    adjust: inChangedQueue,
    apply(values, environment) {
      // Only a policy reads predictions, so what has no use for them is the same without their noise.
      const isUnread = queueOf(environment).noise && !definition.supports?.includes('predictions');
      const seen = isUnread
        ? environment.withScope(environment.scope.with(new Map([['noise', undefined]])))
        : environment;
      noteAsked(seen, {
        queue: queueFor(definition, seen),
        isBySize: !!(values.size ?? values.x),
        policy: values.policy as Policy | undefined,
      });
      return definition.apply(values, seen);
    },
  });
}

interface QuantityOfSize extends Pick<Builtin, 'name' | 'summary' | 'formulas'>, Supporting {
  at(queue: Queue, size: number): Estimate;
}

/** Far out at either end of the sizes, a 0 is a number too small to hold. */
function unlessUnderflown(found: Estimate, { sizes }: Queue, size: number): Estimate {
  if (!isZero(found) || size <= sizes.min || size >= sizes.max) return found;
  return Math.min(sizes.survival(size), size * sizes.cdf(size)) < 1e-100 ? UNDERFLOW : found;
}

/** A number for each size, or age, x. */
export function ofSize({ at, ...description }: QuantityOfSize): Builtin {
  return queueFunction({
    ...description,
    example: `${description.name}(2)`,
    parameters: { x: unevaluated },
    apply({ x }, environment) {
      const [queue, size] = [queueOf(environment), environment.evaluate(x)];
      if (isDrawn(size)) return functionOfSize([size], (value) => at(queue, asJobSize(numeric(value), x).value));
      return numeric(across(asJobSize(size, x), (value) => unlessUnderflown(at(queue, value), queue, value)));
    },
  });
}
