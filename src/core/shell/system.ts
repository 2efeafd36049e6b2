// All that the shell knows of the machine that it runs on. Nothing here reaches the real one.
import type { Fault, Problem, Result } from '../problem';
import type { Time } from '../trace/time';

export interface Refusal extends Fault {
  readonly errno: string;
}

export interface Directory {
  readonly kind: 'directory';
  readonly mode: number;
  /** In no particular order. */
  names(): string[];
  get(name: string): Entry | undefined;
}

/** A file that the kernel makes up. Without `read` or `write`, opening it that way is EACCES, even for root. */
export interface Attribute {
  readonly kind: 'file';
  readonly mode: number;
  readonly read?: () => Result<string, Refusal>;
  /** One `write` call: all that one `echo` or `printf` gives. It is not called for no bytes. */
  readonly write?: (text: string) => Refusal | undefined;
}

export type Entry = Directory | Attribute;

/** Where the script is. The shell keeps it up to date, and the kernel reads it. */
export interface Cursor {
  now: Time;
  /** Of the innermost running command in the text that was given to the shell, from 1. */
  line: number;
  column: number;
}

/** An open, read, write or `cd` that failed. */
export interface Access {
  readonly operation: 'read' | 'write';
  /** Absolute. */
  readonly path: string;
  readonly errno: string;
  /** Present if the file itself refused; otherwise the path led nowhere, or to what cannot be opened so. */
  readonly refusal?: Refusal;
  /** The script allows for it: it tests the status, or throws the message away. */
  readonly isExpected: boolean;
}

export interface Io {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
  /** As a redirection would do them; a failure also goes to `System.refused`. */
  readonly read: (path: string) => Result<string, Access>;
  readonly write: (path: string, text: string) => Access | undefined;
  readonly exists: (path: string) => boolean;
}

/** It yields each time that it sleeps, and returns its exit status. `args` is without its name. */
export type Program = (args: readonly string[], io: Io) => Generator<Time, number, void> | number;

export interface System {
  readonly cursor: Cursor;
  /** Mounted at /sys. Nothing can be created in it: that is EACCES. */
  readonly sys: Directory;
  /** Plain files by absolute path, which may also lie under /sys. The shell keeps its changes to itself. */
  readonly files: ReadonlyMap<string, string>;
  /** What `uname -r` gives. */
  readonly release: string;
  /** Commands beside the shell's own. */
  readonly programs: ReadonlyMap<string, Program>;
  /** What reaches the terminal. */
  readonly print: (stream: 'out' | 'err', text: string) => void;
  readonly refused: (access: Access) => void;
  /** A plain file has been made by opening it for writing. */
  readonly created?: (path: string) => void;
  /** Any other problem, which lies at the cursor. Repeats at one place are dropped by the receiver. */
  readonly report: (severity: Problem['severity'], fault: Fault) => void;
}

export interface Ending {
  /** Null if it was cut off, stopped by the step budget, or never ran for a syntax error. */
  readonly exit: number | null;
  readonly reason: 'ended' | 'cut off' | 'budget' | 'syntax';
}

export interface Shell {
  /** A script in a shell of its own, which starts in /root. At `until` it is cut off, and runs no trap. */
  runScript(text: string, args: readonly string[], until: Time): Ending;
  /** A line typed in the terminal, whose shell keeps its variables, functions and directory between lines. */
  runLine(text: string, until: Time): Ending;
  /** Whether a job that was started in the terminal is still running. */
  readonly hasJobs: boolean;
  /** Lets time pass at the prompt, where those jobs go on. */
  idle(until: Time): void;
  /** The terminal's working directory. */
  readonly directory: string;
  /** Every plain file and directory there is now, by absolute path; a directory ends in "/". */
  paths(): string[];
  /** The names of all commands. */
  commands(): string[];
}
