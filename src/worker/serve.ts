import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { TaskInput, TaskName, TaskOutput, WorkerData, WorkerReply, WorkerRequest } from '../protocol/worker';

export interface Engine {
  runTask<K extends TaskName>(name: K, input: TaskInput<K>): Iterable<TaskOutput<K>>;
  setWatch(watch: { now(): number; cancelled(): boolean }): void;
}

/** Answers the parent thread's requests. Those in hand take turns, one output at a time. */
export function serve(engine: Engine): void {
  if (!parentPort) throw new Error('This script runs only as a worker thread.');
  const port = parentPort;
  const { running } = workerData as WorkerData;
  const reply = (message: WorkerReply): void => port.postMessage(message);

  async function answer({ id, task, input, cancelled }: WorkerRequest): Promise<void> {
    const watch = { now: (): number => performance.now(), cancelled: (): boolean => Atomics.load(cancelled, 0) !== 0 };

    function resume(): boolean {
      Atomics.store(running, 0, id);
      engine.setWatch(watch);
      return !watch.cancelled();
    }

    try {
      if (resume()) {
        for (const output of engine.runTask(task, input)) {
          reply({ type: 'output', id, output });
          Atomics.store(running, 0, 0);
          await nextTurn();
          if (!resume()) break;
        }
      }
      reply({ type: 'done', id });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      reply(watch.cancelled() ? { type: 'done', id } : { type: 'failed', id, message });
    } finally {
      Atomics.store(running, 0, 0);
    }
  }

  port.on('message', (request: WorkerRequest) => void answer(request));
}
