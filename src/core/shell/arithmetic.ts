// Bash's 64-bit arithmetic. It is parsed here from text, since that text may come from a variable.
import { quote } from '../problem';
import { assign, keyOf, lookUp, unbound } from './assign';
import { Failure } from './failure';
import { within } from './limits';
import type { Process } from './process';

interface Term {
  readonly value: (sh: Process) => bigint;
  /** Present if it can be assigned to. */
  readonly target?: { name: string; index?: string };
}

const TOKEN = /[A-Za-z_]\w*|\d[\w#@]*|<<=|>>=|\*\*|\+\+|--|&&|\|\||<<|>>|[-+*/%&|^<>=!]=|\S/g;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(' ').map((sign) => [sign, rank])));
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';
const CACHED = 2000;

const wrap = (value: bigint) => BigInt.asIntN(64, value);
const truth = (value: boolean) => (value ? 1n : 0n);

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Failure('division by 0', 'Check that the divisor is set, and is not 0.');
  return value;
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new Failure('exponent less than 0', 'Use bc or awk for fractions.');
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = wrap(base * base))
    if (exponent & 1n) result = wrap(result * base);
  return result;
}

const BINARY = new Map<string, (a: bigint, b: bigint) => bigint>([
  ['+', (a, b) => wrap(a + b)],
  ['-', (a, b) => wrap(a - b)],
  ['*', (a, b) => wrap(a * b)],
  ['/', (a, b) => wrap(a / divisor(b))],
  ['%', (a, b) => a % divisor(b)],
  ['**', power],
  ['<<', (a, b) => wrap(a << (b & 63n))],
  ['>>', (a, b) => a >> (b & 63n)],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<', (a, b) => truth(a < b)],
  ['>', (a, b) => truth(a > b)],
  ['<=', (a, b) => truth(a <= b)],
  ['>=', (a, b) => truth(a >= b)],
  ['==', (a, b) => truth(a === b)],
  ['!=', (a, b) => truth(a !== b)],
]);

const UNARY = new Map<string, (a: bigint) => bigint>([
  ['-', (a) => wrap(-a)],
  ['+', (a) => a],
  ['!', (a) => truth(a === 0n)],
  ['~', (a) => ~a],
]);

