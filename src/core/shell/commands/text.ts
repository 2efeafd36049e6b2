// The small filters.
import { quote } from '../../problem';
import { unescape } from '../escapes';
import { misuse, unsupported } from '../failure';
import { COST, within } from '../limits';
import type { Command, Process } from '../process';
import type { Work } from '../scheduler';
import { eachInput, eachLine, readOptions, wholeNumber } from './options';

/** A command that needs all of its lines before it can print any. */
function* withLines(sh: Process, paths: string[], change: (lines: string[]) => string[]): Work {
  const lines: string[] = [];
  const status = yield* eachInput(sh, paths, (input) =>
    eachLine(sh, input, (line) => within('items', lines.push(line))),
  );
  sh.out(
    change(lines)
      .map((line) => `${line}\n`)
      .join(''),
  );
  return status;
}

const headOrTail =
  (isHead: boolean): Command =>
  (sh, args) => {
    const spelled = args.map((arg, at) =>
      /^-\d+$/.test(arg) && !/^-[nc]$/.test(args[at - 1] ?? '') ? `-n${arg.slice(1)}` : arg,
    );
    const options = readOptions(sh, spelled, 'qn:c:', { long: { lines: 'n', bytes: 'c' } });
    const given = options.get('c') ?? options.get('n') ?? '10';
    const count = Math.abs(wholeNumber(sh, given));
    let gap = '';
    return eachInput(sh, options.operands, function* (input, path) {
      if (options.operands.length > 1 && !options.has('q')) sh.out(`${gap}==> ${path} <==\n`);
      gap = '\n';
      if (isHead && !given.startsWith('-')) {
        let left = count;
        if (left > 0 && options.has('c')) sh.out(yield* input.line('\uffff', left));
        else if (left > 0) yield* eachLine(sh, input, (line, ending) => (sh.out(line + ending), --left > 0));
        return;
      }
      const text = yield* input.all();
      sh.budget.spend(text.length);
      const items = options.has('c') ? text : (text.match(/[^\n]*\n|[^\n]+/g) ?? []);
      const split = given.startsWith('+') ? Math.max(count - 1, 0) : Math.max(items.length - count, 0);
      sh.out([isHead ? items.slice(0, split) : items.slice(split)].flat().join(''));
    });
  };

const cut: Command = (sh, args) => {
  const options = readOptions(sh, args, 'sd:f:c:b:', {
    long: { delimiter: 'd', fields: 'f', characters: 'c' },
  });
  const delimiter = options.has('f') ? (options.get('d') ?? '\t') : '';
  const usage = 'cut -d CHARACTER -f LIST, or cut -c LIST, with a list such as 1,3-5';
  if (delimiter.length > 1) throw misuse('cut: the delimiter must be one character', usage);
  const ranges = (options.get('f') ?? options.get('c') ?? options.get('b') ?? '').split(',').map((range) => {
    const [first, last = first] = range.split('-');
    if (!/^(?:[1-9]\d*(?:-\d*)?|-\d+)$/.test(range))
      throw misuse(`cut: ${quote(range)} is not a place or a range`, usage);
    return [Number(first), Number(last || Infinity)] as const;
  });
  return eachInput(sh, options.operands, (input) =>
    eachLine(sh, input, (line) => {
      sh.budget.spend((line.length * (3 + ranges.length)) / 4);
      const isWanted = (_: string, index: number) =>
        ranges.some(([first, last]) => index + 1 >= first && index < last);
      if (line.includes(delimiter)) sh.out(`${line.split(delimiter).filter(isWanted).join(delimiter)}\n`);
      else if (!options.has('s')) sh.out(`${line}\n`);
    }),
  );
};

const CLASSES = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    blank: '\t ',
    cntrl: '\0-\x1f\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-/:-@[-`{-~',
    space: '\t-\r ',
    upper: 'A-Z',
    xdigit: '0-9A-Fa-f',
  }),
);

function characterSet(sh: Process, given: string): string {
  within('pattern', given.length);
  if (/\[.\*\d*\]|\[=.=\]/.test(given)) throw unsupported(`tr: the set ${quote(given)}`);
  const named = unescape(given, 'format').text.replace(
    /\[:(\w+):\]/g,
    (whole, name: string) => CLASSES.get(name) ?? whole,
  );
  return named.replace(/(.)-(.)/gs, (range, from: string, to: string) => {
    const length = to.charCodeAt(0) - from.charCodeAt(0) + 1;
    if (length < 1)
      throw misuse(`tr: the range ${quote(range)} runs backwards`, 'tr a-z A-Z, with a plain - last');
    sh.budget.items(length);
    return Array.from({ length }, (_, index) => String.fromCharCode(from.charCodeAt(0) + index)).join('');
  });
}

const tr: Command = function* (sh, args) {
  const { operands, has } = readOptions(sh, args, 'cCds', {
    isOrdered: true,
    long: { delete: 'd', 'squeeze-repeats': 's' },
  });
  const [from, to] = operands.map((set) => characterSet(sh, set));
  if (from === undefined || operands.length > 2 || (!to && !has('d') && !has('s')))
    throw misuse('tr: wrong number of sets', 'tr SET OTHER, tr -d SET or tr -s SET');
  const isComplement = has('c') || has('C');
  const places = new Map(from.split('').map((character, index) => [character, index]));
  const isChosen = (character: string) => places.has(character) !== isComplement;
  const squeezed = new Set(to);
  let last = '';
  for (let chunk; (chunk = yield* sh.stdin.chunk()); yield* sh.drain()) {
    sh.budget.spend(chunk.length * 1.5);
    sh.out(
      chunk.replace(/./gs, (character) => {
        if (isChosen(character) && has('d')) return '';
        if (isChosen(character) && to) character = to[places.get(character) ?? Infinity] ?? to.slice(-1);
        if (character === last && has('s') && (to ? squeezed.has(character) : isChosen(character))) return '';
        return (last = character);
      }),
    );
  }
  return 0;
};

