// Device-tree source as text. A user's words reach it only through `string`, `comment` and `Spellings`.
const WIDTH = 100;
const encoder = new TextEncoder();
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** What cannot be seen is written as its bytes, and "??" is split so that no preprocessor takes it for a trigraph. */
export const string = (text: string) =>
  `"${text.replace(
    /["\\\p{C}\p{Zl}\p{Zp}]|(?<=\?)\?/gu,
    (character) =>
      ESCAPES[character] ??
      [...encoder.encode(character)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join(''),
  )}"`;

/** One line that can neither end a comment nor open one. */
export const comment = (text: string) =>
  text.replace(/[\s\p{C}]+/gu, ' ').replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)|\\(?= ?$)/g, '$& ');

export const cells = (...items: (string | number)[]) => `<${items.join(' ')}>`;

export function wrap(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Gives each text a spelling of its own, of the characters that every name in a tree may have. */
export class Spellings {
  // A preprocessor defines the first three, and dtc expects a bus or a graph under the others.
  private readonly taken = new Set('linux unix defined i2c spi port ports endpoint name'.split(' '));
  private readonly copies = new Map<string, number>();

  constructor(private readonly joint: '_' | '-') {}

  reserve(spelling: string): void {
    this.taken.add(spelling);
  }

  of(text: string, noun: string): string {
    const words =
      text
        .normalize('NFKD')
        .toLowerCase()
        .replace(/\p{M}/gu, '')
        .slice(0, 32)
        .match(/[a-z\d]+/g) ?? [];
    const stem = (/^[a-z]/.test(words[0] ?? '') ? words : [noun, ...words]).join(this.joint);
    let [spelling, copy] = [stem, this.copies.get(stem) ?? 1];
    while (this.taken.has(spelling)) spelling = `${stem}${this.joint}${++copy}`;
    this.copies.set(stem, copy);
    this.taken.add(spelling);
    return spelling;
  }
}

export class SourceNode {
  readonly children: SourceNode[] = [];
  private readonly properties = new Map<string, { values: readonly string[]; remark?: string }>();

  constructor(
    readonly name: string,
    readonly label?: string,
  ) {}

  /** Without values it is a flag. */
  set(name: string, values: string | readonly string[] = [], remark?: string): this {
    this.properties.set(name, { values: [values].flat(), remark });
    return this;
  }

  get isEmpty(): boolean {
    return this.properties.size + this.children.length === 0;
  }

  has(name: string): boolean {
    return this.properties.has(name);
  }

  add(name: string, label?: string): SourceNode {
    const child = new SourceNode(name, label);
    this.children.push(child);
    return child;
  }

  *lines(indent = ''): Generator<string> {
    const inner = `${indent}\t`;
    yield `${indent}${this.label ? `${this.label}: ` : ''}${this.name} {`;
    // What Linux reads comes first.
    const isOwn = (name: string) => Number(name.includes(','));
    for (const [name, { values, remark }] of [...this.properties].sort(([a], [b]) => isOwn(a) - isOwn(b))) {
      const words = values.flatMap((value, index) => {
        const ended = index < values.length - 1 ? `${value},` : value;
        return value.startsWith('<') && value.length > 40 ? ended.split(' ') : ended;
      });
      const value = wrap(words, WIDTH - 8 * inner.length - name.length).join(`\n${inner}\t`);
      yield `${inner}${name}${value && ` = ${value}`};${remark ? ` /* ${comment(remark)} */` : ''}`;
    }
    for (const [index, child] of this.children.entries()) {
      if (!/^step\d/.test(child.name) && (index > 0 || this.properties.size > 0)) yield '';
      yield* child.lines(inner);
    }
    yield `${indent}};`;
  }
}
