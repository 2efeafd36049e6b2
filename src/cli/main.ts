#!/usr/bin/env node
import { resolve } from 'node:path';
import { runCommandLine } from './program';
import { EXIT, printable } from './terminal';

function giveUp(error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  process.stderr.write(`error: Tickscope had to stop: ${printable(reason)}\n`);
  process.exit(EXIT.unusable);
}

// A reader that has seen enough, such as `head`, is no failure: the status stays that of the run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || giveUp(error));
}
process.on('uncaughtException', giveUp);

function status(line: string, lasting?: 'stays'): void {
  // A line that wraps could not be rubbed out.
  const text = lasting ? `${line}\n` : line.slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`\r\x1b[K${text}`);
}

process.exitCode = await runCommandLine(process.argv.slice(2), {
  stdin: () => process.stdin,
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
  status: process.stderr.isTTY && process.env.TERM !== 'dumb' ? status : undefined,
  appFolder: resolve(import.meta.dirname, '../app'),
});
