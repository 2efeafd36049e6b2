import type { ScriptRun } from '../../core/linux/run';
import type { Directory } from '../../core/shell/system';
import { entryAt } from './sys-tree';

/** The terminal's shell as the run leaves it. Its paths stop at /sys. */
export type Surroundings = ScriptRun['shell'] & { readonly sys?: Directory };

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

function namesIn({ paths, sys }: Surroundings, directory: string): string[] {
  const entry = sys && directory.startsWith('/sys/') ? entryAt(sys, directory) : undefined;
  const own =
    entry?.kind === 'directory'
      ? entry.names().map((name) => (entry.get(name)?.kind === 'directory' ? `${name}/` : name))
      : [];
  const plain = ['/sys/', ...paths].flatMap(
    (path) => (path.startsWith(directory) && /^[^/]+\/?/.exec(path.slice(directory.length))) || [],
  );
  return [...own, ...plain];
}

function commonStart(first: string, last: string): string {
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

/** Completes the command or the path that `text` ends in. */
export function complete(text: string, shell: Surroundings): Completion {
  const typed = LAST_WORD.exec(text)![0];
  const before = text.slice(0, text.length - typed.length);
  const word = typed.replace(/\\(.)/g, '$1');
  const cut = word.lastIndexOf('/') + 1;
  const start = word.slice(cut);
  const names =
    cut === 0 && BEFORE_COMMAND.test(before)
      ? shell.commands
      : namesIn(shell, resolved(shell.directory, word.slice(0, cut).replace(/^~\//, '/root/')));
  const choices = [...new Set(names.filter((name) => name.startsWith(start)))].sort();
  if (choices.length === 0) return { text, choices };
  const certain = commonStart(choices[0]!, choices.at(-1)!);
  const added = certain.slice(start.length);
  const isQuoted = /["']$/.test(before);
  const escaped = isQuoted ? added : added.replace(/[\s;|&<>()"'`$\\*?]/g, '\\$&');
  if (choices.length > 1) return { text: text + escaped, choices };
  return { text: text + escaped + (isQuoted || certain.endsWith('/') ? '' : ' '), choices: [] };
}
