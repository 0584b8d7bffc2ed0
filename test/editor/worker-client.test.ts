import { build } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WorkerClient } from '../../src/editor/worker-client';

const folder = mkdtempSync(join(tmpdir(), 'sojourn-worker-'));
const script = join(folder, 'worker.js');

beforeAll(() =>
  build({ entryPoints: ['test/editor/scripted-worker.ts'], outfile: script, bundle: true, platform: 'node' }),
);
afterAll(() => rmSync(folder, { recursive: true }));

function newClient(limits = {}, path = script) {
  const client = new WorkerClient(path, limits);
  onTestFinished(() => client.dispose());
  return client;
}

async function outputs(client, text, signal?) {
  const all = [];
  await client.stream('report', { text }, (output) => all.push(output), signal);
  return all;
}

/** Resolves once the request has given its first output. */
function begin(client, text) {
  const controller = new AbortController();
  return new Promise((resolve) => {
    const outcome = client
      .stream('report', { text }, () => resolve({ outcome, abort: () => controller.abort() }), controller.signal)
      .catch((error) => error);
  });
}

/** Lets the worker get into the step after its first output. */
const settle = () => new Promise((resolve) => setTimeout(resolve, 100));

test('streams outputs in order, from one warm thread', async () => {
  const client = newClient();
  const [thread, ...rest] = await outputs(client, 'thread a b');
  expect(rest).toEqual(['a', 'b']);
  expect(await outputs(client, 'thread')).toEqual([thread]);
});

test('superseded work stops at a checkpoint, and the thread lives on', async () => {
  const client = newClient({ graceSeconds: 1000 });
  const thread = await outputs(client, 'thread');
  const old = await begin(client, 'begun work');
  await settle();
  old.abort();
  expect(await old.outcome).toMatchObject({ name: 'AbortError' });
  expect(await outputs(client, 'thread')).toEqual(thread);
});

test('a request that is already aborted never runs', async () => {
  await expect(outputs(newClient(), 'hang', AbortSignal.abort())).rejects.toMatchObject({ name: 'AbortError' });
});

test('a request is answered between the outputs of an endless one', async () => {
  const client = newClient();
  await begin(client, 'chatter');
  expect(await outputs(client, 'a b')).toEqual(['a', 'b']);
});

test('asking for the first output cancels the rest', async () => {
  const client = newClient();
  expect(await client.first('report', { text: 'a work' })).toBe('a');
  expect(await outputs(client, 'b')).toEqual(['b']);
});

test('a thread that ignores cancellation is replaced, and waiting requests move to the new one', async () => {
  const client = newClient({ graceSeconds: 0.05 });
  const runaway = await begin(client, 'begun hang');
  await settle();
  const waiting = outputs(client, 'a');
  runaway.abort();
  expect(await waiting).toEqual(['a']);
});

test('cancelling a request that is only waiting does not cost the thread', async () => {
  const client = newClient({ graceSeconds: 1 });
  const thread = await outputs(client, 'thread');
  const busy = await begin(client, 'begun work');
  await settle();
  const controller = new AbortController();
  const waiting = outputs(client, 'hang', controller.signal).catch(() => 'aborted');
  controller.abort();
  expect(await waiting).toBe('aborted');
  await new Promise((resolve) => setTimeout(resolve, 1100));
  busy.abort();
  expect(await outputs(client, 'thread')).toEqual(thread);
});

test('silence fails the request that caused it, and no other', async () => {
  const client = newClient({ silenceSeconds: 3 });
  const silent = outputs(client, 'hang');
  const waiting = outputs(client, 'a');
  await expect(silent).rejects.toThrow('no answer within 3 s');
  expect(await waiting).toEqual(['a']);
});

test('after a death the request is retried, and no output is repeated', async () => {
  const marker = encodeURIComponent(join(folder, 'died'));
  expect(await outputs(newClient(), `a dieOnce=${marker} b`)).toEqual(['a', 'b']);
});

test('a request that kills two threads fails, and takes no other with it', async () => {
  const client = newClient();
  const fatal = outputs(client, 'die');
  const waiting = outputs(client, 'a');
  await expect(fatal).rejects.toThrow('crashed twice');
  expect(await waiting).toEqual(['a']);
});

test('a script that cannot load gives its reason', async () => {
  await expect(outputs(newClient({}, join(folder, 'absent.js')), 'a')).rejects.toThrow('Cannot find module');
});

test('an exception in a task reaches its caller', async () => {
  const client = newClient();
  await expect(outputs(client, 'throw')).rejects.toThrow('a fault in the core');
  expect(await outputs(client, 'a')).toEqual(['a']);
});

test('disposing fails what is in hand and what comes later', async () => {
  const client = newClient();
  const { outcome } = await begin(client, 'begun hang');
  client.dispose();
  expect((await outcome).message).toMatch('shut down');
  await expect(outputs(client, 'a')).rejects.toThrow('shut down');
});
