/** Must not reject. */
type Work = (signal: AbortSignal) => Promise<void>;

/**
 * Runs only the newest work, and aborts the older. Work that has just begun gets a moment to finish first:
 * a dragged slider would otherwise abort every evaluation, and show nothing until it stopped.
 */
export class LatestWork {
  private current: AbortController | undefined;
  private next: Work | undefined;
  private headStart: NodeJS.Timeout | undefined;

  constructor(private readonly headStartMilliseconds = 80) {}

  run(work: Work): void {
    this.next = work;
    if (!this.headStart) this.advance();
  }

  abort(): void {
    this.next = undefined;
    this.current?.abort();
  }

  private advance(): void {
    clearTimeout(this.headStart);
    this.headStart = undefined;
    const work = this.next;
    if (!work) return;

    this.abort();
    const controller = (this.current = new AbortController());
    this.headStart = setTimeout(() => this.advance(), this.headStartMilliseconds);
    void work(controller.signal).finally(() => this.current === controller && this.advance());
  }
}
