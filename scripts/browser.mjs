import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { attempt, isExecutable, onPath } from './run.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

function findBrowser() {
  const candidates = [process.env.SOJOURN_BROWSER, ...NAMES.map(onPath), chromium.executablePath()];
  // Being there is not enough: a browser may lack its libraries, or be a stub that asks for a snap.
  return candidates.find((path) => path && isExecutable(path) && spawnSync(path, ['--version']).status === 0);
}

function download() {
  attempt('npx', ['playwright', 'install', '--no-shell', 'chromium'], { timeout: 300_000 });
  return findBrowser();
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return undefined;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  attempt('apt-get', ['update', '-qq'], { env });
  attempt('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env });
  return findBrowser();
}

/** The path of a Chromium, installed first if there is none. */
export function ensureBrowser() {
  const browser = findBrowser() ?? download() ?? installWithApt();
  if (browser) return browser;
  throw new Error('No browser was found, and none could be installed. Install Chromium, or set SOJOURN_BROWSER to it.');
}
