// Opens VS Code with the extension: the desktop one if `code` is on the PATH, else code-server.
import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { startCodeServer } from './code-server.mjs';
import { onPath, root, run } from './run.mjs';
import { packageExtension } from './vsix.mjs';

/** Holds the user's own sheets, so it is in neither the checkout nor a cache. */
const profile = join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'sojourn');
const workspace = join(profile, 'sheets');

/** A browser stores VS Code's state by origin, so the same port each time brings the last session back. */
const USUAL_PORT = 8417;

function openDesktop() {
  run(process.execPath, ['scripts/build.mjs']);
  run('code', ['--new-window', `--extensionDevelopmentPath=${root}`, workspace]);
  console.log('In the new window, press F1 and run "Sojourn: Open Calculator".');
}

async function serve() {
  const password = randomBytes(12).toString('base64url');
  const options = { vsix: await packageExtension(), profile, password, flags: [workspace] };
  const server = await startCodeServer({ ...options, port: USUAL_PORT }).catch((error) => {
    if (!/EADDRINUSE/.test(error.message)) throw error;
    return startCodeServer(options);
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, server.stop);
  console.log(`
VS Code is at ${server.url}
Password:     ${password}

There, press F1 and run "Sojourn: Open Calculator". Ctrl+C here stops it.`);
  await server.exited;
}

if (!existsSync(workspace)) {
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  cpSync(join(root, 'examples'), workspace, { recursive: true });
}

if (onPath('code')) openDesktop();
else await serve();
