// How the commands meet the outside, and how text is made safe for it.

export interface Terminal {
  readonly stdin: () => AsyncIterable<Uint8Array>;
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
  /** A line that the next one replaces, unless it stays. Absent where standard error is not a terminal. */
  readonly status?: (line: string, lasting?: 'stays') => void;
  /** Where the built app lies. */
  readonly appFolder: string;
}

export const EXIT = { fine: 0, failed: 1, unusable: 2 } as const;
export type Status = (typeof EXIT)[keyof typeof EXIT];

/** Control codes, and the marks that break or reorder a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Spells out whatever could move the cursor, recolour the terminal or forge a line. */
export const printable = (line: string) =>
  line.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const asText = (lines: readonly string[]) => lines.map((line) => `${printable(line)}\n`).join('');

/** JSON's own escapes are the same, so the data is unchanged. */
export const asJson = (data: unknown) => asText(JSON.stringify(data, undefined, 2).split('\n'));

/** Lines up columns. `align` has an "l" or an "r" for each. */
export function table(align: string, rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = [...align].map((_, at) => Math.max(...cells.map((row) => row[at]?.length ?? 0)));
  const pad = (cell: string, at: number) =>
    align[at] === 'r' ? cell.padStart(widths[at]!) : cell.padEnd(widths[at]!);
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}

const MAX_ROWS = 100;

/** A table under a heading, cut short where it would flood the terminal. */
export function shortTable<T>(
  align: string,
  heading: string[],
  items: readonly T[],
  row: (item: T, index: number) => string[],
) {
  const lines = table(align, [heading, ...items.slice(0, MAX_ROWS).map(row)]);
  return items.length > MAX_ROWS
    ? [...lines, `and ${items.length - MAX_ROWS} more: --json lists them all`]
    : lines;
}
