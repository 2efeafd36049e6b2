import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

export const BUILT_COMMAND = resolve(import.meta.dirname, '../dist/cli/main.js');

/** Serves the built app with the product's own command, on a free port. */
export function startServer(command = BUILT_COMMAND): Promise<{ url: string; stop: () => void }> {
  const child = spawn(process.execPath, [command, '--port', '0', '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return new Promise((started, failed) => {
    child.on('exit', (status) => failed(new Error(`The server ended with status ${status}`)));
    child.stdout.on('data', (data: Buffer) => {
      const url = /http:\S+/.exec(data.toString())?.[0];
      if (url) started({ url, stop: () => child.kill() });
    });
  });
}
