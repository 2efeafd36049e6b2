// Questions to a tree. Like the kernel, they see a property as bytes, so source and blob give the same answers.
import type { Cell, Tree, TreeNode, Unknown, Value } from './tree';

/** A cell that follows a reference. */
export type Argument = number | Unknown;

export interface Specifier {
  readonly provider: TreeNode;
  readonly cells: readonly Argument[];
  /** Its place in the property, where an empty entry counts too. */
  readonly index: number;
  /** How many cells were written, which in faulty source is not how many the provider takes. */
  readonly written: number;
}

export interface Gpio extends Specifier {
  /** Only a controller of three cells has banks. */
  readonly bank: Argument | undefined;
  readonly line: Argument;
  readonly flags: Argument;
}

export interface Pwm extends Specifier {
  readonly channel: Argument;
  readonly periodNs: Argument | undefined;
  readonly flags: Argument;
}

export const isNode = (cell: Cell | undefined): cell is TreeNode =>
  typeof cell === 'object' && 'path' in cell;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A reference or an unknown stands in the place of its first byte. */
function bytesOf(values: readonly Value[]): (number | TreeNode | Unknown)[] {
  return values.flatMap((value) => {
    if (value.type === 'string') return [...encoder.encode(value.text), 0];
    if (value.type === 'bytes') return [...value.bytes];
    const size = value.bits / 8;
    return value.cells.flatMap((cell) =>
      Array.from({ length: size }, (_, at) => {
        if (typeof cell === 'object') return at === 0 ? cell : 0;
        return Number((BigInt(cell) >> BigInt(8 * (size - 1 - at))) & 0xffn);
      }),
    );
  });
}

export const has = (node: TreeNode, name: string) => node.properties.has(name);

/** Empty if the property is absent or is not text. */
export function stringsOf(node: TreeNode, name: string): string[] {
  const values = node.properties.get(name)?.values ?? [];
  if (values.every((value) => value.type === 'string')) return values.flatMap(({ text }) => text.split('\0'));
  const bytes = bytesOf(values);
  if (bytes.at(-1) !== 0 || !bytes.every((byte) => typeof byte === 'number')) return [];
  return decoder.decode(Uint8Array.from(bytes.slice(0, -1))).split('\0');
}

export const stringOf = (node: TreeNode, name: string): string | undefined => stringsOf(node, name)[0];

/** Empty if the property is absent. A blob does not keep the width of its cells, so the caller says it. */
export function cellsOf(node: TreeNode, name: string, bits: 8 | 16 | 32 | 64 = 32): Cell[] {
  const values = node.properties.get(name)?.values ?? [];
  if (values.every((value) => value.type === 'cells' && value.bits === bits))
    return values.flatMap((value) => (value.type === 'cells' ? value.cells : []));
  const [bytes, size] = [bytesOf(values), bits / 8];
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, index) => {
    let cell = 0n;
    for (const byte of bytes.slice(index * size, (index + 1) * size)) {
      if (typeof byte === 'object') return byte;
      cell = (cell << 8n) | BigInt(byte);
    }
    return bits === 64 ? cell : Number(cell);
  });
}

/** Empty if the property is absent, or if any of its cells is not a known number. */
export function numbersOf(node: TreeNode, name: string, bits: 8 | 16 | 32 | 64 = 32): number[] {
  const cells = cellsOf(node, name, bits);
  return cells.some((cell) => typeof cell === 'object') ? [] : cells.map(Number);
}

export function numberOf(node: TreeNode, name: string): number | undefined {
  const [cell] = cellsOf(node, name);
  return typeof cell === 'number' ? cell : undefined;
}

/** Neither the node nor one above it is switched off by its `status`. */
export function isEnabled(node: TreeNode): boolean {
  for (let at: TreeNode | undefined = node; at; at = at.parent) {
    const status = stringOf(at, 'status') ?? 'okay';
    if (status !== 'okay' && status !== 'ok') return false;
  }
  return true;
}

export const compatiblesOf = (node: TreeNode) => stringsOf(node, 'compatible');

/** What a person calls the node: its first label, or else its name. Neither need be unique. */
export const nameOf = (node: TreeNode) => node.labels[0] ?? (node.name || '/');

const strangers = new WeakMap<Tree, Map<string, TreeNode>>();

