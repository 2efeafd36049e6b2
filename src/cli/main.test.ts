import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from './testing';

function start(...args: string[]) {
  const child = spawn(process.execPath, ['--import', 'tsx', join(import.meta.dirname, 'main.ts'), ...args]);
  onTestFinished(() => void child.kill());
  return child;
}

test('a closed pipe brings no stack trace, and the status stays that of the run', async () => {
  const child = start('tone', '--frequency', '5Hz');
  child.stdout.destroy();
  const [err, exit] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect(exit[0]).toBe(1);
  expect(err).not.toMatch(/EPIPE|^ +at /m);
});

test.skipIf(process.platform === 'win32')('Ctrl+C during an export leaves no file behind', async () => {
  const folder = scratchFolder();
  const child = start('tone', '--frequency', '1MHz', '--duration', '30s', '--out', join(folder, 'a.vcd'));
  await vi.waitUntil(() => readdirSync(folder).length > 0, { timeout: 50_000 });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(folder)).toEqual([]);
});
