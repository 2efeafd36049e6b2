// Plain files in memory, laid over the kernel's /sys.
import { fail, ok, type Result } from '../problem';
import { COST, within, type Budget } from './limits';
import { Input, NULL, type Stream } from './streams';
import type { Entry, Refusal, System } from './system';

interface PlainFile {
  readonly kind: 'plain';
  readonly mode: number;
  text: string;
}

export type Node = Entry | PlainFile;
export type Opening = 'read' | 'write' | 'append';

const DIRECTORIES = '/bin /dev /etc /home /mnt /opt /proc /root /run /sys /tmp /usr/bin /var/log /var/run';

/** The same string again keeps its hash, which spares each map that it is looked up in. */
let last = { directory: '/', path: '/', whole: '/' };

export function absolute(directory: string, path: string): string {
  if (path !== last.path || directory !== last.directory)
    last = { directory, path, whole: join(directory, path) };
  return last.whole;
}

function join(directory: string, path: string): string {
  within('path', path.length);
  const whole = path.startsWith('/') ? path : `${directory}/${path}`;
  if (!/\/[./]|\/$/.test(whole)) return whole;
  const names: string[] = [];
  for (const name of whole.split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}

export const parentOf = (path: string) => path.slice(0, path.lastIndexOf('/')) || '/';
export const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);
export const isDirectory = (node: Node | string) => typeof node !== 'string' && node.kind === 'directory';
const isInSys = (path: string) => path === '/sys' || path.startsWith('/sys/');

/** Paths are absolute, and a string in place of a result is an errno. */
export class Files {
  readonly #plain = new Map<string, PlainFile>();
  readonly #directories = new Map([['/', new Set<string>()]]);
  #stored = 0;
  /** The last path in /sys, already split. */
  #walked = { path: '', names: [''] };

  constructor(
    private readonly system: System,
    private readonly budget: Budget,
  ) {
    for (const path of DIRECTORIES.split(' ')) this.#addDirectory(path);
    for (const [given, text] of [['/dev/null', ''] as const, ...system.files]) {
      const path = absolute('/root', given);
      this.#link(path);
      this.#plain.set(path, { kind: 'plain', mode: 0o644, text });
      this.#stored += text.length;
    }
  }

  find(path: string): Node | string {
    const plain = this.#plain.get(path);
    if (plain) return plain;
    const entry = isInSys(path) ? this.#findInSys(path) : undefined;
    const own = this.#directories.get(path);
    if (!own) return entry ?? (this.#plain.has(parentOf(path)) ? 'ENOTDIR' : 'ENOENT');
    const others = typeof entry === 'object' && entry.kind === 'directory' ? entry : undefined;
    const names = () => [...new Set([...own, ...(others?.names() ?? [])])];
    return { kind: 'directory', mode: 0o755, names, get: (name) => others?.get(name) };
  }

  list(path: string): string[] {
    const node = this.find(path);
    const names = typeof node !== 'string' && node.kind === 'directory' ? node.names() : [];
    this.budget.spend((2 + names.length) * COST.entry);
    return [...names].sort();
  }

  open(path: string, opening: Opening): Result<Stream, string | Refusal> {
    this.budget.spend(COST.open);
    if (path === NULL.path) return ok(NULL);
    let node = this.find(path);
    if (node === 'ENOENT' && opening !== 'read') node = this.#create(path);
    if (typeof node === 'string') return fail(node);
    if (node.kind === 'directory') return fail('EISDIR');
    if (node.kind === 'plain') return ok(this.#openPlain(path, node, opening));
    this.budget.spend(COST.attribute);
    if (opening !== 'read') return node.write ? ok({ path, write: node.write }) : fail('EACCES');
    const text = node.read?.() ?? fail('EACCES');
    return text.ok ? ok({ path, input: new Input(text.value) }) : text;
  }

  makeDirectory(path: string): string | undefined {
    const errno = typeof this.find(path) === 'string' ? this.#whyNotCreate(path) : 'EEXIST';
    if (!errno) this.#addDirectory(path);
    return errno;
  }

  /** With all that is in it. */
  remove(path: string): string | undefined {
    if (isInSys(path) || path === '/' || path === NULL.path) return 'EPERM';
    this.budget.spend(COST.entry);
    for (const name of this.#directories.get(path) ?? []) this.remove(`${path}/${name}`);
    const file = this.#plain.get(path);
    if (file) this.#store(file, '');
    this.#plain.delete(path);
    this.#directories.delete(path);
    this.#directories.get(parentOf(path))?.delete(nameOf(path));
    return undefined;
  }

  paths(): string[] {
    const directories = [...this.#directories.keys()].map((path) => (path === '/' ? path : `${path}/`));
    return [...directories, ...this.#plain.keys()].sort();
  }

  #findInSys(path: string): Entry | string {
    let entry: Entry | undefined = this.system.sys;
    if (path !== this.#walked.path) this.#walked = { path, names: path.split('/').slice(2) };
    for (const name of this.#walked.names) {
      if (!entry) break;
      if (entry.kind !== 'directory') return 'ENOTDIR';
      entry = entry.get(name);
    }
    return entry ?? 'ENOENT';
  }

  #openPlain(path: string, file: PlainFile, opening: Opening): Stream {
    if (opening === 'read') return { path, input: new Input(this.budget.text(file.text)) };
    if (opening === 'write') this.#store(file, '');
    return { path, write: (text) => this.#store(file, file.text + text) };
  }

  #store(file: PlainFile, text: string): void {
    const stored = this.#stored + text.length - file.text.length;
    within('string', text.length);
    if (stored > this.#stored) within('storage', stored);
    this.#stored = stored;
    file.text = text;
  }

  #whyNotCreate(path: string): string | undefined {
    const parent = this.find(parentOf(path));
    if (typeof parent === 'string') return parent;
    if (parent.kind !== 'directory') return 'ENOTDIR';
    within('path', path.length);
    within('files', this.#plain.size + this.#directories.size + 1);
    return isInSys(path) ? 'EACCES' : undefined;
  }

  #create(path: string): PlainFile | string {
    const errno = this.#whyNotCreate(path);
    if (errno) return errno;
    const file: PlainFile = { kind: 'plain', mode: 0o644, text: '' };
    this.#link(path);
    this.#plain.set(path, file);
    this.system.created?.(path);
    return file;
  }

  #link(path: string): void {
    this.#addDirectory(parentOf(path));
    this.#directories.get(parentOf(path))?.add(nameOf(path));
  }

  #addDirectory(path: string): void {
    if (this.#directories.has(path)) return;
    this.#link(path);
    this.#directories.set(path, new Set());
  }
}
