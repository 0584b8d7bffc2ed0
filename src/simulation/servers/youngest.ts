import { Heap } from './heap';
import type { Job, Server } from './server';

/** Jobs of one age, by size. */
class Cohort {
  age = NaN;
  readonly jobs = new Heap();
}

/** A stack of cohorts. The youngest shares the server, and merges with the next on reaching its age. */
export class Youngest implements Server {
  private readonly cohorts: Cohort[] = [];
  private top = -1;

  get isEmpty(): boolean {
    return this.top < 0;
  }

  /** Of the youngest jobs. */
  get age(): number {
    return this.cohorts[this.top].age;
  }

  get sharing(): number {
    return this.cohorts[this.top].jobs.count;
  }

  /** The age at which the next of them leaves, or they catch up with older jobs. */
  get eventAge(): number {
    const { cohorts, top } = this;
    const leaves = cohorts[top].jobs.first!.key;
    return top > 0 && cohorts[top - 1].age < leaves ? cohorts[top - 1].age : leaves;
  }

  admit(job: Job): void {
    const { cohorts } = this;
    if (this.top < 0 || this.age > 0) {
      if (++this.top === cohorts.length) cohorts.push(new Cohort());
      cohorts[this.top].age = 0;
    }
    job.key = job.need;
    job.turn = job.index;
    cohorts[this.top].jobs.push(job);
  }

  untilEvent(): number {
    const gap = this.eventAge - this.age;
    return gap > 0 ? gap * this.sharing : 0;
  }

  work(time: number): void {
    const cohort = this.cohorts[this.top];
    cohort.age += time / cohort.jobs.count;
  }

  reachEvent(): Job | undefined {
    const cohort = this.cohorts[this.top];
    const { jobs } = cohort;
    cohort.age = this.eventAge;
    if (jobs.first!.key > cohort.age) {
      this.cohorts[--this.top].jobs.absorb(jobs);
      return undefined;
    }
    if (jobs.count === 1) this.top--;
    return jobs.pop();
  }
}
