import * as v from 'valibot';
import type { Memento } from 'vscode';

const draft = v.object({
  text: v.string(),
  /** Holds the user's typing, and so could not be had again by loading an example. */
  edited: v.boolean(),
});

const stored = v.object({
  version: v.literal(1),
  /** Tells this window's writes from those of others. */
  writer: v.string(),
  current: draft,
  /** Oldest first. */
  history: v.array(draft),
});

export type Draft = v.InferOutput<typeof draft>;
export type Scratch = Pick<v.InferOutput<typeof stored>, 'current' | 'history'>;

const KEY = 'scratchSheet';

/** Keeps the scratch sheet between sessions. Data that it cannot read, such as a newer version's, is never touched. */
export class ScratchStore {
  /** It need not be secret, and loading `crypto` would slow activation. */
  private readonly writer = Math.random().toString(36).slice(2);

  constructor(
    private readonly memento: Pick<Memento, 'get' | 'update'>,
    private readonly warn: (message: string) => void,
  ) {
    const { key, data } = this.slot();
    if (key !== KEY && !data) {
      warn(
        'Your scratch sheet was saved in a format that this version of Sojourn cannot read. It is kept as it is, and a new one is started.',
      );
    }
  }

  /** What an earlier session or another window left, unless this one has written since. */
  loadForeign(): Scratch | undefined {
    const { data } = this.slot();
    return data && data.writer !== this.writer ? { current: data.current, history: data.history } : undefined;
  }

  save(scratch: Scratch): void {
    this.memento
      .update(this.slot().key, { version: 1, writer: this.writer, ...scratch })
      .then(undefined, (error: unknown) => this.warn(`The scratch sheet could not be saved: ${String(error)}`));
  }

  /** The first key that is free or readable. Sought each time, since another window may run a newer version. */
  private slot(): { key: string; data?: v.InferOutput<typeof stored> } {
    for (let index = 0; ; index++) {
      const key = index === 0 ? KEY : `${KEY}.${index}`;
      const data = this.memento.get(key);
      if (data === undefined || v.is(stored, data)) return { key, data };
    }
  }
}
