import { quote } from '../../core/problem';
import { errorAt } from '../problems';
import { printReport } from '../report';
import { startServer } from '../server';
import { asText, EXIT } from '../terminal';
import type { Subcommand } from './command';

export const DEFAULT_PORT = '3620';

/** The URL has been printed, so a machine without a browser loses nothing. */
async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    (await open(url)).on('error', () => undefined);
  } catch {
    return;
  }
}

export const serve: Subcommand<{ port: string; host: string; open: boolean }> = {
  name: 'serve',
  summary: 'serve the app and print its URL; the default command',
  declare: (command) =>
    command
      .option('--port <number>', 'the port; 0 picks a free one', DEFAULT_PORT)
      .option('--host <address>', 'the address; 0.0.0.0 lets other machines in', '127.0.0.1')
      .option('--no-open', 'do not open a browser'),
  async run(terminal, { port, host, open }) {
    const refuse = (...problem: Parameters<typeof errorAt>) =>
      printReport(terminal, false, { refusals: [errorAt(...problem)] });
    if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) {
      return refuse('--port', {
        message: `${quote(port)} is not a port`,
        remedy: 'Give 1 to 65535, or 0 for any free one.',
      });
    }
    // Node would take an empty host as every address.
    if (host.trim() === '')
      return refuse('--host', { message: 'The address is empty', remedy: 'Give one, or leave --host out.' });
    const server = await startServer(terminal.appFolder, host, Number(port));
    if (!server.ok) return refuse('', server.fault);
    terminal.out(asText([`Tickscope is at ${server.value.url}`, 'Press Ctrl+C to stop.']));
    if (open) await openBrowser(server.value.url);
    return EXIT.fine;
  },
};
