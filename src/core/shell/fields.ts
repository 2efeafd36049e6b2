// Collects the pieces of expanded words, splitting them at IFS and matching them against file names.
import { isDirectory } from './files';
import { COST, within } from './limits';
import { escapePattern, isGlob } from './patterns';
import type { Process } from './process';

export const ifsOf = (sh: Process) => sh.variables.get('IFS') ?? ' \t\n';
export const isBlank = (character: string) => character === ' ' || character === '\t' || character === '\n';

function matchPaths(sh: Process, pattern: string): string[] {
  const { files, patterns } = sh.machine;
  let paths = [''];
  const names = pattern.split(/\\?\//);
  for (const [index, name] of names.entries()) {
    const slash = index < names.length - 1 ? '/' : '';
    const isShown = (entry: string) => !entry.startsWith('.') || /^\\?\./.test(name) || sh.has('dotglob');
    paths = paths.flatMap((path) => {
      sh.budget.spend(COST.entry);
      if (!isGlob(name)) return path + name.replace(/\\(.)/gs, '$1') + slash;
      return files
        .list(sh.resolve(path))
        .filter((entry) => isShown(entry) && patterns.matchesGlob(name, entry))
        .map((entry) => path + entry + slash);
    });
    within('items', paths.length);
  }
  return paths.filter((path) =>
    path.endsWith('/') ? isDirectory(sh.find(path)) : typeof sh.find(path) !== 'string',
  );
}

export class Fields {
  text = '';
  /** Where the quoted stretches of `text` start and end. */
  #quoted: number[] = [];
  #hasGlob = false;
  #isStarted = false;
  #wasEndedByBlank = false;

  /** Without `isSplit`, all goes into one `text`. */
  constructor(
    private readonly sh: Process,
    readonly isSplit: boolean,
    readonly list: string[] = [],
  ) {}

  add(text: string, isQuoted: boolean): void {
    this.sh.budget.spend(1 + text.length * COST.character);
    if (isQuoted) this.#quoted.push(this.text.length, this.text.length + text.length);
    else if (text === '') return;
    else if (this.isSplit) this.#hasGlob ||= isGlob(text);
    within('string', (this.text += text).length);
    this.#isStarted = true;
    this.#wasEndedByBlank = false;
  }

  /** The result of an expansion. */
  addValue(value: string, isQuoted: boolean): void {
    if (isQuoted || !this.isSplit) return this.add(value, isQuoted);
    const ifs = ifsOf(this.sh);
    this.sh.budget.spend((value.length * (8 + ifs.length)) / 64);
    let start = 0;
    for (let at = 0; at < value.length; at++) {
      const character = value.charAt(at);
      if (!ifs.includes(character)) continue;
      this.add(value.slice(start, at), false);
      start = at + 1;
      const wasStarted = this.#isStarted;
      if (!isBlank(character) && !this.#wasEndedByBlank) this.#isStarted = true;
      const isAfterBlank = isBlank(character) && (wasStarted || this.#wasEndedByBlank);
      this.end();
      this.#wasEndedByBlank = isAfterBlank;
    }
    this.add(start === 0 ? value : value.slice(start), false);
  }

  /** The items of `$@` or of an array; `isJoined` for the forms with `*`. */
  addList(values: readonly string[], isQuoted: boolean, isJoined: boolean): void {
    const isOne = !this.isSplit || (isQuoted && isJoined);
    const separator = isJoined ? ifsOf(this.sh).charAt(0) : ' ';
    if (isOne) this.add('', isQuoted);
    for (const [index, value] of values.entries()) {
      if (index > 0 && isOne) this.add(separator, isQuoted);
      else if (index > 0) this.end();
      this.addValue(value, isQuoted);
    }
  }

  /** `text`, with a backslash before each quoted character that has a meaning in a pattern. */
  pattern(escape = escapePattern): string {
    const edges = [0, ...this.#quoted];
    const stretches = edges.map((edge, index) => this.text.slice(edge, edges[index + 1]));
    return stretches.map((stretch, index) => (index % 2 ? escape(stretch) : stretch)).join('');
  }

  end(): void {
    this.#wasEndedByBlank = false;
    if (!this.#isStarted) return;
    const isPattern =
      this.#hasGlob && /[*?\]]|[+@!]\(/.test(this.text) && /[*?[(]/.test(this.text) && !this.sh.has('noglob');
    const paths = isPattern ? matchPaths(this.sh, this.pattern()) : undefined;
    if (paths && (paths.length > 0 || this.sh.has('nullglob')))
      for (const path of paths) this.list.push(path);
    else this.list.push(this.text);
    this.sh.budget.spend(1);
    within('items', this.list.length);
    this.text = '';
    if (this.#quoted.length > 0) this.#quoted = [];
    this.#hasGlob = this.#isStarted = false;
  }
}
