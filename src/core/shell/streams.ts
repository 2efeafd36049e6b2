import { Killed } from './failure';
import { within } from './limits';
import type { Work } from './scheduler';
import type { Refusal } from './system';

const PIPE_CAPACITY = 65_536;
const SIGPIPE = 13;

/** Text that waits to be read: a file's, a here-document's, or what is in a pipe. */
export class Input {
  readers = 0;
  writers = 0;

  constructor(public text = '') {}

  /** Whatever there is, as soon as there is any. Empty at the end. */
  *chunk(): Work<string> {
    while (this.text === '' && this.writers > 0) yield () => this.text !== '' || this.writers === 0;
    const { text } = this;
    this.text = '';
    return text;
  }

  *all(): Work<string> {
    let all = '';
    for (let chunk; (chunk = yield* this.chunk());) within('string', (all += chunk).length);
    return all;
  }

  /** Up to and with the delimiter, but at most `most` characters. Empty at the end. */
  *line(delimiter = '\n', most = Infinity): Work<string> {
    let line = '';
    for (let chunk; (chunk = yield* this.chunk());) {
      const end = Math.min(chunk.indexOf(delimiter) + 1 || Infinity, most - line.length);
      within('string', (line += chunk.slice(0, end)).length);
      if (end > chunk.length) continue;
      this.text = chunk.slice(end);
      break;
    }
    return line;
  }
}

/** What a descriptor leads to. */
export interface Stream {
  readonly path?: string;
  readonly input?: Input;
  readonly write?: (text: string) => Refusal | undefined | void;
  /** The pipe that `write` fills. */
  readonly pipe?: Input;
}

export const NULL: Stream = { path: '/dev/null', input: new Input(), write: () => undefined };

export function createPipe(): [reading: Stream, writing: Stream] {
  const pipe = new Input();
  const write = (text: string) => {
    if (pipe.readers === 0) throw new Killed(SIGPIPE);
    within('string', (pipe.text += text).length);
  };
  return [{ input: pipe }, { pipe, write }];
}

/** Counts the holders of a stream, so that each end of a pipe knows when the other has gone. */
export function hold(stream: Stream | undefined, change: 1 | -1): void {
  if (stream?.input) stream.input.readers += change;
  if (stream?.pipe) stream.pipe.writers += change;
}

export const isFull = (stream: Stream | undefined) =>
  stream?.pipe !== undefined && stream.pipe.text.length > PIPE_CAPACITY && stream.pipe.readers > 0;

export function capture(): Stream & { text: string } {
  const stream = { text: '', write: (text: string) => within('string', (stream.text += text).length) };
  return stream;
}
