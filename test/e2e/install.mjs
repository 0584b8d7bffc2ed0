import { ensureBrowser } from '../../scripts/browser.mjs';
import { installCodeServer } from '../../scripts/code-server.mjs';

/** Downloads happen here, before any test's clock starts. */
export default function install() {
  ensureBrowser();
  installCodeServer();
}
