// The one way in for the page and the command line. It tells the formats apart by their content.
import { scriptProject } from '../core/linux/new-project';
import { isTune } from '../core/linux/pwm-tool/tune';
import { fail, ok, quote, type Fault, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import type { ChannelSettings } from '../core/pwm/schema';
import { beyond, isTooLong } from '../core/shell/limits';
import { isTreeFile, openTree } from './devicetree/open';
import { formatBytes } from './export';
import { foreignFault } from './foreign';
import { holdsLink, isLink, readLinkedProject } from './link';
import { readProject } from './project';
import { decodeText, firstGuess, isCodePage, lineAndColumn } from './text';
import { isTuneFile, openTune } from './tunes/open';

export interface InputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** What comes with the file that is opened. */
export interface Company {
  /** Files that it may include. */
  readonly others?: readonly InputFile[];
  /** Applied to it, in order. */
  readonly overlays?: readonly InputFile[];
  /** Finds an included file elsewhere. `from` is the path of the file that includes it. */
  readonly include?: (name: string, from: string) => InputFile | undefined;
  /** The chip for the PWMs of a format that names none that is known. */
  readonly channel?: ChannelSettings;
}

type Read = Result<Project, readonly Problem[]>;

interface Format {
  readonly id: 'project' | 'link' | 'tree' | 'tune' | 'script';
  readonly name: string;
  /** `text` is absent where the bytes are not text. */
  readonly matches: (file: InputFile, text: string | undefined) => boolean;
  readonly read: (file: InputFile, text: string, company: Company) => Read;
}

export const MAX_INPUT_BYTES = 32e6;
export const TOO_LARGE: Fault = {
  message: `The input is larger than ${formatBytes(MAX_INPUT_BYTES)}`,
  remedy: 'Check that it is the right file, or split the project.',
};

const refuse = (fault: Fault) => fail<Problem[]>([{ severity: 'error', ...fault, place: { label: '' } }]);

const baseName = (path: string) => path.slice(path.search(/[^/\\]*$/));

const ofText = (test: (text: string) => boolean) => (_: InputFile, text?: string) =>
  text !== undefined && test(text);

/** A shell script may also begin with a brace or a bracket, but no quote or key follows that. */
const JSON_START = /^\s*[[{]\s*(?:$|["'“„”{}\]\d/]|\[\S|\w+\s*:)/;
const STAMP = /^[^\S\r\n]*["“]format["”]\s*:\s*["“]tickscope["”]/m;
const SHELL_WORDS =
  'echo|printf|cat|cd|ls|sleep|usleep|sudo|tee|pwm\\w*|for|while|until|if|case|set|function|exit|true|:|' +
  'awk|sed|grep|bc|seq|expr|export|declare|readonly|trap|source|eval|exec|mkdir|modprobe|(?:ba)?sh';
const SHELL_LINE = new RegExp(
  `^#!|/sys/|^[^\\S\\r\\n]*(?:(?:[\\w.-]+@[\\w.:~/-]+ ?)?\\$\\s|[[{]\\[?\\s|\\w+(?:=|\\(\\))|(?:${SHELL_WORDS})(?:[\\s;]|$))`,
  'm',
);

/** Two rows with the same separator, of which the second begins with a number. */
const TABLE_START = /^[^,;\t\r\n]*([,;\t])[^\r\n]*[\r\n]+"?\d[\d.,]*"?\1/;

/** The first that matches reads the file. */
const FORMATS: readonly Format[] = [
  {
    id: 'project',
    name: 'a Tickscope project',
    matches: ofText((text) => JSON_START.test(text) || (STAMP.test(text) && !text.startsWith('#!'))),
    read: (_, text) => readProject(text),
  },
  { id: 'link', name: 'a link', matches: ofText(isLink), read: (_, text) => readLinkedProject(text) },
  {
    id: 'tree',
    name: 'a device tree',
    matches: isTreeFile,
    read: (file, _, company) => openTree(file, company),
  },
  {
    id: 'tune',
    name: 'a tune (notes, RTTTL, MIDI or a table)',
    matches: ({ bytes }, text) => isTuneFile(bytes, text),
    read: ({ path, bytes }, text) => openTune(baseName(path), bytes, text),
  },
  {
    id: 'script',
    name: 'a shell script or a pwm-tool tune',
    matches: ({ path }, text) =>
      text !== undefined && (isTune(text) || SHELL_LINE.test(text) || /\.(?:ba)?sh$/i.test(path)),
    read: ({ path }, text) =>
      isTooLong(text) ? refuse(beyond('script').fault) : ok(scriptProject(baseName(path), text)),
  },
  // A link in a sentence. It comes last, since a comment in any other format may hold one.
  { id: 'link', name: 'a link', matches: ofText(holdsLink), read: (_, text) => readLinkedProject(text) },
];

/** Without the Markdown fence around it, if it has one. The lines keep their numbers. */
export function unfenced(text: string): string {
  const start = /^(\s*)```[\w-]*(?=[\r\n])/.exec(text);
  const end = text.lastIndexOf('```');
  if (!start || end < start[0].length || text.slice(end + 3).trim() !== '') return text;
  return start[1] + text.slice(start[0].length, end);
}

function recognised(given: InputFile) {
  const whole = decodeText(given.bytes);
  const text = whole.ok ? unfenced(whole.value) : undefined;
  const isFenced = whole.ok && text !== whole.value;
  const file = isFenced ? { ...given, bytes: new TextEncoder().encode(text) } : given;
  const foreign = foreignFault(file.bytes, text);
  return {
    file,
    foreign,
    decoded: text === undefined ? whole : ok(text),
    format: foreign ? undefined : FORMATS.find(({ matches }) => matches(file, text)),
  };
}

export const formatOf = (file: InputFile) => recognised(file).format?.id;

/** Names the assumed encoding, if `kept` holds a character that rests on it. A tree has this among its findings. */
export function encodingNote(file: InputFile, kept: Project | string): Problem | undefined {
  if (!isCodePage(file.bytes)) return undefined;
  const { decoded, format } = recognised(file);
  if (!decoded.ok || format?.id === 'tree') return undefined;
  const all = JSON.stringify(kept);
  const guess = firstGuess(decoded.value, (character) => all.includes(character));
  const place = guess && { label: '', ...lineAndColumn(decoded.value, guess.offset) };
  return place && { severity: 'note', ...guess.fault, place };
}

export function readInput(given: InputFile, company: Company = {}): Read {
  if (given.bytes.length > MAX_INPUT_BYTES) return refuse(TOO_LARGE);
  const { file, foreign, decoded, format } = recognised(given);
  if (foreign) return refuse(foreign);
  if (format) return format.read(file, decoded.ok ? decoded.value : '', company);
  if (!decoded.ok) return decoded;
  if (decoded.value.trim() === '')
    return refuse({
      message: 'The input is empty',
      remedy: 'Check that it is the right file, and that it was saved.',
    });
  if (TABLE_START.test(decoded.value.trim().slice(0, 2000)))
    return refuse({
      message: 'This looks like a table, but not one of notes',
      why: `It starts with ${quote(/^.{0,60}/.exec(decoded.value.trim())![0])}.`,
      remedy: 'Name its columns in the first row, such as "frequency (Hz)" or "note", and "duration (ms)".',
    });
  const names = [...new Set(FORMATS.map(({ name }) => name))];
  return refuse({
    message: 'This is in no format that Tickscope reads',
    why: `It starts with ${quote(decoded.value.trim().slice(0, 20))}.`,
    remedy: `Give one of these: ${names.join('; ')}. A first line of #!/bin/sh marks a script, and /dts-v1/; a device tree.`,
  });
}
