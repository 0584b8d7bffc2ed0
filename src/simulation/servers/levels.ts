import type { Job, Server } from './server';

/** A server for each range of ages. The first that has jobs works, and the others stand still. */
export class Levels implements Server {
  private readonly counts: number[];
  private readonly edges: number[];
  private active = 0;

  constructor(
    thresholds: number[],
    private readonly levels: Server[],
  ) {
    this.edges = [0, ...thresholds, Infinity];
    this.counts = levels.map(() => 0);
  }

  admit(job: Job): void {
    this.enter(job, (this.active = 0));
  }

  private enter(job: Job, level: number): void {
    job.need = Math.min(job.size, this.edges[level + 1]) - this.edges[level];
    this.counts[level]++;
    this.levels[level].admit(job);
  }

  untilEvent(): number {
    while (this.counts[this.active] === 0) this.active++;
    return this.levels[this.active].untilEvent();
  }

  work(time: number): void {
    this.levels[this.active].work(time);
  }

  reachEvent(): Job | undefined {
    const { active } = this;
    const job = this.levels[active].reachEvent();
    if (!job) return undefined;
    this.counts[active]--;
    if (job.size <= this.edges[active + 1]) return job;
    this.enter(job, active + 1);
    return undefined;
  }
}
