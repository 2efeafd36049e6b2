import { test as base, expect, type Page } from '@playwright/test';
import { startServer } from '../scripts/server';

export { expect };

/** Every test gets the built app from the product's own server, and fails on an error or an outside request. */
export const test = base.extend<object, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await startServer();
      await provide(server.url);
      server.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, provide) => provide(site),
  page: async ({ page }, provide) => {
    const faults: string[] = [];
    let origin: string | undefined;
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      const url = new URL(request.url());
      if (url.origin !== (origin ??= url.origin)) faults.push(`Request to ${url.href}`);
    });
    await provide(page);
    expect(faults).toEqual([]);
  },
});

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

export async function enter(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

export async function openProject(page: Page, project: object) {
  const buffer = Buffer.from(JSON.stringify({ format: 'tickscope', version: 1, name: 'Opened', ...project }));
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'project.json', mimeType: 'application/json', buffer });
  await expect(page.getByRole('banner')).toContainText('Opened');
}

/** The scope's pixels. */
export const picture = (page: Page) =>
  page.locator('.scope:visible canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
