// Undoes what terminals, web pages and Windows do to a script, keeping every line and column in its place.
import { forEachChild, parse, type SyntaxNode } from 'unbash';
import type { Fault } from '../problem';
import { countWhile } from '../search';
import { within } from './limits';
import type { Position } from './process';

export interface Remark extends Position {
  readonly severity: 'warning' | 'note';
  readonly fault: Fault;
}

export interface Paste {
  readonly text: string;
  readonly remarks: Remark[];
  /** From an offset in `text` to the place in what was pasted. */
  readonly positionOf: (offset: number) => Position;
}

const PROMPT =
  /^[ \t]{0,16}(?:\$|(?:\(\w+\) )?[\w.-]{1,64}@[\w.-]{1,64}(?::[^\s$#]{0,200})? ?[$#]|\[[\w.-]{1,64}@[^\]]{1,200}\] ?[$#]|[~/][\w/.-]{0,200} ?#(?= \w))(?:[ \u00a0]|$)/;
const MOST_CONTINUED_LINES = 100;

// Escapes, quotes, comments and here-documents come first, so that typography within them is left alone.
const TYPOGRAPHY =
  /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<!\S)#[^\n]*|(?<!<)<<-? ?['"]?(\w+)\b.*?(?:\n\t*\1(?=\n)|$)|((?:[“„]|(?<=[=\s])[”″])[^“„”″\n]*[”“″]|(?:‘|(?<==)’)[^‘’′\n]*[’′]|[\u00a0\u2002-\u200b\u202f\u2060\ufeff]|(?<=\s)[–−‑](?=\w)|[–−‑](?<=\(\([^\n]{0,200})(?=[^\n]{0,200}\)\)))/gs;

function plain(typographic: string): string {
  if (typographic.length === 1) return '–−‑'.includes(typographic) ? '-' : ' ';
  const mark = /^[‘’]/.test(typographic) ? "'" : '"';
  return mark + typographic.slice(1, -1) + mark;
}

function lineStarts(lines: readonly string[]): number[] {
  let offset = 0;
  return lines.map((line) => (offset += line.length + 1) - line.length - 1);
}

/** Whether some prompt stands where a command would, rather than within a quote or a here-document. */
function hasPrompts(lines: readonly string[]): boolean {
  const starts = lineStarts(lines).filter((_, index) => PROMPT.test(lines[index] ?? ''));
  if (starts.length === 0) return false;
  const script = parse(lines.join('\n'));
  const before = (offset: number) => countWhile(starts.length, (index) => (starts[index] ?? 0) < offset);
  let quoted = 0;
  const pending: SyntaxNode[] = [script];
  for (let node; (node = pending.pop());) {
    if (node.type === 'HereDocBody') quoted += before(node.end) - before(node.pos);
    else if (node.type === 'Word') quoted += before(node.end) - before(node.pos + 1);
    else forEachChild(node, (child) => void pending.push(child));
  }
  return script.errors !== undefined || quoted < starts.length;
}

function isUnfinished(command: string): boolean {
  const hereDocument = /(?<!<)<<-? ?['"]?([A-Za-z_]\w*)/.exec(command)?.[1];
  if (hereDocument && !command.split('\n').some((line) => line.trim() === hereDocument)) return true;
  return command.endsWith('\\') || parse(command).errors !== undefined;
}

/** Takes the prompts off, and blanks what the commands printed. Gives the indices of the blanked lines. */
function keepCommands(lines: string[], shifts: number[]): number[] {
  const isScript = lines[0]?.startsWith('#!');
  const blanked: number[] = [];
  let command: string[] = [];
  for (const [index, line] of lines.entries()) {
    const prompt = PROMPT.exec(line)?.[0];
    const goesOn =
      !prompt &&
      command.length > 0 &&
      command.length < MOST_CONTINUED_LINES &&
      isUnfinished(command.join('\n'));
    const shift = (prompt ?? (goesOn ? /^>(?: |$)/.exec(line)?.[0] : '') ?? '').length;
    if (!goesOn) command = [];
    if (prompt || goesOn) {
      command.push((lines[index] = line.slice(shift)));
      shifts[index] = (shifts[index] ?? 0) + shift;
    } else if (!isScript && !/^\s*(#|$)/.test(line)) {
      lines[index] = '';
      blanked.push(index);
    }
  }
  return blanked;
}

/** The language of a program that is no shell script. A here-document may hold one, so a guess needs a syntax error. */
export function otherLanguage(text: string, isUnreadable: boolean): string | undefined {
  const interpreter = /^#!.{0,80}?[/ ](python|perl|node|ruby|lua)[\d.]*(?:\s|$)/.exec(text)?.[1];
  if (interpreter) return `a program for ${interpreter}`;
  if (!isUnreadable || text.startsWith('#!') || text.includes('<<')) return undefined;
  if (/^#include ?[<"]/m.test(text)) return 'a program in C';
  return /^(?:import \w|from [\w.]+ import |def \w+\()/m.test(text) ? 'a program for python' : undefined;
}

export function readPaste(pasted: string): Paste {
  const remarks: Remark[] = [];
  const shifts = [pasted.startsWith('\ufeff') ? 1 : 0];
  const remark = (severity: Remark['severity'], at: Position, message: string, remedy: string) =>
    remarks.push({ severity, ...at, fault: { message, remedy } });
  const atLine = (index: number) => ({ line: index + 1, column: 1 });

  if (shifts[0])
    remark(
      'warning',
      atLine(0),
      'The script starts with a byte-order mark. It is ignored here, but on a board the first line would fail.',
      'Save the script as UTF-8 without a BOM.',
    );
  if (pasted.includes('\r'))
    remark(
      'warning',
      atLine(pasted.slice(0, pasted.indexOf('\r')).split('\n').length - 1),
      'The lines end in CRLF. They run here, but would fail on a board, where the CR becomes part of the last word.',
      'Save the script with LF line ends, or run dos2unix on it.',
    );
  const lines = pasted.slice(shifts[0]).split(/\r\n?|\n/);

  const isSession = hasPrompts(lines);
  if (isSession) within('session', pasted.length);
  const blanked = isSession ? keepCommands(lines, shifts) : [];
  if (blanked[0] !== undefined)
    remark(
      'note',
      atLine(blanked[0]),
      `Only the lines with a prompt were run. ${blanked.length === 1 ? 'This line was' : `This line and ${blanked.length - 1} more were`} taken for their output.`,
      'To run every line, remove the prompts.',
    );
  const rootPrompt = lines.findIndex((line) => /^# (echo|cat|cd|ls) /.test(line));
  if (rootPrompt >= 0 && lines.every((line) => /^\s*(#|$)/.test(line)))
    remark(
      'warning',
      atLine(rootPrompt),
      'Nothing was run: a line that starts with # is a comment.',
      'If the # is the prompt of a root shell, remove it or change it to $.',
    );

  const starts = lineStarts(lines);
  const positionOf = (offset: number) => {
    const line = countWhile(starts.length, (index) => (starts[index] ?? 0) <= offset);
    return { line, column: offset - (starts[line - 1] ?? 0) + (shifts[line - 1] ?? 0) + 1 };
  };
  let first: number | undefined;
  let text = lines.join('\n');
  if (/[^\0-~]/.test(text))
    text = text.replace(TYPOGRAPHY, (whole, _, typographic: string | undefined, offset: number) => {
      if (typographic) first ??= offset;
      return typographic ? plain(typographic) : whole;
    });
  if (first !== undefined)
    remark(
      'warning',
      positionOf(first),
      'The script has typographic quotes, dashes or no-break spaces. They are read as plain ones here, but would fail on a board.',
      'Type them again as plain quotes, hyphens and spaces.',
    );
  return { text, remarks, positionOf };
}
