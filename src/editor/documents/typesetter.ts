import { Worker } from 'node:worker_threads';
import type { TypesetReply, TypesetRequest } from '../../protocol/typesetter';

const MOST_KEPT = 200;

/** Turns TeX into SVG on a thread of its own, which starts on first use. */
export class Typesetter {
  private readonly kept = new Map<string, Promise<string | null>>();
  private readonly waiting: ((svg: string | null) => void)[] = [];
  private thread: Worker | undefined;

  constructor(private readonly script: string) {}

  /** Null if the formula cannot be typeset. */
  typeset(tex: string): Promise<string | null> {
    const svg = this.kept.get(tex) ?? this.ask(tex);
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(tex, svg);
    return svg;
  }

  dispose(): void {
    void this.thread?.terminate();
  }

  private ask(tex: string): Promise<string | null> {
    this.thread ??= this.start();
    this.thread.postMessage({ tex } satisfies TypesetRequest);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private start(): Worker {
    return new Worker(this.script)
      .on('message', ({ svg }: TypesetReply) => this.waiting.shift()?.(svg))
      .on('error', (error) => console.error('The typesetter stopped.', error))
      .on('exit', () => {
        this.thread = undefined;
        this.kept.clear();
        for (const resolve of this.waiting.splice(0)) resolve(null);
      });
  }
}
