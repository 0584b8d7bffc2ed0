import type { ChecksInSight, HostMessage } from '../../protocol/panel';
import { SettledWork } from '../work/settled-work';
import type { WorkerClient } from '../worker-client';

/** Computes the checks and those of their plots that one panel has in sight, and nothing else. */
export class ChecksFeed {
  private readonly checks = new SettledWork();
  private readonly plots = new Map<string, SettledWork>();
  private inSight: ChecksInSight = null;
  private text: string | undefined;

  constructor(
    private readonly worker: Pick<WorkerClient, 'stream'>,
    private readonly post: (message: HostMessage) => void,
  ) {}

  watch(inSight: ChecksInSight): void {
    this.inSight = inSight;
    this.update();
  }

  /** Takes a text that defines a queue. */
  follow(text: string): void {
    this.text = text;
    this.update();
  }

  /** Stops computing until the next `follow`. */
  suspend(): void {
    this.text = undefined;
    this.update();
  }

  private update(): void {
    const { text, inSight } = this;
    for (const [id, work] of this.plots) {
      if (text !== undefined && inSight?.plots.includes(id)) continue;
      work.abort();
      this.plots.delete(id);
    }
    if (text === undefined || !inSight) return this.checks.abort();

    for (const id of inSight.plots) this.draw(text, id);
    this.checks.run(
      text,
      (signal) =>
        this.worker.stream('checks', { text }, (checks) => this.post({ type: 'checks', text, checks }), signal),
      (message) => this.post({ type: 'checksFailed', message }),
    );
  }

  private draw(text: string, id: string): void {
    const work = this.plots.get(id) ?? new SettledWork();
    this.plots.set(id, work);
    work.run(
      text,
      (signal) =>
        this.worker.stream('plot', { text, id }, (drawn) => this.post({ type: 'checkPlot', text, id, drawn }), signal),
      (reason) => this.post({ type: 'checkPlot', text, id, drawn: { reason } }),
    );
  }
}
