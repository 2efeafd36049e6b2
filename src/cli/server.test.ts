import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { valueOf } from '../core/testing';
import { startServer } from './server';
import { scratchFolder, tickscope } from './testing';

async function serveApp() {
  const root = scratchFolder();
  const appFolder = join(root, 'app');
  mkdirSync(appFolder);
  writeFileSync(join(appFolder, 'index.html'), 'the app');
  writeFileSync(join(root, 'app-notes.txt'), 'not the app');
  const { url, stop } = valueOf(await startServer(appFolder, '127.0.0.1', 0));
  onTestFinished(stop);
  return { url, appFolder };
}

test('it serves the app and nothing beside it', async () => {
  const { url } = await serveApp();
  expect(await (await fetch(url)).text()).toBe('the app');
  for (const path of ['app-notes.txt', '..%2fapp-notes.txt', '%00', '%'])
    expect((await fetch(url + path)).status).toBe(404);
});

test('a port that is taken is named, with a way out', async () => {
  const { url, appFolder } = await serveApp();
  const { port } = new URL(url);
  const { status, err } = await tickscope(`--port ${port} --no-open`, { appFolder });
  expect([status, err]).toEqual([
    2,
    expect.stringMatching(new RegExp(`Port ${port} is taken.*--port 0`, 's')),
  ]);
});
