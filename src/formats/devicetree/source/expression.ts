// C's integer expressions in 64 bits: unsigned in a cell, as dtc has them, and signed in an #if.
import { quote } from '../../../core/problem';
import { checkLimit, Refusal } from './limits';
import { integerOf } from './literals';
import type { Token } from './scanner';

type Operation = (a: bigint, b: bigint) => bigint | boolean;

const isShift = (count: bigint) => count >= 0n && count < 64n;

/** From the loosest to the tightest. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => a !== 0n || b !== 0n },
  { '&&': (a, b) => a !== 0n && b !== 0n },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => isShift(b) && a << b, '>>': (a, b) => isShift(b) && a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => b && a / b, '%': (a, b) => b && a % b },
];
const BINARY = new Map(
  LEVELS.flatMap((operations, level) =>
    Object.entries(operations).map(([text, apply]) => [text, { level, apply }] as const),
  ),
);
const UNARY = new Map<string, (a: bigint) => bigint | boolean>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['~', (a) => ~a],
  ['!', (a) => a === 0n],
]);

/** `start` is blamed if there are no tokens. A branch that is not taken may divide by zero. */
export function evaluate(tokens: readonly Token[], start: Token, isSigned: boolean): bigint {
  const wrap = (value: bigint | boolean) =>
    isSigned ? BigInt.asIntN(64, BigInt(value)) : BigInt.asUintN(64, BigInt(value));
  let at = 0;

  function refuse(wanted: string): never {
    const found = tokens[at];
    throw new Refusal(
      found ?? tokens.at(-1) ?? start,
      `This expression needs ${wanted} ${found ? `before ${quote(found.text)}` : 'at its end'}`,
      'Write it with whole numbers and the operators of C, such as (5 * 1000).',
    );
  }

  function pass(text: string): void {
    if (tokens[at]?.text !== text) refuse(quote(text));
    at++;
  }

  function operand(depth: number, isTaken: boolean): bigint {
    const token = tokens[at] ?? refuse('a number');
    checkLimit('nesting', depth, token);
    const unary = UNARY.get(token.text);
    if (!unary && token.text !== '(' && token.kind !== 'number' && token.kind !== 'char') refuse('a number');
    at++;
    if (unary) return wrap(unary(operand(depth + 1, isTaken)));
    if (token.text !== '(') return integerOf(token);
    const value = choice(depth + 1, isTaken);
    pass(')');
    return value;
  }

  function binary(least: number, depth: number, isTaken: boolean): bigint {
    let left = operand(depth, isTaken);
    for (;;) {
      const token = tokens[at];
      const operator = token && BINARY.get(token.text);
      if (!operator || operator.level < least) return left;
      at++;
      const isDecided = token.text === (left ? '||' : '&&');
      const right = binary(operator.level + 1, depth, isTaken && !isDecided);
      if (isTaken && right === 0n && (token.text === '/' || token.text === '%'))
        throw new Refusal(token, 'This expression divides by zero', 'Change the divisor.');
      left = wrap(operator.apply(left, right));
    }
  }

  function choice(depth: number, isTaken: boolean): bigint {
    const condition = binary(0, depth, isTaken);
    if (tokens[at]?.text !== '?') return condition;
    at++;
    const yes = choice(depth + 1, isTaken && condition !== 0n);
    pass(':');
    const no = choice(depth + 1, isTaken && condition === 0n);
    return condition ? yes : no;
  }

  const value = choice(0, true);
  return at < tokens.length ? refuse('an operator') : value;
}
