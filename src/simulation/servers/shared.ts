import { Heap } from './heap';
import type { Job, Server } from './server';

/** Processor sharing in virtual time: the service that a job present throughout would have had. */
export class Shared implements Server {
  private readonly jobs = new Heap();
  private virtualTime = 0;
  /** The latest arrival counts its own need down, or a tiny job would be lost in the rounding of virtual time. */
  private newest: Job | undefined = undefined;
  /** The time that it takes to give each job a unit of service. */
  private stretch = 1;
  private step = 0;

  constructor(private readonly servers: number) {}

  admit(job: Job): void {
    const { newest, jobs } = this;
    if (jobs.count === 0) this.virtualTime = 0;
    if (newest !== undefined) {
      newest.key = this.virtualTime + newest.need;
      newest.turn = newest.index;
      jobs.push(newest);
    }
    this.newest = job;
  }

  untilEvent(): number {
    const { newest, jobs } = this;
    const count = jobs.count + (newest === undefined ? 0 : 1);
    this.stretch = count > this.servers ? count / this.servers : 1;
    let step = jobs.first === undefined ? Infinity : jobs.first.key - this.virtualTime;
    if (newest !== undefined && newest.need < step) step = newest.need;
    this.step = step > 0 ? step : 0;
    return this.step * this.stretch;
  }

  work(time: number): void {
    this.giveEach(time / this.stretch);
  }

  reachEvent(): Job {
    const { newest } = this;
    this.giveEach(this.step);
    if (newest === undefined || newest.need > 0) return this.jobs.pop();
    this.newest = undefined;
    return newest;
  }

  private giveEach(service: number): void {
    this.virtualTime += service;
    if (this.newest !== undefined) this.newest.need -= service;
  }
}
