import { quote } from '../../problem';
import { unescape } from '../escapes';
import { Failure, misuse, unsupported } from '../failure';
import { COST, within } from '../limits';
import type { Dialect, Regex } from '../patterns';
import type { Command, Process } from '../process';
import { Scanner } from '../scanner';
import type { Work } from '../scheduler';
import { Input } from '../streams';
import { eachInput, readOptions } from './options';

type Address = number | '$' | Regex;

interface Step {
  readonly from?: Address;
  readonly to?: Address;
  readonly isNegated: boolean;
  readonly letter: string;
  /** For s and y. It gives nothing if nothing matched. */
  change?: (text: string) => string | undefined;
  /** The text of a, i and c, the flags of s, or a label. */
  text?: string;
  /** The index of the } of a {, or of the label of a jump. */
  end?: number;
  isInRange?: boolean;
}

function parseSed(sh: Process, source: string, dialect: Dialect): Step[] {
  sh.budget.spend(COST.parse + source.length * 4);
  const scanner = new Scanner('sed', source, /[ \t]*/y, /\d+|./sy);
  let lastRegex = '';
  const character = () => scanner.raw(/./sy);

  function delimited(mark: string | undefined, isRegex = false): string {
    let text = '';
    for (
      let next;
      (next = (isRegex && scanner.raw(/\[\^?\]?[^\]\n]{0,99}\]/y)) || scanner.raw(/\\?./sy)) !== mark;
    ) {
      if (next === undefined) throw scanner.wrong();
      text += next === `\\${mark}` && mark !== '&' ? (isRegex && mark === '|' ? '[|]' : mark) : next;
    }
    if (!mark) throw scanner.wrong();
    return text;
  }
  const compile = (regex: string, ignoreCase: boolean) =>
    sh.machine.patterns.regex((lastRegex = regex || lastRegex), dialect, ignoreCase);

  function address(): Address | undefined {
    if (/\d/.test(scanner.peek())) return Number(scanner.next());
    if (scanner.accept('$')) return '$';
    const mark = scanner.accept('\\') ? character() : scanner.accept('/');
    return mark ? compile(delimited(mark, true), scanner.raw(/I/y) !== undefined) : undefined;
  }

  function substitution(step: Step): void {
    const mark = character();
    const pattern = delimited(mark, true);
    const parts = delimited(mark).split(/(\\.|&)/s);
    const flags = (step.text = scanner.raw(/[gpiI\d]*/y) ?? '');
    const [regex, first] = [compile(pattern, /i/i.test(flags)), Number(/\d+/.exec(flags)?.[0] ?? 1)];
    const casing = parts.find((part) => /^\\[ULul]$/.test(part));
    if (casing) throw unsupported(`sed: ${casing}`, 'Use tr to change case.');
    function fill(part: string, groups: string[]): string {
      if (!/^(&|\\\d)$/.test(part))
        return part.startsWith('\\') ? unescape(part, 'format').text.slice(-1) : part;
      const group = groups[Number(part.slice(1))];
      if (group === undefined)
        throw new Failure(`sed: there is no group ${part}`, 'Write groups as \\( \\), or as ( ) with -E.');
      return group;
    }
    step.change = (text) => {
      let hasChanged = false;
      const changed = regex.replace(
        text,
        ({ groups }, count) => {
          hasChanged = count >= first;
          return hasChanged ? parts.map((part) => sh.budget.text(fill(part, groups))).join('') : undefined;
        },
        flags.includes('g') ? Infinity : first,
      );
      return hasChanged ? changed : undefined;
    };
  }

  const [steps, open]: [Step[], Step[]] = [[], []];
  for (scanner.skip(';', '\n'); scanner.peek(); scanner.skip(';', '\n')) {
    const from = address();
    const to = scanner.accept(',') ? address() : undefined;
    const step: Step = { from, to, isNegated: scanner.accept('!') !== undefined, letter: scanner.next() };
    const { letter } = step;
    if (letter === '{') open.push(step);
    else if (letter === '}' && open.length > 0) open.pop()!.end = steps.length;
    else if (letter === '#') scanner.raw(/.*/y);
    else if (/[:bt]/.test(letter)) step.text = scanner.raw(/[^;}\n]*/y)?.trim();
    else if (letter === 's') substitution(step);
    else if (letter === 'y') {
      const mark = character();
      const [before = '', after = ''] = [delimited(mark), delimited(mark)].map(
        (text) => unescape(text, 'format').text,
      );
      if (before.length !== after.length) throw scanner.wrong();
      const map = new Map(before.split('').map((old, index) => [old, after.charAt(index)]));
      step.change = (text) => text.replace(/./gs, (old) => map.get(old) ?? old);
    } else if (/[aic]/.test(letter))
      step.text = unescape(scanner.raw(/ *(?:\\\n)?.*/y)?.replace(/^ *\\?\n?/, '') ?? '', 'format').text;
    else if (/^[}/]?$/.test(letter)) throw scanner.wrong();
    else if (!/[pdqQ=nNhHgGx]/.test(letter))
      throw unsupported(
        `sed: ${quote(letter)}`,
        'Here it has s y p d q Q = a i c n N h H g G x : b t and { }.',
      );
    if (letter !== '{' && !['', ';', '\n', '}', '#'].includes(scanner.peek())) throw scanner.wrong();
    steps.push(step);
  }
  if (open.length > 0) throw scanner.wrong();
  const labels = new Map(steps.flatMap(({ letter, text }, at) => (letter === ':' ? [[text, at]] : [])));
  for (const step of steps.filter(({ letter }) => /[bt]/.test(letter))) {
    step.end = step.text ? labels.get(step.text) : steps.length;
    if (step.end === undefined)
      throw new Failure(`sed: there is no label ${step.text}`, 'Mark its place with :LABEL.');
  }
  return steps;
}

