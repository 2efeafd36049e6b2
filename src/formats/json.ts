// JSON with places. JSON.parse words its errors differently in each engine, often without a position,
// and drops the first of two equal keys in silence, so the text is checked here before it gets it.
import { fail, ok, quote, type Fault, type Path, type Problem, type Result } from '../core/problem';
import { plainJson } from './json-typography';
import { lineAndColumn } from './text';

const MAX_DEPTH = 64;
const MAX_KEYS = 10_000;
const MAX_VALUES = 1_000_000;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these inside a string
const PLAIN = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people write that JSON does not allow, known by how it starts. */
const HABITS: [RegExp, string][] = [
  [/^(\/[/*]|#)/, 'Remove the comment: JSON has none.'],
  [/^['‘’“”„]/, 'Use straight double quotes (").'],
  [/^\p{Cf}/u, 'Replace the invisible character here with a plain space.'],
  [/^(<{7}|={7}|>{7})/, 'Finish the merge that left this marker.'],
];

class Malformed extends Error {
  constructor(
    readonly offset: number,
    readonly fault: Fault,
  ) {
    super(fault.message);
  }
}

/** Checks the text, and tells `visit` where each key and each item of a list starts. */
function scan(text: string, visit?: (path: Path, offset: number) => void): void {
  const path: (string | number)[] = [];
  let [at, values] = [0, 0];

  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const peek = () => (take(SPACE), text[at]);
  const stop = (message: string, remedy: string, offset = at): never => {
    throw new Malformed(offset, { message, remedy });
  };
  const expected = (what: string, remedy: string) => {
    const rest = text.slice(at, at + 24);
    if (rest === '')
      stop(`The text ends where JSON needs ${what}`, 'It may have been cut short: copy it again, whole.');
    const found = quote(/^[\w.+-]+|^./su.exec(rest)![0]);
    stop(`JSON needs ${what} here, not ${found}`, HABITS.find(([start]) => start.test(rest))?.[1] ?? remedy);
  };

  function string(): void {
    at++;
    do take(PLAIN);
    while (take(ESCAPE));
    if (text[at] === '\\')
      stop('This backslash starts no escape that JSON knows', 'Write a backslash as \\\\.');
    if (text[at] !== '"') expected('a closing quote', 'Close the text on its line, and write a tab as \\t.');
    at++;
  }

  function key(seen: Set<string>): string {
    if (peek() !== '"') expected('a key in double quotes', 'Write it like "name": "value".');
    const start = at;
    string();
    const name = JSON.parse(text.slice(start, at)) as string;
    if (seen.has(name)) stop(`The key ${quote(name)} is given twice`, 'Remove one of the two.', start);
    if (seen.add(name).size > MAX_KEYS)
      stop(
        `This object has more than ${MAX_KEYS.toLocaleString('en')} keys`,
        'Check that it is the right file.',
        start,
      );
    if (peek() !== ':') expected('a colon', 'Put ":" between the key and its value.');
    at++;
    return name;
  }

  function members(close: string): void {
    if (path.length >= MAX_DEPTH)
      stop(`This is nested more than ${MAX_DEPTH} deep`, 'Check that it is the right file.');
    const seen = new Set<string>();
    at++;
    for (let index = 0; peek() !== close; index++) {
      if (index > 0) {
        if (text[at] !== ',') expected(`"," or "${close}"`, 'Add the missing comma or bracket.');
        const comma = at++;
        if (peek() === close) stop('JSON allows no comma after the last item', 'Remove this comma.', comma);
      }
      const start = at;
      path.push(close === '}' ? key(seen) : index);
      visit?.(path, start);
      value();
      path.pop();
    }
    at++;
  }

  function value(): void {
    const first = peek();
    if (++values > MAX_VALUES)
      stop(
        `There are more than ${MAX_VALUES.toLocaleString('en')} values`,
        'Check that it is the right file, or split the project.',
      );
    if (first === '{') members('}');
    else if (first === '[') members(']');
    else if (first === '"') string();
    else if (!take(SCALAR)) expected('a value', 'Put text, and a number with its unit, in double quotes.');
  }

  value();
  if (peek() !== undefined) expected('nothing more', 'Remove what follows the last closing bracket.');
}

function check(...given: Parameters<typeof scan>): Malformed | undefined {
  try {
    scan(...given);
  } catch (error) {
    if (error instanceof Malformed) return error;
    throw error;
  }
}

export function parseJson(given: string): Result<unknown, readonly Problem[]> {
  const text = plainJson(given);
  const malformed = check(text);
  if (!malformed) return ok(JSON.parse(text));
  const place = { label: '', ...lineAndColumn(text, malformed.offset) };
  return fail([{ severity: 'error', ...malformed.fault, place }]);
}

/** Gives each problem the line and column of its path in `text`, or of the nearest part around it, if that is JSON. */
export function locate(given: string, problems: readonly Problem[]): Problem[] {
  if (problems.length === 0) return [];
  const text = plainJson(given);
  const places = new Map<string, { line: number; column: number } | undefined>();
  const outwards = (path: Path = []) => path.map((_, cut) => path.slice(0, path.length - cut).join('\0'));
  for (const { place } of problems) for (const id of outwards(place.path)) places.set(id, undefined);

  // Offsets arrive in order, so the lines are counted once.
  let last = { offset: 0, line: 1, column: 1 };
  const malformed = check(text, (path, offset) => {
    const id = path.join('\0');
    if (!places.has(id)) return;
    const moved = lineAndColumn(text.slice(last.offset, offset), Infinity);
    const column = moved.line === 1 ? last.column + moved.column - 1 : moved.column;
    last = { offset, line: last.line + moved.line - 1, column };
    places.set(id, { line: last.line, column });
  });
  if (malformed) return [...problems];
  return problems.map((problem) => {
    const found = outwards(problem.place.path).find((id) => places.get(id));
    return found === undefined ? problem : { ...problem, place: { ...problem.place, ...places.get(found) } };
  });
}
