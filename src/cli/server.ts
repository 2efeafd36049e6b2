// Serves the built app, and nothing else.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { fail, ok, quote, type Fault, type Result } from '../core/problem';
import { POLICY } from './policy';

function listenFault({ code: errno }: NodeJS.ErrnoException, host: string, port: number): Fault {
  const remedy = 'Choose another with --port, or let --port 0 pick a free one.';
  if (errno === 'EADDRINUSE') {
    return {
      message: `Port ${port} is taken`,
      why: 'Another program, perhaps Tickscope, is already using it.',
      remedy,
      errno,
    };
  }
  if (errno === 'EACCES') return { message: `Port ${port} needs more rights than you have`, remedy, errno };
  return {
    message: `The app cannot be served at ${quote(host)}`,
    why: `The system answered ${errno}.`,
    remedy: 'Give --host an address of this machine, or leave it out.',
    errno,
  };
}

function urlOf({ address, port }: AddressInfo): string {
  // "Every address" is not one that a browser can open.
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
}

export async function startServer(
  folder: string,
  host: string,
  port: number,
): Promise<Result<{ url: string; stop: () => void }>> {
  if (!existsSync(join(folder, 'index.html'))) {
    const why = `There is no index.html in ${folder}.`;
    return fail({
      message: 'The app has not been built',
      why,
      remedy: 'Run "npm start", or install the package again.',
    });
  }
  // In "dev" mode files are looked up on each request, so a new build needs no restart.
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // A worker takes its policy from its own response, not from the page.
    response.setHeader('Content-Security-Policy', POLICY).setHeader('X-Content-Type-Options', 'nosniff');
    files(request, response);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    return fail(listenFault(error as NodeJS.ErrnoException, host, port));
  }
  return ok({
    url: urlOf(server.address() as AddressInfo),
    stop: () => server.close().closeAllConnections(),
  });
}
