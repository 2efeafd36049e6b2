import type { ScriptRun } from '../../core/linux/run';

export interface Completion {
  /** The text before the caret, with as much added as is certain. */
  readonly text: string;
  /** What it could go on to, if there is more than one way. */
  readonly choices: readonly string[];
}

const LAST_WORD = /(?:\\.|[^\s;|&<>()"'`=\\])*$/;
const BEFORE_COMMAND = /(?:^|[;|&(`\n]|\b(?:sudo|do|then|else|if|while|until)\s)\s*$/;

function resolved(directory: string, path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith('/') ? path : `${directory}/${path}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return ['', ...parts, ''].join('/');
}

const namesIn = (paths: readonly string[], directory: string) =>
  paths.flatMap(
    (path) => (path.startsWith(directory) && /^[^/]+\/?/.exec(path.slice(directory.length))) || [],
  );

function commonStart(first: string, last: string): string {
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

/** Completes the command or the path that `text` ends in. */
export function complete(text: string, { directory, paths, commands }: ScriptRun['shell']): Completion {
  const typed = LAST_WORD.exec(text)![0];
  const before = text.slice(0, text.length - typed.length);
  const word = typed.replace(/\\(.)/g, '$1');
  const cut = word.lastIndexOf('/') + 1;
  const start = word.slice(cut);
  const names =
    cut === 0 && BEFORE_COMMAND.test(before)
      ? commands
      : namesIn(paths, resolved(directory, word.slice(0, cut)));
  const choices = [...new Set(names.filter((name) => name.startsWith(start)))].sort();
  if (choices.length === 0) return { text, choices };
  const certain = commonStart(choices[0]!, choices.at(-1)!);
  const added = certain.slice(start.length);
  const isQuoted = /["']$/.test(before);
  const escaped = isQuoted ? added : added.replace(/[\s;|&<>()"'`$\\*?]/g, '\\$&');
  if (choices.length > 1) return { text: text + escaped, choices };
  return { text: text + escaped + (isQuoted || certain.endsWith('/') ? '' : ' '), choices: [] };
}
