// RTTTL ringtones, name:d=4,o=5,b=120:8c,8e.,p, as people really write them.
import { quote, type Fault } from '../../core/problem';
import { div, mul, ratio } from '../../core/ratio';
import { readBpm } from '../../core/tune/performance';
import { dotted, noteNumber, pitchOf, Sheet, type TuneResult } from './tune';

/** Without its dots, which are found in every position. */
const NOTE = /^(\d{0,3})(#?)([a-hp])([#_b]?)(\d?)(#?)$/;
const CONTROL = /^([a-z]+)=(.*)$/;
const DEFAULTS = /(?:^|:)[\s,"“]*(?:[dobls]|bpm)\s*=\s*[\w.-]*(?:[\s,]+[a-z]+\s*=\s*[\w.-]*){0,9}[\s,]*:/i;
const MAX_DIVISION = 256;

const squeeze = (item: string) =>
  item.normalize('NFKC').toLowerCase().replace(/\s+/g, '').replace('♯', '#').replace('♭', 'b');
const undotted = (word: string) => word.replace(/(?<!\d)\.|\.(?!\d)/g, '');
const isNote = (item: string) => NOTE.test(undotted(squeeze(item)));

/** As Arduino sketches hold their ringtones. */
const DECLARATION = /^\s*(?:static |const ){0,2}(?:char|String)\b[\w *[\]]{1,80}=/;

/** Comments above it, and the declaration and quotes of a string from a program, become spaces, which keeps every offset. */
function unquoted(whole: string): string {
  const blank = (part: string) => ' '.repeat(part.length);
  const text = whole.replace(/^(?:\s*(?:# |\/\/).*[\r\n]){1,50}(?=\s*\S)/, blank).replace(DECLARATION, blank);
  const [trimmed, start] = [text.trimEnd(), text.search(/\S/)];
  const tail = /["”'’];?$/.exec(trimmed.slice(-2))?.[0];
  return tail && /["“'‘]/.test(text[start]!)
    ? ' '.repeat(start + 1) + trimmed.slice(start + 1, -tail.length)
    : text;
}

/** `sure` has defaults or is a list of notes with commas; `likely` only begins like a ringtone. */
export function rtttlLikeness(whole: string): 'sure' | 'likely' | undefined {
  const text = unquoted(whole).trimStart().slice(0, 2000);
  const defaults = DEFAULTS.exec(text);
  const colon = defaults?.index ?? text.indexOf(':');
  // A script may hold a ringtone in a string or a comment.
  if (/^#!|\n\s*\S|[= ]["'][^"']*$|\/sys\//.test(text.slice(0, Math.max(0, colon)))) return undefined;
  if (defaults) return 'sure';
  const items = text
    .slice(text.lastIndexOf(':') + 1)
    .split(',', 9)
    .filter((item) => item.trim() !== '');
  const count = items.filter(isNote).length;
  // "C4, E4, G4" is a list of plain notes.
  const isPlain = items.every((item) => /^[A-G][#b]?\d$/.test(item.trim()));
  if (colon < 0 && text.includes(',') && !isPlain && count === items.length) return 'sure';
  return (colon >= 0 || items.length > 1 || /^\d/.test(text)) && 2 * count > items.length
    ? 'likely'
    : undefined;
}

/** Each item between commas, with its offset. Where only a space or a line break parts two notes, that will do. */
function* itemsOf(text: string, start: number, end: number): Generator<[string, number]> {
  for (const { 0: item, index } of text.slice(start, end).matchAll(/[^,\s][^,]*/g)) {
    const words = [...item.replace(/\s?=\s?/g, (sign) => sign.replace(/\s/g, '\0')).matchAll(/\S+/g)];
    const areApart =
      words.length > 1 &&
      !isNote(item) &&
      words.every(([word]) => isNote(word) || /^\w+\0?=\0?\w/.test(word));
    if (!areApart) yield [item.trimEnd(), start + index];
    else for (const word of words) yield [word[0].replaceAll('\0', ''), start + index + word.index];
  }
}

function division(digits: string): number | undefined {
  const value = /^\d{1,3}$/.test(digits) ? Number(digits) : 0;
  return value >= 1 && value <= MAX_DIVISION ? value : undefined;
}

const badLength = (item: string): Fault => ({
  message: `${quote(item)} has no valid length`,
  remedy: `Give the part of a whole note, from 1 to ${MAX_DIVISION}: 4 is a quarter.`,
});

export function readRtttl(whole: string): TuneResult {
  const sheet = new Sheet(whole);
  if (sheet.isFull) return sheet.finish({});
  const text = unquoted(whole);
  const now = { division: 4, octave: 6, bpm: ratio(63) };
  const remarks = new Map<string, Fault>();
  let bpm: typeof now.bpm | undefined;

  function control(item: string, at: number): void {
    const [, key = '', value = ''] = CONTROL.exec(squeeze(item)) ?? [];
    if (key === 'd') now.division = division(value) ?? sheet.report(at, badLength(item)) ?? now.division;
    else if (key === 'b' || key === 'bpm') now.bpm = sheet.take(at, readBpm(value)) ?? now.bpm;
    else if (key === 'o' && /^0?\d$/.test(value)) now.octave = Number(value);
    else if (key === 'o')
      sheet.report(at, { message: `${quote(item)} is no octave`, remedy: 'Give 0 to 9.' });
    else if (key === 'l' || key === 's')
      remarks.set(key, {
        message: `The ringtone's ${key === 'l' ? 'loop count' : 'style'}, ${quote(item)}, is not used`,
        remedy: key === 'l' ? 'Repeat the notes, or play it in a loop.' : 'Set a gap to part the notes.',
      });
    else
      sheet.report(at, {
        message: `${quote(item)} is not a default of RTTTL`,
        remedy: 'Write them like d=4,o=5,b=120.',
      });
  }

  function note(item: string, at: number): void {
    const word = squeeze(item);
    const [, digits, before, letter, after = '', octave, last] = NOTE.exec(undotted(word)) ?? [];
    const dots = word.length - undotted(word).length;
    const signs = `${before}${after}${last}`;
    if (!letter || dots > 2 || signs.length > 1)
      return sheet.report(at, {
        message: `${quote(item)} is not a note of RTTTL`,
        remedy: 'Write a length, a letter from a to h or p, #, an octave and a dot, such as 8c#6. or 4p',
      });
    const part = digits ? division(digits) : now.division;
    if (!part) return sheet.report(at, badLength(item));
    const number = noteNumber(letter, signs, octave ? Number(octave) : now.octave);
    bpm ??= now.bpm;
    sheet.add(at, {
      ...(letter !== 'p' && { pitch: pitchOf(number) }),
      seconds: dotted(div(240, mul(now.bpm, part)), dots),
    });
  }

  // A name may hold colons, so the sections are counted from the end.
  const last = text.lastIndexOf(':');
  const first = last > 0 ? text.lastIndexOf(':', last - 1) : -1;
  const middle = text.slice(first + 1, Math.max(0, last));
  const hasDefaults = middle.includes('=') || middle.trim() === '';
  const name = text.slice(0, Math.max(0, hasDefaults ? first : last));
  if (DEFAULTS.test(`${name}:`) || name.trim().includes('\n')) {
    const end = text.indexOf('\n', text.indexOf(':'));
    sheet.report(end >= 0 && end < last ? end + 1 : last, {
      message: 'There is more than one ringtone here, or a colon among the notes',
      remedy: 'Give one at a time, as name:defaults:notes.',
    });
    return sheet.finish({});
  }
  for (const [item, at] of hasDefaults ? itemsOf(text, first + 1, Math.max(0, last)) : [])
    if (!sheet.isFull) control(item, at);
  for (const [item, at] of itemsOf(text, last + 1, text.length)) {
    if (sheet.isFull) break;
    (item.includes('=') ? control : note)(item, at);
  }
  return sheet.finish({ name: name.trim() || undefined, bpm, remarks: [...remarks.values()] });
}
