// From arguments to a command, and from there to an exit status.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { listOf, quote, type Fault } from '../core/problem';
import { likely } from '../formats/likely';
import { check } from './commands/check';
import { code } from './commands/code';
import type { Subcommand } from './commands/command';
import { examples } from './commands/examples';
import { link } from './commands/link';
import { run } from './commands/run';
import { serve } from './commands/serve';
import { tone } from './commands/tone';
import { errorAt } from './problems';
import { printReport } from './report';
import { EXIT, type Status, type Terminal } from './terminal';

const COMMANDS: readonly Subcommand[] = [serve, examples, run, tone, check, code, link];
const NAMES = COMMANDS.map(({ name }) => name);

const HELP_FOOTER = `
Without a command it serves the app: tickscope [--port N] [--host H] [--no-open]

Examples:
  tickscope --port 8080 --no-open
  tickscope run example:c-major-scale --clock 32768Hz --out scale.wav
  tickscope tone --frequency A4 --duty 25% --json
  tickscope check example:pcie-card --faults

Exit status: 0 fine, 1 the run had an error or broke a required rule,
2 unusable input or arguments.`;

function unknownCommand(word: string): Fault {
  const meant = likely(word, NAMES);
  const remedy = meant
    ? `Did you mean ${meant}?`
    : `Use ${listOf(NAMES)}. To simulate a file, write "tickscope run FILE".`;
  return { message: `There is no command ${quote(word)}`, remedy };
}

function usageFault({ code, message }: CommanderError, command: string | undefined): Fault {
  const [first = '', hint] = message.replace(/^error: /, '').split(/\n\((?=Did you mean)/);
  const help = `"tickscope ${command ?? 'serve'} --help" lists the options.`;
  const quoting = code === 'commander.excessArguments' ? 'Put a value that holds a space in quotes. ' : '';
  return {
    message: first.charAt(0).toUpperCase() + first.slice(1),
    remedy: hint?.slice(0, -1) ?? quoting + help,
  };
}

export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<Status> {
  const refuse = (fault: Fault) =>
    printReport(terminal, args.includes('--json'), { refusals: [errorAt('', fault)] });
  const word = args[0]?.startsWith('-') ? undefined : args[0];
  if (word !== undefined && word !== 'help' && !NAMES.includes(word)) return refuse(unknownCommand(word));

  let status: Status = EXIT.fine;
  const program = new Command('tickscope')
    .description('Shows and plays what a pin really does: a PWM and power-sequence simulator.')
    .version(version)
    .addHelpText('after', HELP_FOOTER)
    .exitOverride()
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err, outputError: () => undefined });
  for (const subcommand of COMMANDS) {
    const command = program
      .command(subcommand.name, { isDefault: subcommand === serve })
      .description(subcommand.summary);
    subcommand.declare(command);
    command.action(async () => {
      status = await subcommand.run(terminal, command.opts<never>(), command.args);
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return EXIT.fine;
    return error.code === 'commander.help' ? EXIT.unusable : refuse(usageFault(error, word));
  }
  return status;
}
