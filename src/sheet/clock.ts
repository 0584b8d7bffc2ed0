/** The clock of the time limits, which stands still while a file is read. Reading can still be cancelled. */

import { now, setWatch, type Watch } from '../numerics/watch';

let stoppedAt: number | undefined;
let lost = 0;

export function setStoppableWatch(watch: Watch): void {
  setWatch({ now: () => stoppedAt ?? watch.now() - lost, cancelled: () => watch.cancelled() });
}

export function offTheClock<T>(work: () => T): T {
  if (stoppedAt !== undefined) return work();
  const start = (stoppedAt = now());
  try {
    return work();
  } finally {
    stoppedAt = undefined;
    lost += now() - start;
  }
}
