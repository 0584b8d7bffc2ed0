// node scripts/execute.mjs FILE.ts: bundles a TypeScript script as the extension is bundled, and runs it.
import { build } from 'esbuild';
import { node } from './bundles.mjs';
import { attempt, root } from './run.mjs';

const { outputFiles } = await build({
  ...node,
  absWorkingDir: root,
  entryPoints: [process.argv[2]],
  bundle: true,
  write: false,
  logLevel: 'warning',
});
const succeeded = attempt(process.execPath, [], { input: outputFiles[0].text, stdio: ['pipe', 'inherit', 'inherit'] });
process.exitCode = succeeded ? 0 : 1;
