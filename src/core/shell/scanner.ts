import { quote } from '../problem';
import { Failure } from './failure';
import { within } from './limits';

/** Reads the program of awk, bc or sed. The parser says what it expects, since a slash has several meanings. */
export class Scanner {
  at = 0;
  #depth = 0;

  /** `blank` and `token` are sticky, as are all patterns given to a scanner. */
  constructor(
    private readonly tool: string,
    readonly text: string,
    private readonly blank: RegExp,
    private readonly token: RegExp,
  ) {
    within('program', text.length);
  }

  /** Takes what matches right here, blanks and all. */
  raw(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Empty at the end. */
  peek(): string {
    this.raw(this.blank);
    this.token.lastIndex = this.at;
    return this.token.exec(this.text)?.[0] ?? '';
  }

  next(): string {
    const token = this.peek();
    this.at += token.length;
    return token;
  }

  accept(...tokens: string[]): string | undefined {
    return tokens.includes(this.peek()) ? this.next() : undefined;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.wrong();
  }

  skip(...tokens: string[]): void {
    while (this.accept(...tokens));
  }

  /** Items between commas, up to and with `closer`. */
  list<Item>(item: () => Item, closer: string): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      if (items.length > 0) this.expect(',');
      this.skip('\n');
      items.push(item());
    }
    return items;
  }

  nested<Part>(part: () => Part): Part {
    within('nesting', ++this.#depth);
    try {
      return part();
    } finally {
      this.#depth--;
    }
  }

  wrong(): Failure {
    const rest = this.text.slice(this.at, this.at + 24).split('\n')[0];
    const line = this.text.slice(0, this.at).split('\n').length;
    return new Failure(
      `${this.tool}: syntax error ${rest ? `at ${quote(rest)} in` : 'at the end of'} line ${line} of its program`,
      'Check its quotes and brackets, and that every shell variable in it is set.',
      this.tool === 'awk' ? 2 : 1,
      'mistake',
    );
  }
}
