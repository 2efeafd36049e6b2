// Chromium and the built app, started when the first row needs them.
import { execSync } from 'node:child_process';
import { resolve } from 'node:path';
import { chromium, type Browser, type Page } from '@playwright/test';
import { build, type Rolldown } from 'vite';
import { BROWSER_ARGS, findBrowser } from '../scripts/browser';
import { startServer } from '../scripts/server';

let browser: Browser | undefined;
let server: Awaited<ReturnType<typeof startServer>> | undefined;

/** A fresh, blank page for the length of `use`. */
async function withPage<T>(use: (page: Page) => Promise<T>): Promise<T> {
  browser ??= await chromium.launch({ executablePath: findBrowser(), args: BROWSER_ARGS });
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    colorScheme: 'dark',
    serviceWorkers: 'block',
    bypassCSP: true,
  });
  try {
    return await use(page);
  } finally {
    await page.close();
  }
}

/** Builds the app as it is now, and serves it with the product's own command. */
async function appUrl(): Promise<string> {
  if (!server) execSync('npm run --silent build -- --logLevel error', { stdio: ['ignore', 2, 2] });
  return (server ??= await startServer()).url;
}

/** The app, freshly opened, for the length of `use`. `before` runs ahead of its scripts. */
export const withApp = <T>(use: (page: Page) => Promise<T>, before?: (page: Page) => Promise<void>) =>
  withPage(async (page) => {
    await before?.(page);
    await page.goto(await appUrl());
    return use(page);
  });

/** A file of page/ as one minified script, whose exports become `window.bench`. */
export async function bundle(file: string): Promise<string> {
  const entry = resolve(import.meta.dirname, 'page', file);
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, lib: { entry, name: 'bench', formats: ['iife'] } },
  })) as [Rolldown.RolldownOutput];
  return output[0].code;
}

/** Calls a function that a file of page/ exports. */
export async function callIn<T>(page: Page, file: string, name: string): Promise<T> {
  await page.addScriptTag({ content: await bundle(file) });
  return page.evaluate<T>(`bench.${name}()`);
}

/** The same in a blank page. */
export const inPage = <T>(file: string, name: string) => withPage((page) => callIn<T>(page, file, name));

/** Gives the browser's name, if one was used. */
export async function closeBrowser(): Promise<string | undefined> {
  const name = browser && `Chromium ${browser.version()}`;
  server?.stop();
  await browser?.close();
  return name;
}
