import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { startServer } from '../src/cli/server';
import { valueOf } from '../src/core/testing';
import { button, enter, expect, field, openTab, test } from './app';

test.use({ serviceWorkers: 'allow' });

/** A copy of the built app under a sub-path, as on a static host. */
async function host() {
  const root = mkdtempSync(join(tmpdir(), 'tickscope-site-'));
  const folder = join(root, 'class');
  cpSync(join(import.meta.dirname, '../dist/app'), folder, { recursive: true });
  writeFileSync(join(root, 'index.html'), '');
  const server = valueOf(await startServer(root, '127.0.0.1', 0));
  return {
    folder,
    url: `${server.url}class/`,
    stop: () => (server.stop(), rmSync(root, { recursive: true, force: true })),
  };
}

const installed = (page: Page) =>
  expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 30_000 })
    .toBe('activated');

/** Another release: every script has a new name, and the page a new title. */
function release(folder: string): void {
  const renamed = (text: string) => text.replace(/(-[\w-]{8})\.js/g, '$1n.js');
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  for (const file of ['index.html', 'sw.js', ...scripts.map((name) => `assets/${name}`)]) {
    const text = renamed(readFileSync(join(folder, file), 'utf8'))
      .replace('<html lang="en"', '<html data-release="2" lang="en"')
      .replace(/(index\.html.,revision:.)/, '$1next');
    writeFileSync(join(folder, file), text);
    renameSync(join(folder, file), join(folder, renamed(file)));
  }
}

test('after one visit every workspace works with the server gone, and the app can be installed', async ({
  page,
  context,
}) => {
  const site = await host();
  await page.goto(site.url);
  await installed(page);
  const session = await context.newCDPSession(page);
  const { errors, data } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(JSON.parse(data!)).toMatchObject({
    display: 'standalone',
    start_url: './',
    icons: [{ sizes: '192x192' }, { sizes: '512x512' }, {}],
  });
  site.stop();

  await page.reload();
  await button(page, 'Play').click();
  await expect(button(page, 'Stop')).toBeVisible();
  await openTab(page, 'Linux');
  await expect(page.locator('.scope:visible')).toContainText('pwm0');
  await openTab(page, 'Power');
  await expect(page.locator('.scope:visible')).toContainText('vled');
});

test('an update waits to be taken, then reaches every tab, and the work is still there', async ({
  page,
  context,
}) => {
  const site = await host();
  await page.goto(site.url);
  await installed(page);
  await enter(page, 'Frequency', '333 Hz');
  release(site.folder);

  const other = await context.newPage();
  await other.goto(site.url);
  await expect(other.getByRole('status', { name: 'Update' })).toBeVisible({ timeout: 30_000 });
  // The old version's files are no longer on the server, and it still finds them all.
  await openTab(page, 'Power');
  await expect(page.locator('.scope:visible')).toContainText('vled');
  await expect(page.locator('html')).not.toHaveAttribute('data-release');
  await openTab(page, 'PWM');

  await button(other, 'Reload').click();
  for (const tab of [page, other]) await expect(tab.locator('html')).toHaveAttribute('data-release', '2');
  await expect(field(page, 'Frequency')).toHaveValue('333 Hz');
  site.stop();
});

test('the page runs no script and no style that is put into it', async ({ page }) => {
  await page.goto('./');
  page.removeAllListeners('console');
  const refused = await page.evaluate(
    () =>
      new Promise<string[]>((resolve) => {
        const directives = new Set<string>();
        addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.add(effectiveDirective).size === 2) resolve([...directives].sort());
        });
        document.body.append(
          Object.assign(document.createElement('script'), { text: 'document.title = "taken"' }),
          Object.assign(document.createElement('style'), { textContent: 'body { display: none }' }),
        );
      }),
  );
  expect(refused).toEqual(['script-src-elem', 'style-src-elem']);
  await expect(page.locator('meta[http-equiv]')).toHaveAttribute('content', /^default-src 'none'/);
});
