// Those of awk's functions that only need the values of their arguments.
import { SECOND } from '../../trace/time';
import { EPOCH } from '../assign';
import { formatDate } from '../commands/clock';
import { fill, formatInteger, formatReal, formatText, isIntegerLetter, isRealLetter } from '../format';
import { awkFailure, numberOf, type State, type Value } from './state';

type Builtin = readonly [least: number, run: (state: State, ...args: Value[]) => Value];

export function sprintf(state: State, format: Value = '', ...args: Value[]): string {
  function next(): Value {
    const value = args.shift();
    if (value === undefined)
      throw awkFailure(
        'printf has too few arguments',
        'Give one for each %, and write %% for a per cent sign.',
      );
    return value;
  }
  return fill(state.text(format), {
    spend: (steps) => state.sh.budget.spend(steps),
    count: () => Math.trunc(numberOf(next())),
    convert(conversion) {
      const { letter } = conversion;
      const value = next();
      if (letter === 's') return formatText(state.text(value), conversion);
      const number = numberOf(value);
      if (letter === 'c')
        return formatText(
          typeof value === 'string' ? value.charAt(0) : String.fromCharCode(number),
          conversion,
        );
      state.payFor(number);
      if (isIntegerLetter(letter) && Number.isFinite(number))
        return formatInteger(BigInt(Math.trunc(number)), conversion);
      if (isIntegerLetter(letter) || isRealLetter(letter)) return formatReal(number, conversion);
      throw awkFailure(`%${letter} is not a format`, 'Write %% for a per cent sign.');
    },
  });
}

const numeric = (least: number, run: (...args: number[]) => number): Builtin => [
  least,
  (_, ...args) => run(...args.map(numberOf)),
];

const now = ({ sh }: State) => Number((EPOCH + sh.machine.system.cursor.now) / SECOND);

export const BUILTINS = new Map<string, Builtin>(
  Object.entries({
    int: numeric(1, Math.trunc),
    sqrt: numeric(1, Math.sqrt),
    exp: numeric(1, Math.exp),
    log: numeric(1, Math.log),
    sin: numeric(1, Math.sin),
    cos: numeric(1, Math.cos),
    atan2: numeric(2, Math.atan2),
    sprintf: [1, sprintf],
    tolower: [1, (state, text) => state.text(text).toLowerCase()],
    toupper: [1, (state, text) => state.text(text).toUpperCase()],
    index: [2, (state, text, part) => state.text(text).indexOf(state.text(part)) + 1],
    substr: [
      2,
      (state, text, from, length = Infinity) => {
        const start = Math.trunc(numberOf(from)) - 1;
        return state.text(text).slice(Math.max(start, 0), Math.max(start + Math.trunc(numberOf(length)), 0));
      },
    ],
    rand: [
      0,
      ({ sh: { machine } }) =>
        (machine.seed = (Math.imul(machine.seed, 1664525) + 1013904223) >>> 0) / 2 ** 32,
    ],
    // Without a seed the sequence goes on, so that runs differ from each other but a script always does the same.
    srand: [
      0,
      ({ sh: { machine } }, seed?: Value) => {
        if (seed !== undefined) machine.seed = numberOf(seed) >>> 0;
        return 0;
      },
    ],
    systime: [0, now],
    strftime: [
      1,
      (state, format, seconds = now(state)) =>
        formatDate(state.sh, state.text(format), BigInt(numberOf(seconds) >>> 0) * SECOND),
    ],
  } satisfies Record<string, Builtin>),
);
