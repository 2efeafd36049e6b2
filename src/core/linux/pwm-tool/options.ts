// The command line of pwm-tool, by GNU rules.
import { listOf, quote } from '../../problem';

export interface Options {
  chip: number;
  channel: number;
  frequency: number;
  duration: number;
  keep: boolean;
  script?: string;
  /** Numbers of which only a part was used, or that were read as octal. */
  misread: [text: string, value: number][];
}

type Parsed = Options | { readonly print: 'help' | 'version' } | { readonly bad: string };

const LETTERS = {
  p: 'chip',
  c: 'channel',
  f: 'frequency',
  d: 'duration',
  s: 'script',
  k: 'keep-enabled',
  h: 'help',
} as const;
const NAMES = [...Object.values(LETTERS), 'version'] as const;
type Name = (typeof NAMES)[number];
const takesValue = (name: Name) => name !== 'keep-enabled' && name !== 'help' && name !== 'version';

const MOST = (1n << 64n) - 1n;

/** As C's `strtoul` and then an assignment to 32 bits: it saturates first, and wraps after. */
export function wrapped(digits: string, isNegative = false): number {
  const value = digits.replace(/^0[xo]?0*/i, '').length > 24 ? MOST + 1n : BigInt(digits);
  return Number(BigInt.asUintN(32, value > MOST ? MOST : isNegative ? -value : value));
}

/** It never fails: reading stops at the first character that is of no use. */
function optionNumber(text: string): number {
  const [, sign, digits = '0'] = /^[ \t-\r]*([+-]?)(0x[\da-f]+|0[0-7]*|\d+)/i.exec(text) ?? [];
  return wrapped(/^0\d/.test(digits) ? `0o${digits}` : digits, sign === '-');
}

/** Options act from left to right, so the first help, version or bad option decides. */
export function parseOptions(args: readonly string[]): Parsed {
  const options: Options = { chip: 0, channel: 0, frequency: 1000, duration: 250, keep: false, misread: [] };
  const rest = [...args];
  function use(name: Name, attached: string | undefined): Parsed | undefined {
    if (!takesValue(name)) {
      if (attached !== undefined) return { bad: `--${name} takes no value` };
      if (name !== 'keep-enabled') return { print: name };
      options.keep = true;
      return undefined;
    }
    const text = attached ?? rest.shift();
    if (text === undefined) return { bad: `--${name} needs a value` };
    if (name === 'script') options.script = text;
    else options[name] = optionNumber(text);
    if (name !== 'script' && Number(text) !== options[name]) options.misread.push([text, options[name]]);
    return undefined;
  }
  for (let word = rest.shift(); word !== undefined && word !== '--'; word = rest.shift()) {
    let end: Parsed | undefined;
    if (word.startsWith('--')) {
      const [prefix = '', ...value] = word.slice(2).split('=');
      const names = NAMES.filter((name) => name.startsWith(prefix));
      if (names.length !== 1)
        return {
          bad: names.length > 0 ? `--${prefix} may be ${listOf(names)}` : `There is no option ${quote(word)}`,
        };
      end = use(names[0]!, value.length > 0 ? value.join('=') : undefined);
    } else if (word.startsWith('-')) {
      for (let at = 1; at < word.length && !end; at++) {
        const name = LETTERS[word[at] as keyof typeof LETTERS] as Name | undefined;
        if (!name) return { bad: `There is no option ${quote(`-${word[at]}`)}` };
        end = use(name, (takesValue(name) && word.slice(at + 1)) || undefined);
        if (takesValue(name)) break;
      }
    }
    if (end) return end;
  }
  return options;
}
