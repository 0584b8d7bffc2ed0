/** Cooperative stopping. Long loops call `checkpoint`; whoever owns a clock decides when to stop them. */

/** Thrown by a watch to abandon all work in hand, as when a newer edit arrives. */
export class Cancelled extends Error {}

export interface Watch {
  /** Milliseconds on any steady clock. */
  now(): number;
  cancelled(): boolean;
}

/** Thrown when the innermost `withinSeconds` runs out. */
export class OutOfTime extends Error {
  constructor(seconds: number) {
    super(`This passed the time limit of ${seconds} s and was stopped.`);
  }
}

const CALLS_PER_LOOK = 64;

let watch: Watch = { now: () => 0, cancelled: () => false };
let limit = { deadline: Infinity, seconds: Infinity };
let calls = 0;

export function setWatch(next: Watch): void {
  watch = next;
}

/** The watch's clock, in milliseconds. */
export function now(): number {
  return watch.now();
}

export function checkpoint(): void {
  if (++calls < CALLS_PER_LOOK) return;
  calls = 0;
  if (watch.cancelled()) throw new Cancelled();
  if (watch.now() > limit.deadline) throw new OutOfTime(limit.seconds);
}

export function withinSeconds<T>(seconds: number, work: () => T): T {
  const outer = limit;
  const deadline = watch.now() + 1000 * seconds;
  if (deadline < outer.deadline) limit = { deadline, seconds };
  try {
    return work();
  } finally {
    limit = outer;
  }
}
