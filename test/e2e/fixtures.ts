import { test as base } from '@playwright/test';
import { Workbench } from './workbench.mjs';

export { expect } from '@playwright/test';

/** VS Code is slow to load, so tests share one. Each sets up the sheet and the view that it needs. */
export const test = base.extend<{ screenshotOnFailure: void }, { workbench: Workbench }>({
  workbench: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const workbench = await Workbench.launch();
      await use(workbench);
      await workbench.close();
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  screenshotOnFailure: [
    async ({ workbench }, use, info) => {
      await use();
      if (info.status !== info.expectedStatus) await workbench.screenshot(info.outputPath('failure.png'));
    },
    { auto: true },
  ],
});
