import { expect, test, vi } from 'vitest';
import { SharedWork } from '../../src/editor/work/shared-work';

test('equal requests share one run, which lasts while anyone wants it', async () => {
  const stream = vi.fn(() => new Promise(() => {}));
  const shared = new SharedWork({ stream });
  function join() {
    const [controller, heard] = [new AbortController(), []];
    const ended = shared.stream('searches', { text: 'a' }, (news) => heard.push(news), controller.signal);
    return { heard, leave: () => (controller.abort(), expect(ended).rejects.toThrow()) };
  }

  const first = join();
  const [, , deliver, signal] = stream.mock.calls[0];
  deliver(1);
  const second = join();
  await first.leave();
  deliver(2);
  expect([first.heard, second.heard, signal.aborted]).toEqual([[1], [1, 2], false]);
  await second.leave();
  expect(signal.aborted).toBe(true);
  expect(stream).toHaveBeenCalledOnce();
  join();
  expect(stream).toHaveBeenCalledTimes(2);
});
