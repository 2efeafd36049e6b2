// Tells the formats apart by their content.
import { scriptProject } from '../core/linux/new-project';
import { isTune } from '../core/linux/pwm-tool/tune';
import { fail, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { readProject } from './project';

export interface Format {
  readonly name: string;
  readonly matches: (text: string) => boolean;
  /** `name` is that of the file. */
  readonly read: (text: string, name: string) => Result<Project, readonly Problem[]>;
}

/** A shell script may also begin with a brace or a bracket, but no quote or key follows that. */
const JSON_START = /^\s*(?:$|[[{]\s*(?:$|["'“{}\]\d/]|\w+\s*:))/;
const SHELL_WORDS =
  'echo|printf|cat|cd|ls|sleep|usleep|sudo|tee|pwm\\w*|for|while|until|if|case|set|function|exit|true|:';
const SHELL_LINE = new RegExp(
  `^#!|/sys/|^[ \\t]*(?:\\$ |[[{]\\[? |\\w+(?:=|\\(\\))|(?:${SHELL_WORDS})(?:[\\s;]|$))`,
  'm',
);

/** The first that matches reads the text. */
const FORMATS: readonly Format[] = [
  {
    name: 'a Tickscope project',
    matches: (text) => JSON_START.test(text) || /^[ \t]*"format"\s*:\s*"tickscope"/m.test(text),
    read: readProject,
  },
  {
    name: 'a shell script or a pwm-tool tune',
    matches: (text) => isTune(text) || SHELL_LINE.test(text),
    read: (text, name) => ok(scriptProject(name, text)),
  },
];

export function readInput(text: string, name = 'Script'): Result<Project, readonly Problem[]> {
  const format = FORMATS.find(({ matches }) => matches(text));
  if (format) return format.read(text, name);
  const why = `It starts with ${quote(text.trim().slice(0, 20))}.`;
  const remedy = `Give ${FORMATS.map((one) => one.name).join(', or ')}. A first line of #!/bin/sh marks a script.`;
  return fail([
    {
      severity: 'error',
      message: 'This is in no format that Tickscope reads',
      why,
      remedy,
      place: { label: '' },
    },
  ]);
}
