import { quote } from '../../problem';
import { Failure, unsupported } from '../failure';
import { COST } from '../limits';
import type { Process } from '../process';
import type { Work } from '../scheduler';
import type { Input } from '../streams';

export interface Options {
  readonly operands: string[];
  readonly has: (letter: string) => boolean;
  /** The last value that it was given. */
  get(letter: string): string | undefined;
  all(letter: string): string[];
}

interface Syntax {
  /** Long names, each with the letter that it stands for. */
  readonly long?: Readonly<Record<string, string>>;
  /** Options end at the first operand, as for builtins and for commands that run another. */
  readonly isOrdered?: boolean;
}

/** `letters` is as for getopts: a colon follows each that takes a value. A negative number is an operand. */
export function readOptions(
  sh: Process,
  args: readonly string[],
  letters: string,
  syntax: Syntax = {},
): Options {
  const given: [string, string][] = [];
  let operands: string[] = [];
  const unknown = (option: string) => {
    const known = [...letters.replaceAll(':', '')].map((letter) => `-${letter}`).join(' ');
    return unsupported(
      `${sh.command}: the option ${quote(option)}`,
      `Here it takes ${known || 'no options'}.`,
    );
  };
  const lacking = (option: string) => {
    throw new Failure(`${sh.command}: ${option} needs a value`, `Put the value after ${option}.`, 2);
  };
  for (let at = 0; at < args.length; at++) {
    const arg = args[at] ?? '';
    const isOperand =
      !arg.startsWith('-') || arg === '-' || (/^-[\d.]/.test(arg) && !letters.includes(arg.charAt(1)));
    if (arg === '--' || (isOperand && syntax.isOrdered)) {
      operands = operands.concat(args.slice(isOperand ? at : at + 1));
      break;
    }
    if (isOperand) operands.push(arg);
    else if (arg.startsWith('--')) {
      const [, name = '', value] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
      const letter = syntax.long && Object.hasOwn(syntax.long, name) ? syntax.long[name] : undefined;
      if (letter === undefined) throw unknown(arg);
      given.push([
        letter,
        letter && letters.includes(`${letter}:`) ? (value ?? args[++at] ?? lacking(arg)) : '',
      ]);
    } else
      for (let index = 1; index < arg.length; index++) {
        const letter = arg.charAt(index);
        sh.budget.spend(COST.item);
        if (letter === ':' || !letters.includes(letter)) throw unknown(`-${letter}`);
        const takesValue = letters.includes(`${letter}:`);
        given.push([letter, takesValue ? arg.slice(index + 1) || (args[++at] ?? lacking(`-${letter}`)) : '']);
        if (takesValue) break;
      }
  }
  const last = new Map(given);
  return {
    operands,
    has: (letter) => last.has(letter),
    get: (letter) => last.get(letter),
    all: (letter) => given.filter(([other]) => other === letter).map(([, value]) => value),
  };
}

export function wholeNumber(sh: Process, text: string, status = 1): number {
  if (/^\s*[+-]?\d{1,15}\s*$/.test(text)) return Number(text);
  throw new Failure(
    `${sh.command}: ${quote(text)}: a whole number is needed`,
    'Give it digits only.',
    status,
  );
}

/** Reads each named file, or else the standard input. Gives 1 if some file could not be opened. */
export function* eachInput(
  sh: Process,
  paths: readonly string[],
  read: (input: Input, path: string) => Work<void>,
): Work {
  let status = 0;
  for (const path of paths.length > 0 ? paths : ['-']) {
    const input = path === '-' ? sh.stdin : sh.openOrTell(path, 'read')?.input;
    if (input) yield* read(input, path);
    else status = 1;
  }
  return status;
}

/** Hands over lines as they come, without their newline, until `visit` gives false. */
export function* eachLine(
  sh: Process,
  input: Input,
  visit: (line: string, ending: string) => boolean | void,
): Work<void> {
  for (let line; (line = yield* input.line());) {
    sh.budget.spend(COST.entry + line.length * COST.character);
    if ((line.endsWith('\n') ? visit(line.slice(0, -1), '\n') : visit(line, '')) === false) return;
    yield* sh.drain();
  }
}
