import { quote } from '../../problem';
import { INTEGER_TESTS, UNARY_TESTS } from '../conditions';
import { Failure, unsupported } from '../failure';
import { within } from '../limits';
import type { Command, Process } from '../process';

const TEXT_TESTS = new Map<string, (a: string, b: string) => boolean>([
  ['=', (a, b) => a === b],
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
]);

function integer(sh: Process, text: string): bigint {
  if (/^\s*[+-]?\d{1,19}\s*$/.test(text)) return BigInt(text);
  const remedy =
    text === ''
      ? 'Check that the variable is set.'
      : 'Compare whole numbers, or use bc or awk for fractions.';
  throw new Failure(`${sh.command}: ${quote(text)}: integer expression expected`, remedy, 2, 'mistake');
}

function binary(sh: Process, left: string, operator: string, right: string): boolean | undefined {
  if (operator === '-nt' || operator === '-ot' || operator === '-ef')
    throw unsupported(`The test ${operator}`);
  return (
    INTEGER_TESTS.get(operator)?.(integer(sh, left), integer(sh, right)) ??
    TEXT_TESTS.get(operator)?.(left, right)
  );
}

function holds(sh: Process, args: string[]): boolean {
  let at = 0;
  const accept = (word: string) => args[at] === word && at + 1 < args.length && ++at > 0;
  const wrong = () =>
    new Failure(
      `${sh.command}: ${quote(args.join(' '))} is not a condition`,
      'Put each variable in double quotes, in case it is empty or has spaces, and spaces around the operator.',
      2,
      'mistake',
    );

  function primary(depth: number): boolean {
    within('nesting', depth);
    const [first, second, third] = [args[at], args[at + 1], args[at + 2]];
    if (first === undefined) throw wrong();
    const compared =
      second !== undefined && third !== undefined ? binary(sh, first, second, third) : undefined;
    if (compared !== undefined) {
      at += 3;
      return compared;
    }
    if (accept('!')) return !primary(depth + 1);
    if (accept('(')) {
      const result = either(depth + 1);
      if (args[at++] !== ')') throw wrong();
      return result;
    }
    const unary = UNARY_TESTS.get(first);
    at += unary && second !== undefined ? 2 : 1;
    return unary && second !== undefined ? unary(sh, second) : first !== '';
  }

  function both(depth: number): boolean {
    let result = primary(depth);
    while (accept('-a')) result = primary(depth) && result;
    return result;
  }

  function either(depth: number): boolean {
    let result = both(depth);
    while (accept('-o')) result = both(depth) || result;
    return result;
  }

  const result = args.length > 0 && either(0);
  if (at < args.length) throw wrong();
  return result;
}

export const TEST: Record<string, Command> = {
  test: (sh, args) => Number(!holds(sh, args)),
  '[': (sh, args) => {
    if (args.pop() !== ']')
      throw new Failure('[: missing "]"', 'End the test with a space and a "]".', 2, 'mistake');
    return Number(!holds(sh, args));
  },
};
