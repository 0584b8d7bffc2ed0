// Finding and running other programs. Uses only Node, since it is needed before anything is installed.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const windows = process.platform === 'win32';

/** Runs a command in view of the user, and tells whether it succeeded. */
export function attempt(command, args, options = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const shell = windows && !command.endsWith('.exe');
  const words = shell ? args.map((word) => `"${word}"`) : args;
  return spawnSync(command, words, { cwd: root, stdio: 'inherit', shell, ...options }).status === 0;
}

export function run(command, args, options) {
  if (!attempt(command, args, options)) throw new Error(`This failed: ${command} ${args.join(' ')}`);
}

/** Installs into `folder` and nowhere else, even when called from within `npm install --global`. */
export function npm(folder, args) {
  const local = ['--global=false', '--location=project', '--dry-run=false', '--prefix', folder];
  run('npm', [...args, ...local, '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: folder,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program on the PATH, if it is there. */
export function onPath(name) {
  const names = windows ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((file) => join(folder, file))).find(isExecutable);
}