function constant(token: string): bigint {
  const [prefix = '', given] = /^(?:(\d+)#|0[xX]|0)/.exec(token) ?? [];
  const base = given ? Number(given) : prefix === '' ? 10 : prefix === '0' ? 8 : 16;
  let value = 0n;
  for (const character of token.slice(prefix.length)) {
    const digit = DIGITS.indexOf(base <= 36 ? character.toLowerCase() : character);
    if (digit < 0 || digit >= base || base < 2 || base > 64)
      throw new Failure(
        `${quote(token)}: value too great for base`,
        base === 8
          ? `A leading 0 means octal. Drop it, or put 10# in front.`
          : 'Write a whole number, with no unit.',
      );
    value = wrap(value * BigInt(base) + BigInt(digit));
  }
  return value;
}

function valueOf(sh: Process, name: string, key?: number | string): bigint {
  const text = lookUp(sh, name, key);
  if (text === undefined && key === undefined && sh.has('nounset')) throw unbound(name);
  return text ? evaluate(sh, text) : 0n;
}

function update(
  { name, index }: NonNullable<Term['target']>,
  change: (sh: Process, old: () => bigint) => bigint,
) {
  return (sh: Process) => {
    const key = index === undefined ? undefined : keyOf(sh, name, index);
    const value = change(sh, () => valueOf(sh, name, key));
    assign(sh, name, String(value), key);
    return value;
  };
}

function compile(text: string): Term {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let at = 0;
  let depth = 0;
  const accept = (token: string) => tokens[at] === token && ++at > 0;
  const wrong = () =>
    new Failure(
      `${quote(text.trim())}: arithmetic syntax error ${at < tokens.length ? `at ${quote(tokens[at] ?? '')}` : 'at the end'}`,
      tokens[at] === '.'
        ? 'The shell only counts in whole numbers. Scale the values up, or use bc or awk.'
        : 'Check that each operator has its operands, and that every variable in it is set.',
    );

  function nested(part: () => Term): Term {
    within('nesting', ++depth);
    const term = part();
    depth--;
    return term;
  }

  function sequence(): Term {
    const terms = [assignment()];
    while (accept(',')) terms.push(assignment());
    return (
      (terms.length === 1 && terms[0]) || { value: (sh) => terms.reduce((_, term) => term.value(sh), 0n) }
    );
  }

  function assignment(): Term {
    const left = binary(0);
    if (accept('?')) {
      const yes = nested(sequence);
      if (!accept(':')) throw wrong();
      const no = nested(assignment);
      return { value: (sh) => (left.value(sh) ? yes : no).value(sh) };
    }
    const sign = tokens[at] ?? '';
    if (!left.target || !sign.endsWith('=')) return left;
    at++;
    const [operate, right] = [BINARY.get(sign.slice(0, -1)), nested(assignment)];
    return {
      value: update(left.target, (sh, old) => (operate ? operate(old(), right.value(sh)) : right.value(sh))),
    };
  }

  function binary(least: number): Term {
    let term = nested(unary);
    for (;;) {
      // After a value that cannot be stepped, "--" is a minus and a sign.
      if (tokens[at] === '++' || tokens[at] === '--') tokens.splice(at, 1, ...(tokens[at] ?? ''));
      const sign = tokens[at] ?? '';
      const rank = PRECEDENCE.get(sign) ?? -1;
      if (rank < least) return term;
      at++;
      const left = term.value;
      const right = nested(() => binary(sign === '**' ? rank : rank + 1)).value;
      const operate = BINARY.get(sign);
      if (operate) term = { value: (sh) => operate(left(sh), right(sh)) };
      else if (sign === '&&') term = { value: (sh) => truth(left(sh) !== 0n && right(sh) !== 0n) };
      else term = { value: (sh) => truth(left(sh) !== 0n || right(sh) !== 0n) };
    }
  }

  function unary(): Term {
    const token = tokens[at++] ?? '';
    const operate = UNARY.get(token);
    if (operate || token === '++' || token === '--') {
      const { value, target } = nested(unary);
      if (operate) return { value: (sh) => operate(value(sh)) };
      return {
        value: target ? update(target, (_, old) => wrap(old() + (token === '++' ? 1n : -1n))) : value,
      };
    }
    if (token === '(') {
      const { value } = sequence();
      if (!accept(')')) throw wrong();
      return { value };
    }
    if (/^[A-Za-z_]/.test(token)) return variable(token);
    if (!/^\d/.test(token) && at--) throw wrong();
    const value = constant(token);
    return { value: () => value };
  }

  function variable(name: string): Term {
    let index: string | undefined;
    if (accept('[')) {
      const start = at;
      for (let open = 1; open > 0; at++) {
        if (at >= tokens.length) throw wrong();
        open += tokens[at] === '[' ? 1 : tokens[at] === ']' ? -1 : 0;
      }
      index = tokens.slice(start, at - 1).join('');
    }
    const target = { name, index };
    const step = accept('++') ? 1n : accept('--') ? -1n : 0n;
    if (step === 0n)
      return {
        target,
        value: (sh) => valueOf(sh, name, index === undefined ? index : keyOf(sh, name, index)),
      };
    const stepped = update(target, (_, old) => wrap(old() + step));
    return { value: (sh) => wrap(stepped(sh) - step) };
  }

  const term = tokens.length > 0 ? sequence() : { value: () => 0n };
  if (at < tokens.length) throw wrong();
  return term;
}

const compiled = new Map<string, Term>();

/** `text` has had its expansions done. Text that came from one is `isFresh`: it is unlikely to come again. */
export function evaluate(sh: Process, text: string, isFresh = false): bigint {
  if (/^-?(?:[1-9]\d{0,14}|0)$/.test(text)) {
    sh.budget.spend(1.5);
    return BigInt(Number(text));
  }
  sh.budget.spend(isFresh ? 8 + text.length * 1.5 : 2 + text.length * (text.includes('**') ? 8 : 0.3));
  let term = compiled.get(text);
  if (!term) {
    within('pattern', text.length);
    term = compile(text);
    if (compiled.size >= CACHED) compiled.clear();
    if (!isFresh) compiled.set(text, term);
  }
  within('depth', ++sh.depth);
  try {
    return term.value(sh);
  } finally {
    sh.depth--;
  }
}
