// Comments and tables. A user's text goes into code only through here.

const WIDTH = 96;
const LONGEST_NAME = 200;

/** Control codes, and the marks that break or reorder a line. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]+/gu;

export const oneLine = (text: string) => text.replace(UNPRINTABLE, ' ');

/** Parts what would end a C comment, start another or make a trigraph. */
export const inComment = (text: string) => oneLine(text).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');

export function wrap(words: readonly string[], indent = ''): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : indent + word);
  }
  return lines;
}

function heading(name: string, about: readonly string[], notes: readonly string[]): string[] {
  // The quotes keep a final backslash from joining the next line.
  const title = `"${oneLine(name.slice(0, LONGEST_NAME))}", from Tickscope.`;
  const listed = notes.flatMap((note) => wrap(`- ${note}`.split(' '), '  '));
  return [
    title,
    ...about.flatMap((text) => wrap(text.split(' '))),
    ...(listed.length > 0 ? ['', 'Where this differs from the project:', ...listed] : []),
  ];
}

export const cHeading: (...parts: Parameters<typeof heading>) => string = (...parts) =>
  ['/*', ...heading(...parts).map((line) => ` * ${inComment(line)}`.trimEnd()), ' */'].join('\n');

export const shellHeading: typeof cHeading = (...parts) =>
  ['#!/bin/sh', ...heading(...parts).map((line) => `# ${line}`.trimEnd())].join('\n');

/** Pads each cell to the width of its column. */
export function aligned(rows: readonly (readonly string[])[], side: 'padStart' | 'padEnd'): string[][] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  return rows.map((row) => row.map((cell, at) => cell[side](widths[at]!)));
}

/** Joins the parts that are there, with an empty line between them. */
export const paragraphs = (...parts: (string | false)[]) => `${parts.filter(Boolean).join('\n\n')}\n`;

/** The same for lines. */
export const lines = (...parts: (string | false)[]) => parts.filter(Boolean).join('\n');

export type Column = readonly [type: string, name: string, meaning?: string];

export interface Row {
  readonly cells: readonly (string | number | bigint)[];
  readonly label: string;
}

/** `struct step` and the array `steps`. */
export function cTable(columns: readonly Column[], rows: readonly Row[], indent: string, place = ''): string {
  const fields = aligned(
    columns.map(([type, name]) => [`${type} ${name};`]),
    'padEnd',
  ).map(([field], at) => `${indent}${field}${columns[at]![2] ? ` /* ${columns[at]![2]} */` : ''}`.trimEnd());
  const [names, ...cells] = aligned(
    [columns.map(([, name]) => name), ...rows.map((row) => row.cells.map(String))],
    'padStart',
  );
  return [
    'struct step {',
    ...fields,
    '};',
    '',
    `static const struct step steps[]${place} = {`,
    `${indent}/* ${names!.join('  ')} */`,
    ...cells.map((row, at) => `${indent}{  ${row.join(', ')} }, /* ${inComment(rows[at]!.label)} */`),
    '};',
  ].join('\n');
}
