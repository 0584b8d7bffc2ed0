// npm run build -- [--out FOLDER] [--minify] [--watch] [BUNDLE...]
import { build, context } from 'esbuild';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundleNames, bundleOptions } from './bundles.mjs';
import { NOTICES, noticesFor } from './notices.mjs';
import { root } from './run.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: join(root, 'dist') },
    minify: { type: 'boolean', default: false },
    watch: { type: 'boolean', default: false },
  },
});

const names = positionals.length > 0 ? positionals : bundleNames;
const outcomes = await Promise.allSettled(
  names
    .map((name) => bundleOptions(name, resolve(values.out), values.minify))
    .map(async (options) => (values.watch ? (await context(options)).watch() : build(options))),
);

const command = resolve(values.out, 'cli.js');
if (existsSync(command)) chmodSync(command, 0o755);

// esbuild has already printed its errors.
if (outcomes.some(({ status }) => status === 'rejected')) process.exitCode = 1;
else if (!values.watch)
  writeFileSync(resolve(values.out, NOTICES), noticesFor(outcomes.map(({ value }) => value.metafile)));
