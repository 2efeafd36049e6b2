import type { Command } from 'commander';
import type { Status, Terminal } from '../terminal';

export interface Subcommand<Options = never> {
  readonly name: string;
  readonly summary: string;
  /** Adds its arguments and options. */
  readonly declare: (command: Command) => void;
  readonly run: (
    terminal: Terminal,
    options: Options,
    operands: readonly string[],
  ) => Status | Promise<Status>;
}
