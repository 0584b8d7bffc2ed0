/** What the policies that rank jobs by size or age have in common. */

import type { Cut } from '../distributions/table/cut';
import { type Estimate, exact, within } from '../numerics/estimate';
import { starved } from './overload';
import type { Analysis } from './policy';
import type { Queue } from './queue';

/**
 * A formula at one size, with its error. It holds while the jobs that go first leave the server some `idle` share,
 * and has at most the third power of that share in its denominator.
 */
export function atSize(
  queue: Queue,
  size: number,
  idle: (cut: Cut) => number,
  formula: (cut: Cut) => number,
): Estimate {
  const cut = queue.table.cut(size);
  const share = idle(cut);
  const underflows = queue.load.value === 1 && size < queue.sizes.max;
  if (share <= 0 && !underflows) return starved(size);
  const value = formula(cut);
  return value === 0 ? exact(0) : within(value, 8 * queue.table.error + (4 * queue.idleError(cut)) / share);
}

/** All the means, from E[W(x)]/x as a function of the cut at x. */
export function fromRelativeWait(
  queue: Queue,
  idle: (cut: Cut) => number,
  relativeWait: (cut: Cut) => number,
): Omit<Analysis, 'overload'> {
  return {
    wait: (size) => atSize(queue, size, idle, (cut) => size * relativeWait(cut)),
    meanWait: () => queue.table.expect('byWork', relativeWait),
    meanRelativeWait: () => queue.table.expect('byMass', (cut) => (cut.size === 0 ? 0 : relativeWait(cut))),
  };
}

/** 1/((1 − ρ(x−))(1 − ρ(x))): how much work found on arrival is stretched, when equal sizes go first come, first served. */
export function stretchBySize(queue: Queue, cut: Cut): number {
  return 1 / (queue.idleBefore(cut) * queue.idleBelow(cut));
}
