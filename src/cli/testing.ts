import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { runCommandLine } from './program';

/** A folder that lasts as long as the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tickscope-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs a command line in this process. A string is split at its spaces. */
export async function tickscope(args: string | string[], { stdin = '', appFolder = '/nowhere' } = {}) {
  const printed = { out: '', err: '' };
  const status = await runCommandLine(typeof args === 'string' ? args.split(' ') : args, {
    stdin: () => Readable.from([Buffer.from(stdin)]),
    out: (text) => (printed.out += text),
    err: (text) => (printed.err += text),
    appFolder,
  });
  return { status, ...printed };
}