/** A number that is no node's phandle, or an unknown macro, gives the same placeholder each time. */
export function nodeOf(tree: Tree, cell: Cell): TreeNode {
  if (isNode(cell)) return cell;
  const known = typeof cell === 'number' ? tree.byPhandle.get(cell) : undefined;
  if (known) return known;
  const name = typeof cell === 'object' ? cell.unknown : `phandle_0x${cell.toString(16)}`;
  const made = strangers.get(tree) ?? new Map<string, TreeNode>();
  const node = made.get(name) ?? {
    name,
    path: `&${name}`,
    parent: undefined,
    children: new Map(),
    properties: new Map(),
    labels: [name],
    at: { file: tree.root.at.file },
    isPlaceholder: true,
  };
  strangers.set(tree, made.set(name, node));
  return node;
}

/** The node that a property such as `vin-supply` refers to. */
export function targetOf(tree: Tree, node: TreeNode, name: string): TreeNode | undefined {
  const [cell] = cellsOf(node, name);
  return cell === undefined || cell === 0 ? undefined : nodeOf(tree, cell);
}

/** The commonest counts first, for a run of bare numbers whose provider is missing. */
const LIKELY_COUNTS = new Map([
  ['#gpio-cells', [2, 3, 1]],
  ['#pwm-cells', [3, 2, 1]],
]);

/** Where each `<…>` starts among the cells, and whether it is a lone zero: an empty entry. */
function groupsOf(values: readonly Value[]): Map<number, boolean> {
  const groups = new Map<number, boolean>();
  let start = 0;
  for (const value of values) {
    if (value.type !== 'cells' || value.bits !== 32) break;
    groups.set(start, value.cells.length === 1 && value.cells[0] === 0);
    start += value.cells.length;
  }
  return groups;
}

/** The entries of a list of references with cells. `countName` is the provider's property, such as "#pwm-cells". */
export function specifiersOf(tree: Tree, node: TreeNode, name: string, countName: string): Specifier[] {
  const cells = cellsOf(node, name);
  const groups = groupsOf(node.properties.get(name)?.values ?? []);
  const specifiers: Specifier[] = [];
  for (let at = 0, index = 0, end = 0; at < cells.length; index++) {
    const head = cells[at++]!;
    if (head === 0) continue;
    const provider = nodeOf(tree, head);
    const declared = numberOf(provider, countName);
    const isBare = typeof head === 'number';
    const endsEntry = (next: number) =>
      isNode(cells[next]) || (declared === undefined && (isNode(head) ? groups.get(next) : groups.has(next)));
    for (end = Math.max(end, at); end < cells.length && !endsEntry(end);) end++;
    let written = end - at;
    if (isBare) {
      const fits = (count: number) => (end - at + 1) % (count + 1) === 0;
      written = Math.min(written, declared ?? (LIKELY_COUNTS.get(countName) ?? [1, 0]).find(fits) ?? written);
    } else if (declared !== undefined && cells.slice(at + declared, end).every((cell) => cell === 0)) {
      // Zeros beyond the provider's count are empty entries.
      written = Math.min(written, declared);
    }
    const taken = cells.slice(at, at + Math.min(written, declared ?? written)) as Argument[];
    specifiers.push({ provider, cells: taken, index, written });
    at += written;
  }
  return specifiers;
}

/** `name` is the whole name of the property, such as "reset-gpios". */
export function gpiosOf(tree: Tree, node: TreeNode, name: string): Gpio[] {
  return specifiersOf(tree, node, name, '#gpio-cells').map((specifier) => {
    const { cells } = specifier;
    const bank = cells.length === 3 ? cells[0] : undefined;
    const [line = 0, flags = 0] = bank === undefined ? cells : cells.slice(1);
    return { ...specifier, bank, line, flags };
  });
}

/** A lone cell is the channel for a ChromeOS EC, and the period for every other provider. */
function takesChannelAlone(provider: TreeNode, cell: Argument): boolean {
  const compatibles = compatiblesOf(provider);
  if (compatibles.length > 0) return compatibles.some((name) => name.startsWith('google,cros-ec-pwm'));
  // No period is as short as the number of a channel.
  return /cros.ec/.test(nameOf(provider)) || (typeof cell === 'number' && cell < 16);
}

export function pwmsOf(tree: Tree, node: TreeNode): Pwm[] {
  return specifiersOf(tree, node, 'pwms', '#pwm-cells').map((specifier) => {
    const [first = 0, periodNs, flags = 0] = specifier.cells;
    return specifier.cells.length === 1 && !takesChannelAlone(specifier.provider, first)
      ? { ...specifier, channel: 0, periodNs: first, flags }
      : { ...specifier, channel: first, periodNs, flags };
  });
}
