/**
 * The messages between a `WorkerClient` and its thread. A busy thread reads no messages, so what must cross
 * meanwhile is in shared memory.
 */
import type { Tasks } from '../report/types';

export type TaskName = keyof Tasks;
export type TaskInput<K extends TaskName> = Tasks[K]['input'];
export type TaskOutput<K extends TaskName> = Tasks[K]['output'];

/** One integer that both threads see, at index 0. */
export type SharedCell = Int32Array<SharedArrayBuffer>;

export function sharedCell(): SharedCell {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

export interface WorkerData {
  /** The id of the request being computed, or 0. Tells the client which one to blame for a hang or a crash. */
  running: SharedCell;
}

export interface WorkerRequest<K extends TaskName = TaskName> {
  /** Counts from 1. */
  id: number;
  task: K;
  input: TaskInput<K>;
  /** Set to 1 by the client once it has lost interest. */
  cancelled: SharedCell;
}

/** Any number of outputs, then `done` or `failed`. A cancelled request is `done`. */
export type WorkerReply =
  | { type: 'output'; id: number; output: TaskOutput<TaskName> }
  | { type: 'done'; id: number }
  | { type: 'failed'; id: number; message: string };
