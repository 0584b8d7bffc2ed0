/** Priority classes: Cobham (1954) without preemption, and Miller (1960) with it. */

import { BadArgument } from '../distributions/bad-argument';
import type { Parameter } from '../distributions/parameters';
import { add, divide, type Estimate, exact, infinite, multiply, subtract, within } from '../numerics/estimate';
import { Cache } from '../numerics/memo';
import { type JobClass, orderOf, queueOfClass } from '../queue/classes';
import { NoFormula } from '../queue/no-value';
import type { Queue } from '../queue/queue';
import type { Means } from '../solvers/means/analysis';
import { overClasses } from '../solvers/means/over-classes';
import { measuresOf } from '../solvers/measures';
import type { Policy } from '../solvers/policy';
import { policyFamily } from '../solvers/policy-family';
import { fb } from './fb';
import { fcfs } from './fcfs';
import { lcfs } from './lcfs';
import { ros } from './ros';
import { sjf } from './sjf';

const STARVED = infinite('This class and those above it have a load of 1 or more.');

/**
 * The classes above leave the share 1 − σ of the time. On that clock a class is a queue of its own at the load
 * ρ/(1 − σ), whose server is blocked by the jobs of other classes that an arrival cannot pass.
 */
function meansOf(queue: Queue, order: JobClass[], jobClass: JobClass, preempts: boolean, inside: Policy): Means {
  if (!preempts && !queue.isStable)
    throw new NoFormula('Sojourn has no formula for priority without preemption in overload.');
  const [own, place] = [queueOfClass(queue, jobClass), order.indexOf(jobClass)];
  const queuesOf = (classes: JobClass[]): Queue[] => classes.map((each) => queueOfClass(queue, each));
  const [above, below] = [queuesOf(order.slice(0, place)), queuesOf(order.slice(place + 1))];
  const taken = above.map(({ load }) => load).reduce(add, exact(0));
  const left = subtract(exact(1), taken);
  if (!(left.value > 0)) return { wait: () => STARVED, meanWait: () => STARVED, meanRelativeWait: () => STARVED };
  const found = [
    queue.blocking(),
    ...[...above, ...(preempts ? [] : below)].map(({ residualWork }) => residualWork),
  ].filter((work) => work !== undefined);
  if (inside.rankOf && !inside.rankProfile)
    throw new NoFormula('Sojourn has no formula for a rank that reads the class inside a Priority.');
  const isShared = inside.discipline.kind === 'shared' && inside.discipline.among === 'all';
  if (found.length > 0 && (isShared || !inside.supports?.includes('idle')))
    throw new NoFormula(`Sojourn has no formula for ${inside.name} within a class that can be held up by others.`);
  const blocking = found.length > 0 ? divide(found.reduce(add), left) : undefined;
  const alone = measuresOf(own.with({ traffic: { load: divide(own.load, left) }, blocking }), inside);
  /** A job that can be interrupted is also served on that clock. */
  const inRealTime = (wait: Estimate, service: Estimate): Estimate =>
    wait.value === Infinity
      ? alone.queue.isStable
        ? wait
        : STARVED
      : divide(preempts ? add(wait, multiply(taken, service)) : wait, left);
  const { sizes } = jobClass;
  return {
    wait: (size) => inRealTime(alone.wait(size), exact(size)),
    meanWait: () => inRealTime(alone.wait(), sizes.mean),
    meanRelativeWait: () =>
      inRealTime(
        alone.queue.isStable ? alone.analysis.meanRelativeWait() : STARVED,
        within(sizes.survival(0), sizes.error),
      ),
  };
}

function build(names: string[], preempts: boolean, inside: Policy): Omit<Policy, 'name' | 'summary'> {
  return {
    knowsSizes: inside.knowsSizes,
    reads: ['classes', ...(inside.reads ?? [])],
    supports: ['classes', 'predictions', 'idle'],
    isSlow: inside.isSlow,
    discipline: { kind: 'priority', order: names, preempts, within: inside },
    analyse(queue) {
      const order = orderOf(queue, names);
      return overClasses(order, (jobClass) => meansOf(queue, order, jobClass, preempts, inside));
    },
  };
}

/** The same order of starting jobs, where none is interrupted. All jobs that wait then have age 0. */
function uninterrupted(policy: Policy): Policy {
  const { discipline } = policy;
  if (discipline.kind === 'ordered')
    return { arrival: fcfs, recency: lcfs, chance: ros, size: sjf, remaining: sjf }[discipline.by];
  if (policy.rankProfile || discipline.kind === 'levels' || policy === fb) return fcfs;
  if (policy.neverInterrupts) return policy;
  throw new BadArgument(`With preempt = false no job is interrupted, so within cannot be ${policy.name}.`, 'within');
}

const rows = new Cache<string, Policy>(32);

/** With FCFS in each class. */
export function priorityAmong(names: string[], preempts: boolean): Policy {
  const name = `Priority(${names.join(', ')}${preempts ? '' : ', preempt = false'})`;
  const summary = `The first of these classes that has jobs is served, ${preempts ? 'at once' : 'once the job in service is done'}`;
  return rows.get(name, () => ({ ...build(names, preempts, fcfs), name, summary }));
}

const classes: Parameter<string[]> = { kind: 'classes', isRepeated: true };
const preempt: Parameter<boolean> = { kind: 'flag', fallback: true };
const inside: Parameter<Policy> = { kind: 'policy', fallback: fcfs };

export const priority = policyFamily({
  name: 'Priority',
  summary:
    'The first of these classes that has jobs is served. It interrupts a job of a later class, unless preempt = false',
  example: 'web, bulk',
  parameters: { classes, preempt, within: inside },
  policy({ classes, preempt, within }) {
    const twice = classes.find((name, i) => classes.indexOf(name) < i);
    if (twice) throw new BadArgument(`${twice} is listed twice.`, 'classes');
    if (within.discipline.kind === 'priority')
      throw new BadArgument('within must be a policy for the jobs of one class.', 'within');
    return build(classes, preempt, preempt ? within : uninterrupted(within));
  },
});
