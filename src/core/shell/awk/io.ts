// The files and commands that an awk program reads and writes.
import { unescape } from '../escapes';
import { describeErrno, unsupported } from '../failure';
import { COST, within } from '../limits';
import type { Work } from '../scheduler';
import { runCommand } from '../simple';
import { capture, Input, type Stream } from '../streams';
import { awkFailure, fromInput, numberOf, type State } from './state';

/** Takes NAME=VALUE, as after -v or among the files. */
export function setVariable(state: State, pair: string): boolean {
  const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(pair) ?? [];
  if (name) state.set(name, fromInput(unescape(value, 'format').text));
  return name !== undefined;
}

export class Io {
  #main: Input | undefined;
  readonly #inputs = new Map<string, Input>();
  /** As on a board, text waits here until `close`, `fflush`, `system` or the end. A command has no `file`. */
  readonly #outputs = new Map<string, { text: string; file?: Stream }>();

  constructor(
    private readonly state: State,
    private readonly operands: string[],
  ) {
    if (operands.every((operand) => /^\w+=/.test(operand))) operands.push('-');
  }

  /** The next record of the files on the command line. */
  *record(): Work<string | undefined> {
    const { state } = this;
    for (;;) {
      const line = this.#main && (yield* this.#line(this.#main));
      if (line !== undefined) {
        for (const name of ['NR', 'FNR']) state.set(name, numberOf(state.get(name)) + 1);
        return line;
      }
      const path = this.operands.shift();
      if (path === undefined) return undefined;
      if (setVariable(state, path)) continue;
      this.#main = path === '-' ? state.sh.stdin : this.#open(path, 'read').input;
      state.set('FILENAME', path);
      state.set('FNR', 0);
    }
  }

  /** Null if the file cannot be opened. */
  *read(name: string, isCommand: boolean): Work<string | undefined | null> {
    let input = this.#inputs.get(name);
    if (!input && isCommand) {
      const output = capture();
      yield* this.system(name, undefined, output);
      input = new Input(output.text);
    } else if (!input) {
      const opened = this.state.sh.open(name === '-' ? '/dev/stdin' : name, 'read');
      input = opened.ok ? opened.value.input : undefined;
    }
    if (!input) return null;
    within('files', this.#inputs.set(name, input).size);
    return yield* this.#line(input);
  }

  write(name: string, sign: string, text: string): void {
    let output = this.#outputs.get(name);
    if (!output) {
      output = {
        text: '',
        file: sign === '|' ? undefined : this.#open(name, sign === '>' ? 'write' : 'append'),
      };
      within('files', this.#outputs.set(name, output).size);
    }
    within('string', (output.text += text).length);
    if (name.startsWith('/dev/')) this.flush();
  }

  flush(names: Iterable<string> = this.#outputs.keys()): void {
    for (const name of names) {
      const output = this.#outputs.get(name);
      this.state.sh.budget.spend(1);
      if (!output?.file) continue;
      const access = this.state.sh.write(output.file, output.text);
      output.text = '';
      if (access)
        throw awkFailure(
          `${name}: write error: ${describeErrno(access.errno)}`,
          'Write one value at a time, and close() the file after each.',
        );
    }
  }

  *close(name: string): Work {
    this.flush([name]);
    const output = this.#outputs.get(name);
    const wasOpen = [this.#inputs.delete(name), this.#outputs.delete(name)].includes(true);
    if (output && !output.file) return yield* this.system(name, { input: new Input(output.text) });
    return wasOpen ? 0 : -1;
  }

  *closeAll(): Work<void> {
    for (const name of this.#outputs.keys()) yield* this.close(name);
  }

  *system(command: string, input?: Stream, output?: Stream): Work {
    this.flush();
    const child = this.state.sh.fork();
    if (input) child.setFd(0, input);
    if (output) child.setFd(1, output);
    return yield* runCommand(child, 'sh', ['-c', command]);
  }

  #open(path: string, opening: 'read' | 'write' | 'append'): Stream {
    const opened = this.state.sh.open(path, opening);
    if (opened.ok) return opened.value;
    throw awkFailure(`cannot open ${path}: ${describeErrno(opened.fault.errno)}`, 'Check the path.');
  }

  *#line(input: Input): Work<string | undefined> {
    const separator = this.state.text(this.state.get('RS'));
    if (separator.length !== 1) throw unsupported('awk: an RS that is not one character');
    this.state.sh.budget.spend(COST.entry * 2);
    const line = this.state.sh.budget.text(yield* input.line(separator));
    return line.endsWith(separator) ? line.slice(0, -1) : line || undefined;
  }
}
