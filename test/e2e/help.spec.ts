import { expect, test } from './fixtures';

test.afterEach(({ workbench }) => workbench.runCommand('View: Revert and Close Editor'));

test('the sample paper has a false formula to find', async ({ workbench }) => {
  await workbench.runCommand('Sojourn: Open Sample Paper');
  expect(await workbench.readHover('E[T(x)]_{PS}')).toContain('Fails for this queue');
});

test('the manual opens from the package, with its picture', async ({ workbench }) => {
  await workbench.runCommand('Sojourn: Open Manual');
  const manual = workbench.page
    .frameLocator('iframe.webview.ready[src*="markdown-language-features"]')
    .frameLocator('#active-frame');
  await expect(manual.getByRole('link', { name: 'The sheet language' })).toBeAttached();
  await expect
    .poll(() => manual.getByRole('img').evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
});
