// What `test`, `[ ]` and `[[ ]]` have in common, and `[[ ]]` itself.
import type { TestBinaryExpression, TestExpression } from 'unbash';
import { evaluate } from './arithmetic';
import { lookUp, reference } from './assign';
import { expandPattern, expandText, expandWhole } from './expand';
import { unsupported } from './failure';
import type { Node } from './files';
import type { Process } from './process';
import type { Work } from './scheduler';
import { piecesOf } from './words';

type Test = (sh: Process, operand: string) => boolean;

const file =
  (test: (node: Node, path: string) => boolean): Test =>
  (sh, path) => {
    const node = sh.find(path);
    return typeof node !== 'string' && test(node, path);
  };

export const UNARY_TESTS = new Map<string, Test>([
  ['-z', (_, text) => text === ''],
  ['-n', (_, text) => text !== ''],
  [
    '-v',
    (sh, name) => (/^\d+$/.test(name) ? lookUp(sh, name) : lookUp(sh, ...reference(sh, name))) !== undefined,
  ],
  ['-o', (sh, option) => sh.has(option)],
  ['-d', file((node) => node.kind === 'directory')],
  ['-f', file((node, path) => node.kind !== 'directory' && path !== '/dev/null')],
  ['-c', file((_, path) => path === '/dev/null')],
  ['-s', file((node) => node.kind !== 'plain' || node.text !== '')],
  [
    '-x',
    (sh, path) =>
      file((node) => node.kind !== 'file')(sh, path) ||
      (path.includes('bin/') && sh.machine.commands.has(path.replace(/^.*bin\//s, ''))),
  ],
  // Root may read and write whatever there is, as far as these tests can tell.
  ...[...'aerwOG'].map((letter) => [`-${letter}`, file(() => true)] as const),
  ...[...'bghkptuLNS'].map((letter) => [`-${letter}`, () => false] as const),
]);

export const INTEGER_TESTS = new Map<string, (a: bigint, b: bigint) => boolean>([
  ['-eq', (a, b) => a === b],
  ['-ne', (a, b) => a !== b],
  ['-lt', (a, b) => a < b],
  ['-le', (a, b) => a <= b],
  ['-gt', (a, b) => a > b],
  ['-ge', (a, b) => a >= b],
]);

function* compare(sh: Process, { operator, left, right }: TestBinaryExpression): Work<boolean> {
  const { patterns } = sh.machine;
  const text = yield* expandText(sh, left);
  const ignoreCase = sh.has('nocasematch');
  if (operator === '=' || operator === '==' || operator === '!=')
    return patterns.matchesGlob(yield* expandPattern(sh, right), text, ignoreCase) === (operator !== '!=');
  if (operator === '=~') {
    const fields = yield* expandWhole(sh, piecesOf(right));
    const regex = fields.pattern((quoted) => quoted.replace(/[\\.*+?^$|(){}[\]]/g, '\\$&'));
    const match = patterns.regex(regex, 'awk', ignoreCase).find(text);
    sh.variables.setArray('BASH_REMATCH', match?.groups ?? []);
    return match !== undefined;
  }
  const other = yield* expandText(sh, right);
  if (operator === '<' || operator === '>') return operator === '<' ? text < other : text > other;
  const test = INTEGER_TESTS.get(operator);
  if (!test) throw unsupported(`The test ${operator}`);
  return test(evaluate(sh, text), evaluate(sh, other));
}

export function* holds(sh: Process, test: TestExpression): Work<boolean> {
  sh.budget.spend(4);
  switch (test.type) {
    case 'TestGroup':
      return yield* holds(sh, test.expression);
    case 'TestNot':
      return (yield* holds(sh, test.operand)) === (test.negations.length % 2 === 0);
    case 'TestLogical': {
      const decisive = test.operator === '||';
      for (const operand of test.operands) if ((yield* holds(sh, operand)) === decisive) return decisive;
      return !decisive;
    }
    case 'TestUnary': {
      const unary = UNARY_TESTS.get(test.operator);
      if (!unary) throw unsupported(`The test ${test.operator}`);
      return unary(sh, yield* expandText(sh, test.operand));
    }
    case 'TestBinary':
      return yield* compare(sh, test);
  }
}
