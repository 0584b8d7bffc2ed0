import type { PictureOrder, PictureOutcome } from '../../protocol/export';
import type { HostMessage } from '../../protocol/panel';

/** The pictures that one webview has yet to draw. */
export class PictureOrders {
  private readonly open = new Map<number, { order: PictureOrder; settle(outcome: PictureOutcome): void }>();
  private lastId = 0;

  constructor(private readonly post: (message: HostMessage) => void) {}

  /** The PNG, in base 64. */
  async place(order: PictureOrder, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    const id = ++this.lastId;
    const outcome = await new Promise<PictureOutcome>((settle) => {
      this.open.set(id, { order, settle });
      signal.addEventListener('abort', () => this.settle(id, { reason: 'It was cancelled.' }));
      this.post({ type: 'drawPicture', id, order });
    });
    if ('reason' in outcome) throw new Error(outcome.reason);
    return outcome.png;
  }

  settle(id: number, outcome: PictureOutcome): void {
    this.open.get(id)?.settle(outcome);
    this.open.delete(id);
  }

  /** For a webview that has just loaded, and so may have missed them. */
  repeat(): void {
    for (const [id, { order }] of this.open) this.post({ type: 'drawPicture', id, order });
  }

  dispose(): void {
    for (const id of this.open.keys())
      this.settle(id, { reason: 'The calculator was closed before it drew the picture.' });
  }
}
