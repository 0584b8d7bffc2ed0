/** The lowest rank is served, for a rank of age and size. It is exact if no rank rises with age, and sliced otherwise. */

import type { Distribution } from '../../distributions/distribution';
import type { Formula } from '../../distributions/formula/formula';
import { Refusal } from '../../numerics/estimate';
import { brief } from '../../numerics/format';
import { perObject } from '../../numerics/memo';
import { Heap, precedes } from './heap';
import type { Job, Server } from './server';

/** A slice is this many times shorter than the job's age, or than the mean size if that is more. */
export const SLICES = 32;

const SHARES = [
  1e-9,
  1e-6,
  1e-4,
  1e-3,
  0.01,
  ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20),
  0.99,
  0.999,
  0.999999,
];
const AGE_SHARES = [0, 1e-9, 1e-6, 1e-4, 1e-3, ...Array.from({ length: 255 }, (_, i) => (i + 1) / 256), 1 - 1e-9];

function isAbove(rank: number, earlier: number): boolean {
  return rank > earlier + 1e-12 * Math.abs(earlier);
}

export const risesWithAge = perObject((formula: Formula) =>
  perObject((sizes: Distribution) =>
    SHARES.some((share) => {
      const size = sizes.upperQuantile(share);
      const ranks = AGE_SHARES.map((part) => formula.at(part * size, size).high);
      return ranks.some((rank, i) => i > 0 && isAbove(rank, ranks[i - 1]));
    }),
  ),
);

export class RankedBySize implements Server {
  private readonly waiting = new Heap();
  private readonly isSliced: boolean;
  private readonly meanSize: number;
  private running: Job | undefined = undefined;
  private slice = 0;

  constructor(
    private readonly formula: Formula,
    sizes: Distribution,
  ) {
    this.isSliced = risesWithAge(formula)(sizes);
    this.meanSize = sizes.mean.value;
  }

  private rankOf({ size, need }: Job): number {
    const rank = this.formula.at(size - need, size).high;
    if (Number.isNaN(rank))
      throw new Refusal(`The rank has no value at age ${brief(size - need, 4)} and size ${brief(size, 4)}.`);
    return rank;
  }

  admit(job: Job): void {
    job.key = this.rankOf(job);
    job.turn = job.index;
    this.waiting.push(job);
  }

  untilEvent(): number {
    const { waiting, running } = this;
    if (running && waiting.first) {
      const rank = this.rankOf(running);
      if (!this.isSliced && isAbove(rank, running.key))
        throw new Refusal('This rank rises with age over too narrow a range to be followed.');
      running.key = rank;
      if (precedes(waiting.first, running)) {
        waiting.push(running);
        this.running = undefined;
      }
    }
    const { size, need } = (this.running ??= waiting.pop());
    const isContested = this.isSliced && waiting.count > 0;
    return (this.slice = isContested ? Math.min(need, Math.max(this.meanSize, size - need) / SLICES) : need);
  }

  work(time: number): void {
    this.running!.need -= time;
  }

  reachEvent(): Job | undefined {
    const job = this.running!;
    this.work(this.slice);
    if (job.need > 0) return undefined;
    this.running = undefined;
    return job;
  }
}
