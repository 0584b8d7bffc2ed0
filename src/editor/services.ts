import type { Example } from './examples';
import type { SheetSource } from './sheet-source';
import type { WorkerClient } from './worker-client';

/** What panels and commands work with. */
export interface Services {
  sheet: SheetSource;
  worker: WorkerClient;
  examples(): Promise<Example[]>;
}