const wc: Command = function* (sh, args) {
  const { operands, has } = readOptions(sh, args, 'lwmc', { long: { lines: 'l', words: 'w', bytes: 'c' } });
  const letters = [...'lwmc'].some(has) ? [...'lwmc'].filter(has) : [...'lwc'];
  const rows: [counts: number[], name: string][] = [];
  let bytes = 0;
  const status = yield* eachInput(sh, operands, function* (input, path) {
    const text = yield* input.all();
    sh.budget.spend(text.length);
    const size =
      text.length +
      (text.match(/[^\0-\x7f]/g)?.length ?? 0) +
      (text.match(/[\u0800-\ud7ff\ue000-\uffff]/g)?.length ?? 0);
    const counts: Record<string, number | undefined> = {
      l: text.match(/\n/g)?.length,
      w: text.match(/\S+/g)?.length,
      m: text.length,
      c: size,
    };
    bytes += size;
    rows.push([letters.map((letter) => counts[letter] ?? 0), operands.length > 0 ? ` ${path}` : '']);
  });
  if (operands.length > 1)
    rows.push([letters.map((_, at) => rows.reduce((sum, [counts]) => sum + (counts[at] ?? 0), 0)), ' total']);
  const width =
    letters.length === 1 && rows.length === 1 ? 0 : operands.length > 0 ? String(bytes).length : 7;
  for (const [counts, name] of rows)
    sh.out(`${counts.map((count) => String(count).padStart(width)).join(' ')}${name}\n`);
  return status;
};

const order = <Item>(a: Item, b: Item) => (a < b ? -1 : a > b ? 1 : 0);

const sort: Command = (sh, args) => {
  const options = readOptions(sh, args, 'ngVrufst:k:', {
    long: { reverse: 'r', unique: 'u', 'numeric-sort': 'n' },
  });
  const [key, first, last, flags = ''] =
    /^([1-9]\d*)[ngr]*(?:,(\d+))?([ngr]*)$/.exec(options.get('k') ?? '1') ?? [];
  if (!key || options.all('k').length > 1)
    throw unsupported('sort: this key', 'Give one key of whole fields, as in -k2,2n.');
  const has = (letter: string) => options.has(letter) || (key + flags).includes(letter);
  const separator = options.get('t');
  function keyOf(line: string): string | number {
    const fields = separator ? line.split(separator) : (line.match(/\s*\S+|\s+/g) ?? []);
    const text = fields.slice(Number(first) - 1, Number(last ?? Infinity)).join(separator ?? '');
    if (has('n') || has('g')) return parseFloat(has('g') ? text : text.replace(/e/i, ' ')) || 0;
    if (has('V')) return text.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
    return has('f') ? text.toUpperCase() : text;
  }
  return withLines(sh, options.operands, (lines) => {
    const keyed = lines.map(
      (line) => (sh.budget.spend(COST.entry + line.length * 2), { line, key: keyOf(line) }),
    );
    keyed.sort((a, b) => {
      sh.budget.spend(2);
      return (
        order(a.key, b.key) * (has('r') ? -1 : 1) ||
        (has('u') || has('s') ? 0 : order(a.line, b.line) * (options.has('r') ? -1 : 1))
      );
    });
    return keyed.filter(({ key }, at) => !has('u') || key !== keyed[at - 1]?.key).map(({ line }) => line);
  });
};

const uniq: Command = (sh, args) => {
  const { operands, has } = readOptions(sh, args, 'cdu', { long: { count: 'c' } });
  if (operands.length > 1) throw unsupported('uniq with an output file', 'Use > for it.');
  return withLines(sh, operands, (lines) => {
    let count = 0;
    return lines.flatMap((line, at) => {
      count = line === lines[at - 1] ? count + 1 : 1;
      if (line === lines[at + 1] || has(count > 1 ? 'u' : 'd')) return [];
      return has('c') ? `${String(count).padStart(7)} ${line}` : line;
    });
  });
};

const paste: Command = (sh, args) => {
  const options = readOptions(sh, args, 'sd:');
  const delimiter = unescape(options.get('d') ?? '\t', 'format').text;
  if (!options.has('s') || options.operands.length > 1 || delimiter.length > 1)
    throw unsupported('This form of paste', 'Write it as: paste -s [-d CHARACTER] [FILE]');
  return withLines(sh, options.operands, (lines) => [lines.join(delimiter)]);
};

const fold: Command = (sh, args) => {
  const options = readOptions(sh, args, 'w:');
  const width = wholeNumber(sh, options.get('w') ?? '80');
  if (width < 1) throw misuse('fold: the width is below 1', 'fold -w WIDTH');
  return eachInput(sh, options.operands, (input) =>
    eachLine(sh, input, (line, ending) => {
      for (let at = 0; at === 0 || at < line.length; at += width)
        sh.out(line.slice(at, at + width) + (at + width < line.length ? '\n' : ending));
    }),
  );
};

export const TEXT: Record<string, Command> = {
  head: headOrTail(true),
  tail: headOrTail(false),
  cut,
  tr,
  wc,
  sort,
  uniq,
  paste,
  fold,
  tac: (sh, args) => withLines(sh, readOptions(sh, args, '').operands, (lines) => lines.reverse()),
  rev: (sh, args) =>
    eachInput(sh, readOptions(sh, args, '').operands, (input) =>
      eachLine(sh, input, (line, ending) => {
        sh.budget.spend(line.length);
        sh.out([...line].reverse().join('') + ending);
      }),
    ),
};
