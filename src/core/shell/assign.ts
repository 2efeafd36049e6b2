// Reading and setting parameters by name, with the special ones and the effects of `declare`.
import { quote } from '../problem';
import { SECOND, US } from '../trace/time';
import { evaluate } from './arithmetic';
import { Failure } from './failure';
import type { Process } from './process';
import type { Key } from './variables';

/** The virtual clock starts at the beginning of 2025, UTC. */
export const EPOCH = 1_735_689_600n * SECOND;
export const SHELL_PID = 999;

export const SET_LETTERS = new Map([
  ['a', 'allexport'],
  ['e', 'errexit'],
  ['E', 'errtrace'],
  ['f', 'noglob'],
  ['m', 'monitor'],
  ['u', 'nounset'],
  ['x', 'xtrace'],
]);

const now = (sh: Process) => sh.machine.system.cursor.now;

function random({ machine }: Process): number {
  machine.seed = (Math.imul(machine.seed, 1_664_525) + 1_013_904_223) >>> 0;
  return machine.seed >>> 17;
}

const SPECIAL = new Map<string, (sh: Process) => string | number | bigint | undefined>([
  ['?', (sh) => sh.status],
  ['#', (sh) => sh.args.length],
  ['$', () => SHELL_PID],
  ['!', (sh) => sh.lastJob?.id],
  ['-', (sh) => [...SET_LETTERS].map(([letter, option]) => (sh.has(option) ? letter : '')).join('')],
  ['0', (sh) => sh.name],
  ['BASHPID', () => SHELL_PID],
  ['RANDOM', random],
  ['LINENO', (sh) => sh.position.line],
  ['SECONDS', (sh) => now(sh) / SECOND + BigInt(sh.variables.get('SECONDS') ?? 0)],
  ['EPOCHSECONDS', (sh) => (EPOCH + now(sh)) / SECOND],
  ['EPOCHREALTIME', (sh) => String((EPOCH + now(sh)) / US).replace(/\d{6}$/, '.$&')],
]);

const SPECIAL_ARRAYS = new Map<string, (sh: Process) => string[]>([
  ['PIPESTATUS', (sh) => (sh.pipeStatus ?? [sh.status]).map(String)],
  [
    'FUNCNAME',
    (sh) => (sh.frames.length > 0 ? [...sh.frames.map(({ name }) => name).reverse(), 'main'] : []),
  ],
]);

export function lookUp(sh: Process, name: string, key?: Key): string | undefined {
  if (name >= 'a') return sh.variables.get(name, key);
  const special = SPECIAL.get(name);
  if (special) return special(sh)?.toString();
  if (name < ':') return sh.args[Number(name) - 1];
  return SPECIAL_ARRAYS.get(name)?.(sh)[Number(key ?? 0)] ?? sh.variables.get(name, key);
}

export const entriesOf = (sh: Process, name: string): [Key, string][] =>
  SPECIAL_ARRAYS.get(name)?.(sh).map((value, index) => [index, value]) ?? sh.variables.entries(name);

export const unbound = (name: string) =>
  new Failure(`${name}: unbound variable`, `Set it first, or give it a default: \${${name}:-0}`, 1, 'fatal');

export const badName = (name: string) =>
  new Failure(
    `${quote(name)}: not a valid identifier`,
    'A name has letters, digits and _, and no $ in front.',
  );

/** The key that an expanded subscript stands for. */
export function keyOf(sh: Process, name: string, subscript: string): Key {
  const variable = sh.variables.find(name);
  if (variable?.flags.includes('A')) return subscript;
  const given = Number(evaluate(sh, subscript));
  const index = given < 0 ? given + (variable?.items ? variable.end : 1) : given;
  if (index >= 0 && Number.isSafeInteger(index)) return index;
  throw new Failure(`${name}[${given}]: bad array subscript`, 'Use an index that lies within the array.');
}

/** Splits `name` or `name[subscript]`, as commands take them. */
export function reference(sh: Process, text: string): [name: string, key: Key | undefined] {
  const [, name, subscript] = /^([A-Za-z_]\w*)(?:\[(.+)\])?$/s.exec(text) ?? [];
  if (name === undefined) throw badName(text);
  return [name, subscript === undefined ? undefined : keyOf(sh, name, subscript)];
}

export function assign(sh: Process, name: string, given: string, key?: Key, isAppended = false): void {
  const flags = sh.variables.find(name)?.flags ?? '';
  const old = isAppended ? (sh.variables.get(name, key) ?? '') : '';
  let value = old + given;
  if (flags.includes('i')) value = String(BigInt.asIntN(64, evaluate(sh, old) + evaluate(sh, given, true)));
  else if (flags.includes('l')) value = sh.budget.text(value).toLowerCase();
  else if (flags.includes('u')) value = sh.budget.text(value).toUpperCase();
  if (name === 'RANDOM') sh.machine.seed = Number(BigInt.asUintN(32, evaluate(sh, value)));
  if (name === 'SECONDS') value = String(evaluate(sh, value) - now(sh) / SECOND);
  if (name === 'OPTIND') sh.optionOffset = 1;
  sh.variables.set(name, value, key);
  if (sh.has('allexport') && !flags.includes('x')) sh.variables.own(name).flags += 'x';
}

export function assignTo(sh: Process, text: string, value: string): void {
  const [name, key] = reference(sh, text);
  assign(sh, name, value, key);
}
