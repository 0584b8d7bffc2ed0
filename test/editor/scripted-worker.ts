// The real worker loop around an engine that misbehaves to order. A request's text is a list of steps.
import { existsSync, writeFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { checkpoint, setWatch } from '../../src/numerics/watch';
import { serve } from '../../src/worker/serve';

function* runTask(_name, { text }) {
  for (const step of text.split(' ')) {
    const [verb, marker] = step.split('=');
    if (verb === 'work') for (;;) checkpoint();
    else if (verb === 'hang') for (;;);
    else if (verb === 'chatter') for (;;) yield 'more';
    else if (verb === 'throw') throw new Error('a fault in the core');
    else if (verb === 'die') process.exit(1);
    else if (verb === 'dieOnce') dieOnce(decodeURIComponent(marker));
    else yield verb === 'thread' ? threadId : verb;
  }
}

function dieOnce(marker) {
  if (existsSync(marker)) return;
  writeFileSync(marker, '');
  process.exit(1);
}

serve({ runTask, setWatch });
