// Builtins that steer the shell itself.
import { quote } from '../../problem';
import { evaluate } from '../arithmetic';
import { assign, assignTo, SET_LETTERS } from '../assign';
import { shellQuote } from '../escapes';
import { runList } from '../execute';
import { Failure, misuse, unsupported } from '../failure';
import { parseInner } from '../parse';
import type { Command, Process } from '../process';
import { runCommand } from '../simple';
import { readOptions, wholeNumber } from './options';
import { readSource } from './shells';

const SET_OPTIONS = new Set([...SET_LETTERS.values(), 'pipefail']);
const SHOPT_OPTIONS = ['dotglob', 'extglob', 'inherit_errexit', 'nocasematch', 'nullglob'];

function leave(sh: Process, jump: 'exit' | 'return', [status]: string[]): number {
  sh.jump = jump;
  return status === undefined ? sh.status : wholeNumber(sh, status, 2) & 255;
}

const leaveLoop =
  (jump: 'break' | 'continue'): Command =>
  (sh, [count = '1']) => {
    const levels = wholeNumber(sh, count);
    if (levels < 1) throw misuse(`${jump}: ${count}: loop count out of range`, `${jump} 1`);
    if (sh.loops === 0)
      throw new Failure(
        `${jump}: only meaningful in a loop`,
        'Move it into a loop, or use return or exit.',
        0,
      );
    sh.jump = jump;
    sh.levels = Math.min(levels, sh.loops);
    return 0;
  };

/** Takes the options of `set` from the front of `args`. Gives those of `others` that it met. */
export function applyOptions(sh: Process, args: string[], others = ''): string {
  let met = '';
  while (/^[-+]./.test(args[0] ?? '') && args[0] !== '--') {
    const [sign, ...letters] = args.shift() ?? '';
    for (const letter of letters) {
      sh.budget.spend(10 + args.length / 8);
      const option = letter === 'o' ? args.shift() : SET_LETTERS.get(letter);
      if (others.includes(letter)) met += letter;
      else if (option && SET_OPTIONS.has(option)) sh.setOption(option, sign === '-');
      else
        throw unsupported(
          `The shell option ${quote(`${sign}${letter} ${option ?? ''}`.trim())}`,
          `The options here are: ${[...SET_OPTIONS].join(', ')}.`,
        );
    }
  }
  return met;
}

const set: Command = (sh, args) => {
  if (args.length === 0)
    for (const name of sh.variables.names()) sh.out(`${name}=${shellQuote(sh.variables.get(name) ?? '')}\n`);
  applyOptions(sh, args);
  if (args.length > 0) sh.args = args[0] === '--' ? args.slice(1) : args;
  return 0;
};

const shopt: Command = (sh, args) => {
  const options = readOptions(sh, args, 'suq');
  for (const name of options.operands) {
    if (!SHOPT_OPTIONS.includes(name))
      throw unsupported(`shopt: ${quote(name)}`, `The options here are: ${SHOPT_OPTIONS.join(', ')}.`);
    if (options.has('s') || options.has('u')) sh.setOption(name, options.has('s'));
    else if (!options.has('q')) sh.out(`${name.padEnd(15)}\t${sh.has(name) ? 'on' : 'off'}\n`);
  }
  return Number(!options.has('u') && !options.operands.every((name) => sh.has(name)));
};

const shift: Command = (sh, [given = '1']) => {
  const count = wholeNumber(sh, given);
  if (count < 0 || count > sh.args.length) return 1;
  sh.budget.spend(sh.args.length / 8);
  sh.args = sh.args.slice(count);
  return 0;
};

const getopts: Command = (sh, [letters, name, ...given]) => {
  if (letters === undefined || name === undefined)
    throw misuse('getopts: too few arguments', 'getopts LETTERS NAME', 2);
  const args = given.length > 0 ? given : sh.args;
  let index = Number(sh.variables.get('OPTIND')) || 1;
  const arg = args[index - 1] ?? '';
  const finish = (found: string, value?: string, offset = 1) => {
    assign(sh, 'OPTIND', String(index));
    sh.optionOffset = offset;
    assignTo(sh, name, found);
    if (value === undefined) sh.variables.unset('OPTARG');
    else assign(sh, 'OPTARG', value);
    return 0;
  };
  if (arg === '--') index++;
  if (arg === '--' || !/^-./.test(arg)) return finish('?') + 1;
  const letter = arg.charAt(sh.optionOffset);
  const rest = arg.slice(sh.optionOffset + 1);
  const isKnown = letter !== ':' && letters.includes(letter);
  const takesValue = isKnown && letters.includes(`${letter}:`);
  const offset = rest && !takesValue ? sh.optionOffset + 1 : 1;
  if (offset === 1) index++;
  if (isKnown && !takesValue) return finish(letter, undefined, offset);
  if (takesValue && (rest || index <= args.length)) return finish(letter, rest || args[index++ - 1]);
  if (letters.startsWith(':')) return finish(isKnown ? ':' : '?', letter, offset);
  sh.err(`${sh.name}: ${isKnown ? 'option requires an argument' : 'illegal option'} -- ${letter}\n`);
  return finish('?', undefined, offset);
};

const source: Command = function* (sh, [path, ...args]) {
  if (path === undefined) throw misuse('source: the file name is missing', 'source FILE', 2);
  const script = yield* readSource(sh, path);
  if (!script) return 1;
  const [outer, file] = [sh.args, sh.variables.get('BASH_SOURCE')];
  if (args.length > 0) sh.args = args;
  sh.frames.push({ name: 'source' });
  sh.variables.set('BASH_SOURCE', path);
  try {
    const status = yield* runList(sh, script);
    if (sh.jump === 'return') sh.jump = undefined;
    return status;
  } finally {
    sh.frames.pop();
    sh.variables.set('BASH_SOURCE', file ?? '');
    if (args.length > 0) sh.args = outer;
  }
};

const exec: Command = function* (sh, args) {
  const [name, ...rest] = readOptions(sh, args, '', { isOrdered: true }).operands;
  if (name === undefined) return 0;
  sh.traps = undefined;
  const status = yield* runCommand(sh, name, rest);
  sh.jump = 'exit';
  return status;
};

export const CONTROL: Record<string, Command> = {
  ':': () => 0,
  true: () => 0,
  false: () => 1,
  exit: (sh, args) => leave(sh, 'exit', args),
  return: (sh, args) => {
    if (sh.frames.length > 0) return leave(sh, 'return', args);
    throw new Failure(
      'return: only meaningful in a function or a sourced file',
      'Use exit to end a script.',
      2,
    );
  },
  break: leaveLoop('break'),
  continue: leaveLoop('continue'),
  eval: (sh, args) => runList(sh, parseInner(sh.budget, args.join(' '))),
  let: (sh, args) => Number(args.reduce((_, arg) => evaluate(sh, arg, true), 0n) === 0n),
  '.': source,
  source,
  exec,
  set,
  shopt,
  shift,
  getopts,
};
