import { build } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { WorkerClient } from '../../src/editor/work/worker-client';
import { sharedCell } from '../../src/protocol/worker';

const folder = mkdtempSync(join(tmpdir(), 'sojourn-worker-'));
const script = join(folder, 'worker.js');

beforeAll(() =>
  build({ entryPoints: ['test/editor/scripted-worker.ts'], outfile: script, bundle: true, platform: 'node' }),
);
afterAll(() => rmSync(folder, { recursive: true }));

function newClient(limits = {}, path = script, files = {}) {
  const client = new WorkerClient(path, files, limits);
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

describe('data files', () => {
  /** Each file holds its home and its name. Parsing one named `long` lasts until `finish`. */
  function withFiles(overrides = {}, limits = {}) {
    const [gate, meter] = [sharedCell(), { advance: vi.fn(), end: vi.fn() }];
    const files = {
      find: async (name, home) => ({ id: `${home}/${name}`, gate: name === 'long' && gate }),
      bytes: vi.fn(async ({ id }) => new TextEncoder().encode(id)),
      showReading: vi.fn(() => meter),
      ...overrides,
    };
    const client = newClient(limits, script, files);
    const ask = (text, signal?, edition = 0) => client.first('report', { text, home: 'home', edition }, signal);
    /** Leaves a request in the middle of its parsing. */
    async function abandon() {
      const controller = new AbortController();
      const outcome = ask('read=long', controller.signal).catch(() => {});
      await vi.waitFor(() => expect(meter.advance).toHaveBeenCalledWith(0.5), 30_000);
      controller.abort();
      await outcome;
    }
    return { files, meter, ask, abandon, finish: () => Atomics.store(gate, 0, 1) };
  }

  test('are found from the home of the request, and their bytes are handed over without a copy', async () => {
    const { files, meter, ask } = withFiles();
    expect(await ask('read=a')).toBe('home/a');
    expect(files.bytes.mock.settledResults[0].value.buffer.byteLength).toBe(0);
    expect(meter.end).toHaveBeenCalledOnce();
  });

  test('fail with the message of the host', async () => {
    const { ask } = withFiles({ find: () => Promise.reject(new Error('There is no file a.')) });
    await expect(ask('read=a')).rejects.toThrow('There is no file a.');
  });

  test('may take longer to fetch than a thread may be silent', async () => {
    const bytes = () => new Promise((resolve) => setTimeout(resolve, 4000, new TextEncoder().encode('late')));
    expect(await withFiles({ bytes }, { silenceSeconds: 3 }).ask('read=a')).toBe('late');
  });

  test('that never come hold up no other request, which is not given the late answer', async () => {
    const waiting = [];
    const find = (id) => new Promise((resolve) => waiting.push(() => resolve({ id })));
    const { ask } = withFiles({ find }, { graceSeconds: 1000 });
    const controller = new AbortController();
    const first = ask('read=a', controller.signal).catch(() => 'aborted');
    await vi.waitFor(() => expect(waiting).toHaveLength(1), 30_000);
    controller.abort();
    const second = ask('read=b');
    await vi.waitFor(() => expect(waiting).toHaveLength(2), 30_000);
    for (const answer of waiting) answer();
    expect([await first, await second]).toEqual(['aborted', 'b']);
  });

  test('are read to the end through an edit that still names them', async () => {
    const { ask, abandon, finish } = withFiles({}, { graceSeconds: 0.05 });
    await abandon();
    const next = ask('read=long edited');
    await new Promise((resolve) => setTimeout(resolve, 400));
    finish();
    expect(await next).toBe('home/long,home/long');
  });

  test.each([
    ['names another file', 'read=b', 0],
    ['is for a newer edition', 'read=b read=long', 1],
  ])('are dropped for a request that %s', async (_, text, edition) => {
    const { ask, abandon } = withFiles({}, { graceSeconds: 1000 });
    await abandon();
    expect(await ask(text, undefined, edition)).toBe('home/b');
  });

  test('are dropped when the user cancels, and whoever waits is told', async () => {
    const { files, ask, abandon } = withFiles();
    await abandon();
    const next = ask('read=long');
    files.showReading.mock.calls[0][1]();
    await expect(next).rejects.toThrow('Reading long was cancelled');
    expect(await ask('read=b')).toBe('home/b');
  });
});
