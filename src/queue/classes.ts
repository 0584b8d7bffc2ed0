/** Classes of jobs. Each arrival belongs to one, independently of all others. */

import { divide, type Estimate, multiply, Refusal } from '../numerics/estimate';
import { perObject } from '../numerics/memo';
import type { JobClass, Queue } from './queue';

export type { JobClass };

export function classesIn({ classes }: Queue, subject: string): readonly JobClass[] {
  if (classes) return classes;
  throw new Refusal(
    `${subject} needs classes of jobs. Give them with a line such as X ~ Classes(web, bulk). A scaled or capped X has none.`,
  );
}

export function classNamed(queue: Queue, name: string): JobClass {
  const classes = classesIn(queue, name);
  const found = classes.find((each) => each.name === name);
  if (found) return found;
  throw new Refusal(`${name} is not among the classes of X, which are ${classes.map((each) => each.name).join(', ')}.`);
}

/** The classes that a Priority lists. */
export function orderOf(queue: Queue, names: string[]): JobClass[] {
  const missing = classesIn(queue, 'Priority').filter(({ name }) => !names.includes(name));
  const order = names.map((name) => classNamed(queue, name));
  if (missing.length > 0) throw new Refusal(`Priority must list every class, but ${missing[0].name} is missing.`);
  return order;
}

function loadOf(queue: Queue, { share, sizes }: JobClass): Estimate {
  if (queue.classes?.length === 1) return queue.load;
  return multiply(queue.load, divide(multiply(share, sizes.mean), queue.sizes.mean));
}

const alone = perObject((queue: Queue) =>
  perObject((jobClass: JobClass) =>
    queue.with({
      sizes: jobClass.sizes,
      traffic: { load: loadOf(queue, jobClass) },
      whenIdle: undefined,
      blocking: undefined,
    }),
  ),
);

/** The jobs of one class, with the server to themselves. */
export function queueOfClass(queue: Queue, jobClass: JobClass): Queue {
  return alone(queue)(jobClass);
}

/** By falling cμ, which is the best order without preemption (Cox and Smith, 1961). */
export function inCostOrder(classes: readonly JobClass[]): JobClass[] {
  const index = ({ cost, sizes }: JobClass): number => cost.value / sizes.mean.value;
  return classes.toSorted((a, b) => index(b) - index(a));
}
