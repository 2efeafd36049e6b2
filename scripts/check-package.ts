// Installs the committed tree as users do, from a tarball and from a git URL, and runs the command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from './server';

const root = resolve(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'tickscope-package-'));
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();

async function check(name: string, source: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', source);
  const command = join(folder, 'node_modules/.bin/tickscope');
  assert.match(run(folder, command, 'run', 'example:c-major-scale'), /440\.14 Hz/);
  const server = await startServer(command);
  try {
    const script = /src="(.+?\.js)"/.exec(await (await fetch(server.url)).text())?.[1];
    assert.ok(script, 'the page names its script');
    assert.equal((await fetch(new URL(script, server.url))).status, 200);
  } finally {
    server.stop();
  }
  console.log(`Installed from ${name}: the command runs and serves the app.`);
}

try {
  const tarball = run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1)!;
  await check('tarball', join(scratch, tarball));
  await check('git', `git+${pathToFileURL(root).href}#${run(root, 'git', 'rev-parse', 'HEAD')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