function* edit(
  sh: Process,
  steps: Step[],
  input: Input,
  isQuiet: boolean,
  out: (text: string) => void,
): Work<void> {
  // Only a script that asks for the last line has to wait for the next.
  const looksAhead = steps.some(({ from, to }) => from === '$' || to === '$');
  let [space, held, ending, owed, number] = ['', '', '', '', 0];
  let ahead: string | undefined;
  function* read(): Work<string | undefined> {
    const line = sh.budget.text(ahead ?? (yield* input.line()));
    if (line === '') return undefined;
    ahead = looksAhead ? yield* input.line() : undefined;
    number++;
    ending = line.endsWith('\n') ? '\n' : '';
    return ending ? line.slice(0, -1) : line;
  }
  function print(text: string, end = '\n'): void {
    out(owed + text + end);
    owed = end ? '' : '\n';
  }
  const isAt = (address: Address) =>
    address === '$'
      ? ahead === ''
      : typeof address === 'number'
        ? address === number
        : address.find(space) !== undefined;
  function applies(step: Step): boolean {
    const { from, to } = step;
    const wasInRange = step.isInRange ?? from === 0;
    if (from !== undefined && !wasInRange && !isAt(from)) return false;
    if (to !== undefined) step.isInRange = typeof to === 'number' ? number < to : !(wasInRange && isAt(to));
    return true;
  }

  for (let line; (line = yield* read()) !== undefined; yield* sh.drain()) {
    space = line;
    const appended: string[] = [];
    let [last, hasChanged] = ['', false];
    for (let at = 0, step; !last && (step = steps[at]); at++) {
      sh.budget.spend(COST.entry + space.length / 2);
      const { letter, text = '' } = step;
      if (applies(step) === step.isNegated) {
        if (letter === '{') at = step.end ?? at;
        continue;
      }
      if (/[cdqQ]/.test(letter)) last = letter;
      if (step.change) {
        const changed = step.change(space);
        space = changed ?? space;
        hasChanged ||= letter === 's' && changed !== undefined;
        if (changed !== undefined && text.includes('p')) print(space, ending);
      } else if (letter === 'b' || (letter === 't' && hasChanged)) {
        at = step.end ?? at;
        hasChanged &&= letter === 'b';
      } else if (letter === 'p') print(space, ending);
      else if (letter === '=') print(String(number));
      else if (letter === 'a') within('items', appended.push(text));
      else if (letter === 'i' || (letter === 'c' && !step.isInRange)) print(text);
      else if (letter === 'h' || letter === 'H') held = letter === 'h' ? space : `${held}\n${space}`;
      else if (letter === 'g' || letter === 'G') space = letter === 'g' ? held : `${space}\n${held}`;
      else if (letter === 'x') [space, held] = [held, space];
      else if (letter === 'n' || letter === 'N') {
        const next = yield* read();
        if (next === undefined) last = 'q';
        else if (letter === 'n' && !isQuiet) print(space);
        if (next !== undefined) space = letter === 'n' ? next : `${space}\n${next}`;
      }
      within('string', space.length + held.length);
    }
    sh.budget.spend(COST.entry);
    if (!isQuiet && !/[cdQ]/.test(last)) print(space, ending);
    for (const text of appended) print(text);
    if (/q/i.test(last)) return;
  }
}

export const sed: Command = function* (sh, args) {
  const long = { quiet: 'n', expression: 'e', 'regexp-extended': 'E', 'in-place': 'i' };
  const options = readOptions(sh, args, 'nErsuie:', { long });
  const { operands } = options;
  const source = options.has('e') ? options.all('e').join('\n') : operands.shift();
  if (source === undefined) throw misuse('sed: the script is missing', "sed 's/OLD/NEW/' [FILE...]");
  const steps = parseSed(sh, source, options.has('E') || options.has('r') ? 'extended' : 'basic');
  const isJoined = operands.length > 1 && !options.has('i') && !options.has('s');
  const joined = new Input();
  const status = yield* eachInput(sh, operands, function* (input, path) {
    if (isJoined) return within('string', (joined.text += yield* input.all()).length);
    const file = options.has('i') ? sh.openOrTell(path, 'write') : sh.fds[1];
    if (file)
      yield* edit(sh, steps, input, options.has('n'), (text) =>
        options.has('i') ? sh.write(file, text) : sh.out(text),
      );
  });
  yield* edit(sh, steps, joined, options.has('n'), (text) => sh.out(text));
  return status * 2;
};
