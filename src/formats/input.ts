// The one way in for the page and the command line. It tells the formats apart by their content.
import { scriptProject } from '../core/linux/new-project';
import { isTune } from '../core/linux/pwm-tool/tune';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import type { ChannelSettings } from '../core/pwm/schema';
import { isTreeFile, openTree } from './devicetree/open';
import { isLink, readLinkedProject } from './link';
import { readProject } from './project';
import { decodeText } from './text';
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
  readonly name: string;
  /** `text` is absent where the bytes are not text. */
  readonly matches: (file: InputFile, text: string | undefined) => boolean;
  readonly read: (file: InputFile, text: string, company: Company) => Read;
}

export const MAX_INPUT_BYTES = 32e6;

const baseName = (path: string) => path.slice(path.search(/[^/\\]*$/));

const ofText = (test: (text: string) => boolean) => (_: InputFile, text?: string) =>
  text !== undefined && test(text);

/** A shell script may also begin with a brace or a bracket, but no quote or key follows that. */
const JSON_START = /^\s*(?:$|[[{]\s*(?:$|["'“{}\]\d/]|\w+\s*:))/;
const SHELL_WORDS =
  'echo|printf|cat|cd|ls|sleep|usleep|sudo|tee|pwm\\w*|for|while|until|if|case|set|function|exit|true|:';
const SHELL_LINE = new RegExp(
  `^#!|/sys/|^[ \\t]*(?:\\$ |[[{]\\[? |\\w+(?:=|\\(\\))|(?:${SHELL_WORDS})(?:[\\s;]|$))`,
  'm',
);

/** The first that matches reads the file. */
const FORMATS: readonly Format[] = [
  {
    name: 'a Tickscope project',
    matches: ofText((text) => /^[ \t]*"format"\s*:\s*"tickscope"/m.test(text) || JSON_START.test(text)),
    read: (_, text) => readProject(text),
  },
  { name: 'a link', matches: ofText(isLink), read: (_, text) => readLinkedProject(text) },
  { name: 'a device tree', matches: isTreeFile, read: (file, _, company) => openTree(file, company) },
  {
    name: 'a tune (notes, RTTTL, MIDI or a table)',
    matches: ({ bytes }, text) => isTuneFile(bytes, text),
    read: ({ path, bytes }, text) => openTune(baseName(path), bytes, text),
  },
  {
    name: 'a shell script or a pwm-tool tune',
    matches: ofText((text) => isTune(text) || SHELL_LINE.test(text)),
    read: ({ path }, text) => ok(scriptProject(baseName(path), text)),
  },
];

export function readInput(file: InputFile, company: Company = {}): Read {
  const decoded = decodeText(file.bytes);
  const text = decoded.ok ? decoded.value : undefined;
  const format = FORMATS.find(({ matches }) => matches(file, text));
  if (format) return format.read(file, text ?? '', company);
  if (!decoded.ok) return decoded;
  const names = FORMATS.map(({ name }) => name);
  return fail([
    {
      severity: 'error',
      message: 'This is in no format that Tickscope reads',
      why: `It starts with ${quote(decoded.value.trim().slice(0, 20))}.`,
      remedy: `Give ${listOf(names, 'or else')}. A first line of #!/bin/sh marks a script, and /dts-v1/; a device tree.`,
      place: { label: '' },
    },
  ]);
}
