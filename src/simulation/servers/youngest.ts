import { Heap } from './heap';
import type { Job, Server } from './server';

/** Jobs of one age, by size. Cohorts are linked into a stack, and an empty one is kept for the next arrival. */
class Cohort {
  age = Infinity;
  readonly jobs = new Heap();
  readonly older: Cohort;
  younger: Cohort | undefined = undefined;

  /** The bottom of the stack has no jobs, and an age that none reaches. */
  constructor(older?: Cohort) {
    this.older = older ?? this;
  }
}

/** The youngest cohort shares the server, and merges with the next on reaching its age. */
export class Youngest implements Server {
  private top = new Cohort();

  get isEmpty(): boolean {
    return this.top.jobs.count === 0;
  }

  /** Of the youngest jobs. */
  get age(): number {
    return this.top.age;
  }

  get sharing(): number {
    return this.top.jobs.count;
  }

  /** The age at which the next of them leaves, or they catch up with older jobs. */
  get eventAge(): number {
    const { jobs, older } = this.top;
    return Math.min(jobs.first!.key, older.age);
  }

  admit(job: Job): void {
    if (this.top.age > 0) {
      this.top = this.top.younger ??= new Cohort(this.top);
      this.top.age = 0;
    }
    job.key = job.need;
    job.turn = job.index;
    this.top.jobs.push(job);
  }

  untilEvent(): number {
    const gap = this.eventAge - this.age;
    return gap > 0 ? gap * this.sharing : 0;
  }

  work(time: number): void {
    this.top.age += time / this.sharing;
  }

  reachEvent(): Job | undefined {
    const { top } = this;
    const { jobs, older } = top;
    const leaves = jobs.first!.key;
    if (leaves > older.age) {
      older.jobs.absorb(jobs);
      this.top = older;
      return undefined;
    }
    top.age = leaves;
    if (jobs.count === 1) this.top = older;
    return jobs.pop();
  }
}
