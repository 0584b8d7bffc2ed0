import { expect, test } from 'vitest';
import { VerificationFeed } from '../../src/editor/panel/verification-feed';

/** A feed with a simulation of the text `a` in hand. */
function newFeed() {
  const [requests, heard] = [[], []];
  const stream = (_task, input, deliver, signal) =>
    new Promise<void>((resolve, reject) => {
      requests.push({ input, deliver, signal, resolve, reject });
      signal.addEventListener('abort', () => reject(signal.reason));
    });
  const feed = new VerificationFeed({ stream }, (run) => heard.push(run));
  feed.start({ text: 'a' });
  const settled = () => new Promise((resolve) => setTimeout(() => resolve(heard.at(-1))));
  return { feed, requests, settled };
}

test('cancelling stops the work and keeps the estimates so far', async () => {
  const { feed, requests, settled } = newFeed();
  requests[0].deliver('early');
  feed.cancel();
  expect(requests[0].signal.aborted).toBe(true);
  expect(await settled()).toEqual({ state: 'cancelled', isStale: false, latest: 'early' });
});

test('an edit stops the run and makes it stale, until it is undone', async () => {
  const { feed, requests, settled } = newFeed();
  feed.follow({ text: 'a' });
  expect(requests[0].signal.aborted).toBe(false);
  feed.follow({ text: 'b' });
  expect(await settled()).toMatchObject({ state: 'cancelled', isStale: true });
  feed.follow({ text: 'a' });
  expect(await settled()).toMatchObject({ state: 'cancelled', isStale: false });
});

test('a new run owes nothing to the last', async () => {
  const { feed, requests, settled } = newFeed();
  requests[0].deliver('early');
  feed.start({ text: 'b' });
  expect(await settled()).toEqual({ state: 'running', isStale: false });
  requests[1].reject(new Error('crashed'));
  expect(await settled()).toMatchObject({ state: 'failed', failure: 'crashed' });
  feed.close();
  feed.follow({ text: 'c' });
  expect(await settled()).toBeNull();
});
