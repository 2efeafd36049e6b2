import { quote } from '../../problem';
import { Failure, misuse } from '../failure';
import { fill, formatReal, isRealLetter, parseExact } from '../format';
import { within } from '../limits';
import type { Command, Process } from '../process';
import { readOptions } from './options';

const SEQ_USAGE = 'seq [FIRST [STEP]] LAST';
const SEQ_CHUNK = 8192;

const seq: Command = function* (sh, args) {
  const long = { 'equal-width': 'w', separator: 's', format: 'f' };
  const options = readOptions(sh, args, 'ws:f:', { isOrdered: true, long });
  const { operands } = options;
  if (operands.length < 1 || operands.length > 3)
    throw misuse('seq: it takes one to three numbers', SEQ_USAGE);
  const texts = [
    operands.length > 1 ? operands[0] : '1',
    operands.length > 2 ? operands[1] : '1',
    operands.at(-1),
  ];
  const numbers = texts.map((text = '') => {
    const exact = parseExact(text);
    if (!exact) throw misuse(`seq: ${quote(text)} is not a number`, SEQ_USAGE);
    return exact;
  });
  const placesOf = (count: number) =>
    Math.max(0, ...numbers.slice(0, count).map(({ exponent }) => -exponent));
  const [scale, precision] = [placesOf(3), placesOf(2)];
  const [first = 0n, step = 0n, last = 0n] = numbers.map(
    ({ isNegative, digits, exponent }) => (isNegative ? -digits : digits) * 10n ** BigInt(exponent + scale),
  );
  if (step === 0n) throw misuse('seq: the step is 0', SEQ_USAGE);
  const format = options.get('f');
  const show = (value: bigint, width = 0) => {
    if (scale === 0 && width === 0 && format === undefined) return String(value);
    const exact = { isNegative: value < 0n, digits: value < 0n ? -value : value, exponent: -scale };
    sh.budget.spend(15);
    if (format === undefined) return formatReal(exact, { flags: '0', width, precision, letter: 'f' });
    return fill(format, {
      spend: (steps) => sh.budget.spend(steps),
      count: () => 0,
      convert(conversion) {
        if (!isRealLetter(conversion.letter))
          throw misuse('seq: the format needs %f, %g or %e', 'seq -f %.1f 3');
        return formatReal(exact, conversion);
      },
    });
  };
  const width = options.has('w') ? Math.max(show(first).length, show(last).length) : 0;
  const separator = options.get('s') ?? '\n';
  let text = '';
  for (let value = first; step > 0n ? value <= last : value >= last; value += step) {
    if (text.length > SEQ_CHUNK) {
      sh.out(text);
      text = '';
      yield* sh.drain();
    }
    const number = show(value, width);
    sh.budget.spend(2 + number.length / 4);
    text += value === first ? number : separator + number;
  }
  if (text) sh.out(`${text}\n`);
  return 0;
};

const isInteger = (text: string) => /^-?\d+$/.test(text);
const isNull = (text: string) => /^(-?0+)?$/.test(text);
const LEVELS = ['|', '&', '< <= = == != >= >', '+ -', '* / %', ':'].map((level) => level.split(' '));

function match(sh: Process, text: string, pattern: string): string {
  const found = sh.machine.patterns.regex(pattern, 'basic').find(text);
  const groups = found?.start === 0 ? found.groups : [];
  return pattern.includes('\\(') ? (groups[1] ?? '') : String(groups[0]?.length ?? 0);
}

function operate(sh: Process, left: string, sign: string, right: string): string {
  if (sign === '|') return isNull(left) ? (isNull(right) ? '0' : right) : left;
  if (sign === '&') return isNull(left) || isNull(right) ? '0' : left;
  if (sign === ':') return match(sh, left, right);
  const areIntegers = isInteger(left) && isInteger(right);
  if (areIntegers) within('digits', left.length + right.length);
  sh.budget.spend(8 + left.length + right.length);
  if (/[<=>]/.test(sign)) {
    const [a, b] = areIntegers ? [BigInt(left), BigInt(right)] : [left, right];
    const order = a < b ? '<' : a > b ? '>' : '=';
    return String(Number(sign === '!=' ? order !== '=' : sign.includes(order)));
  }
  if (!areIntegers) throw new Failure('expr: non-integer argument', 'Use bc or awk for fractions.', 2);
  const [a, b] = [BigInt(left), BigInt(right)];
  if (sign === '+' || sign === '-') return String(sign === '+' ? a + b : a - b);
  if (sign !== '*' && b === 0n) throw new Failure('expr: division by zero', 'Check the divisor.', 2);
  return String(sign === '*' ? a * b : sign === '/' ? a / b : a % b);
}

const expr: Command = (sh, args) => {
  let at = 0;
  const wrong = () =>
    new Failure(
      `expr: syntax error in ${quote(args.join(' '))}`,
      'Put spaces around each operator, write \\* for times, and check that each variable is set.',
      2,
    );

  function operand(depth: number): string {
    within('nesting', depth);
    const next = () => operand(depth + 1);
    const word = args[at++];
    if (word === undefined) throw wrong();
    if (word === 'length') return String(next().length);
    if (word === 'match') return match(sh, next(), next());
    if (word === 'substr') {
      const [text, start, length] = [next(), Number(next()), Number(next())];
      return start > 0 && length > 0 ? text.slice(start - 1, start - 1 + length) : '';
    }
    if (word === 'index') {
      const [text, wanted] = [next(), new Set(next())];
      return String([...text].findIndex((character) => wanted.has(character)) + 1);
    }
    if (word !== '(') return word;
    const value = level(0, depth + 1);
    if (args[at++] !== ')') throw wrong();
    return value;
  }

  function level(rank: number, depth: number): string {
    const signs = LEVELS[rank];
    if (!signs) return operand(depth);
    let value = level(rank + 1, depth);
    while (signs.includes(args[at] ?? ''))
      value = operate(sh, value, args[at++] ?? '', level(rank + 1, depth));
    return value;
  }

  const value = level(0, 0);
  if (at < args.length) throw wrong();
  sh.out(`${value}\n`);
  return Number(isNull(value));
};

export const NUMBERS = { seq, expr };
