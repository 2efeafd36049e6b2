// Finds a table's separator, its header and what each column holds.
import { parseQuantity } from '../../core/units/parse';
import { readFrequency } from '../../core/units/values';

export interface Cell {
  readonly text: string;
  readonly offset: number;
}

export type Role = 'note' | 'midi' | 'frequency' | 'duration' | 'beats' | 'duty';

export interface Column {
  readonly title: Cell;
  readonly role?: Role;
  readonly unit?: string;
}

export interface Layout {
  readonly separator: string;
  readonly columns: readonly Column[];
  /** The offset of the first row of values. */
  readonly start: number;
  /** The first line above the header. */
  readonly title?: string;
}

const SEPARATORS = ['\t', ';', ',', '|', ' '];
/** How far down a header is looked for. */
const HEAD_CHARACTERS = 8000;

const TITLES: [Role, RegExp][] = [
  ['midi', /^(?:midi(?: note)?(?: number)?|note number)$/],
  ['note', /^(?:notes?(?: name)?|pitch|tone|note or frequency)$/],
  ['frequency', /^(?:frequency|frequencies|freq|f)$/],
  ['duration', /^(?:(?:note )?(?:durations?|length)|dur|len)$/],
  ['beats', /^beats?$/],
  ['duty', /^duty(?: ?cycle)?$/],
];
const UNIT =
  /^(.*?) ?(?:\bin )?(%|\b(?:k?hz|mhz|hertz|[mun]?s|m?secs?|(?:milli|micro)?seconds|millis|min|percent|pct|beats|fraction|ratio|0 1))$/;
const SPELLINGS: Record<string, string> = {
  milliseconds: 'ms',
  millis: 'ms',
  msecs: 'ms',
  microseconds: 'us',
  pct: '%',
  ratio: 'fraction',
  '0 1': 'fraction',
};

function columnOf(title: Cell): Column {
  const words = title.text
    .slice(0, 60)
    .normalize('NFKC')
    .replace(/μ/gi, 'u')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();
  const [, name = words, given] = UNIT.exec(words) ?? [];
  const unit = given && (SPELLINGS[given] ?? given);
  if (unit === 'beats') return { title, role: 'beats' };
  // A unit may stand for its quantity: "Hz, ms".
  const implied = () =>
    (['frequency', 'time', 'duty'] as const).find((quantity) => parseQuantity(quantity, `1 ${unit}`).ok);
  const role = unit && name === '' ? implied() : TITLES.find(([, pattern]) => pattern.test(name))?.[0];
  return { title, role: role === 'time' ? 'duration' : role, unit };
}

/** The rows from `start` on that are neither empty nor comments. A quoted cell may hold anything. */
export function* rowsOf(text: string, separator: string, start = 0): Generator<Cell[]> {
  const blank = `[^\\S\\r\\n${separator === '\t' ? '\\t' : ''}]*`;
  // Among spaces, a unit belongs to the word before it.
  const plain =
    separator === ' '
      ? String.raw`\S*(?:[^\S\r\n](?:[([]\S*|%|(?:k?hz|[muµμ]?s|cycle)(?!\S)))*`
      : `[^${separator}\\r\\n]*`;
  const cell = new RegExp(
    `(${blank})(?:["“]([^"“”]{0,999}(?:""[^"“”]{0,999}){0,9})["”]${separator === ' ' ? '' : `${blank}(?![^${separator}\\r\\n])`}|(${plain}))`,
    'iy',
  );
  let row: Cell[] = [];
  for (let at = start; at <= text.length;) {
    cell.lastIndex = at;
    const [, lead = '', quoted, unquoted = ''] = cell.exec(text)!;
    row.push({ text: (quoted ?? unquoted).trim(), offset: at + lead.length });
    at = cell.lastIndex + 1;
    if (!/^[\r\n]?$/.test(text.charAt(at - 1))) continue;
    const first = row.find((each) => each.text !== '');
    if (first && !/^(?:#|\/\/|```)/.test(first.text)) yield row;
    row = [];
  }
}

export const isPitch = ({ role }: Column) => role === 'note' || role === 'midi' || role === 'frequency';

function withHeader(head: string, separator: string): Layout | undefined {
  let title: string | undefined;
  const rows = rowsOf(head, separator);
  for (const row of rows) {
    const columns = row.map(columnOf);
    const known = columns.filter(({ role, title }) => role ?? /^time\b/i.test(title.text));
    const isProse = separator === ' ' && known.length < row.filter(({ text }) => text !== '').length;
    if (known.length > 1 && !known.every(isPitch) && !isProse) {
      // The units may have a row of their own.
      const [next = []] = rows;
      const units = next.map(columnOf).map(({ unit }) => unit);
      const hasUnits =
        units.some(Boolean) &&
        next.every(({ text }, at) => !/\d/.test(text) && (units[at] ?? !/\w/.test(text)));
      const last = (hasUnits ? next : row).at(-1)!;
      const from = last.offset + last.text.length;
      return {
        separator,
        columns: hasUnits ? columns.map((one, at) => ({ ...one, unit: units[at] ?? one.unit })) : columns,
        title,
        start: from + head.slice(from).search(/[\r\n]|$/),
      };
    }
    const line = row.flatMap(({ text }) => text || []).join(separator === ',' ? ', ' : ' ');
    if (!line.startsWith('sep=')) title ??= line;
  }
}

/** Without a header the columns are pitch, duration and duty. */
function withoutHeader(head: string, separator: string): Layout | undefined {
  const [first] = rowsOf(head, separator);
  const [pitch, duration, ...rest] = first?.map(({ text }) => text) ?? [];
  if (!pitch || !duration || rest.filter(Boolean).length > 1) return undefined;
  if (!(readFrequency(pitch).ok || /^(?:rest|0)$/i.test(pitch)) || !parseQuantity('time', duration, 'ms').ok)
    return undefined;
  const title = { text: '', offset: first![1]!.offset };
  const roles = ['frequency', 'duration', 'duty'] as const;
  return { separator, start: 0, columns: roles.map((role) => ({ title, role })) };
}

export function layoutOf(text: string): Layout | undefined {
  const head = text.slice(0, HEAD_CHARACTERS);
  if (/^#!|<<|\/sys\/|\$[\w({]/.test(head)) return undefined;
  const known = ({ columns }: Layout) => columns.filter(({ role }) => role).length;
  const headed = SEPARATORS.flatMap((separator) => withHeader(head, separator) ?? []);
  // A title may look like a header, but names fewer columns or comes earlier.
  return (
    headed.sort((a, b) => known(b) - known(a) || b.start - a.start)[0] ??
    SEPARATORS.flatMap((separator) => withoutHeader(head, separator) ?? [])[0]
  );
}
