// Finds included files among those that were handed in.
import { decodeText } from '../../text';
import type { Includer, Position, SourceFile } from '../tree';
import { checkLimit, Refusal } from './limits';
import type { Notes } from './notes';

function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts;
}

function sharedLength(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((part, index) => part !== b[index]);
  return differs < 0 ? a.length : differs;
}

/** A name in a comment may be in any code page. Elsewhere, the parser refuses what could not be decoded. */
export function contentOf({ content }: SourceFile): string | undefined {
  if (typeof content === 'string') return content;
  const text = decodeText(content);
  return text.ok ? text.value : content.includes(0) ? undefined : new TextDecoder().decode(content);
}

export class Files {
  private readonly byName = new Map<string, { file: SourceFile; parts: string[] }[]>();
  private readonly includer: Includer | undefined;
  private bytes = 0;
  private includes = 0;
  /** The paths of those that were included. */
  readonly included = new Set<string>();

  constructor(files: readonly SourceFile[], includer?: Includer) {
    this.includer = includer;
    for (const file of files) {
      const parts = partsOf(file.path);
      const namesakes = this.byName.get(parts.at(-1) ?? '') ?? [];
      namesakes.push({ file, parts });
      this.byName.set(parts.at(-1) ?? '', namesakes);
    }
  }

  /** Beside the file that includes it, else in the nearest folder that has it, else by its last name alone. */
  find(name: string, from: string): SourceFile | undefined {
    const [wanted, origin] = [partsOf(name), partsOf(from)];
    const beside = partsOf(`${from}/../${name}`).join('/');
    const namesakes = this.byName.get(wanted.at(-1) ?? '') ?? [];
    const exact = namesakes.find(({ parts }) => parts.join('/') === beside);
    if (exact) return exact.file;
    const others = namesakes
      .filter(({ file }) => file.path !== from)
      .sort((a, b) => sharedLength(b.parts, origin) - sharedLength(a.parts, origin));
    return (
      others.find(({ parts }) => parts.slice(-wanted.length).join('/') === wanted.join('/'))?.file ??
      this.includer?.(name, from) ??
      // Files dropped one by one have lost their folders. Within dt-bindings, a namesake is another header.
      others.find(({ parts }) => !parts.includes('dt-bindings'))?.file
    );
  }

  include(name: string, from: string, at: Position): SourceFile | undefined {
    checkLimit('includes', ++this.includes, at);
    checkLimit('name', name.length, at);
    const file = this.find(name, from);
    if (file) this.included.add(file.path);
    return file;
  }

  tellMissing(name: string, at: Position, notes: Notes): void {
    const remedy = 'Add it or its folder to the files. On the command line, name the folder with -I.';
    notes.add('note', at, `The included file ${JSON.stringify(name)} was not given`, remedy);
  }

  /** Counts a file towards the limit on size. */
  charge({ path, content }: SourceFile): void {
    checkLimit('bytes', (this.bytes += content.length), { file: path });
  }

  textOf(file: SourceFile): string {
    this.charge(file);
    const text = contentOf(file);
    if (text !== undefined) return text;
    const remedy = 'Give device-tree source saved as UTF-8, or a .dtb as dtc wrote it.';
    throw new Refusal({ file: file.path }, 'This is neither text nor a device-tree blob', remedy);
  }
}
