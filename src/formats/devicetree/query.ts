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
function bytesOf(values: readonly Value[]): Uint8Array | (number | TreeNode | Unknown)[] {
  if (values.length === 1 && values[0]!.type === 'bytes') return values[0]!.bytes;
  const bytes: (number | TreeNode | Unknown)[] = [];
  for (const value of values) {
    if (value.type !== 'cells') {
      for (const byte of value.type === 'bytes' ? value.bytes : encoder.encode(`${value.text}\0`))
        bytes.push(byte);
      continue;
    }
    for (const cell of value.cells) {
      for (let shift = value.bits - 8; shift >= 0; shift -= 8) {
        if (typeof cell === 'object') bytes.push(shift === value.bits - 8 ? cell : 0);
        else
          bytes.push(
            typeof cell === 'number' && value.bits < 64
              ? (cell >>> shift) & 0xff
              : Number((BigInt(cell) >> BigInt(shift)) & 0xffn),
          );
      }
    }
  }
  return bytes;
}

function cellAt(bytes: ReturnType<typeof bytesOf>, start: number, size: number): Cell {
  if (size === 8) {
    const [high, low] = [cellAt(bytes, start, 4), cellAt(bytes, start + 4, 4)];
    return typeof high === 'object'
      ? high
      : typeof low === 'object'
        ? low
        : (BigInt(high) << 32n) | BigInt(low);
  }
  let cell = 0;
  for (let at = start; at < start + size; at++) {
    const byte = bytes[at]!;
    if (typeof byte === 'object') return byte;
    cell = cell * 256 + byte;
  }
  return cell;
}

export const has = (node: TreeNode, name: string) => node.properties.has(name);

/** Empty if the property is absent or is not text. */
export function stringsOf(node: TreeNode, name: string): string[] {
  const values = node.properties.get(name)?.values ?? [];
  if (values.every((value) => value.type === 'string')) return values.flatMap(({ text }) => text.split('\0'));
  const bytes = bytesOf(values);
  if (bytes.at(-1) !== 0 || (Array.isArray(bytes) && bytes.some((byte) => typeof byte === 'object')))
    return [];
  return decoder.decode(new Uint8Array(bytes.slice(0, -1) as ArrayLike<number>)).split('\0');
}

export const stringOf = (node: TreeNode, name: string): string | undefined => stringsOf(node, name)[0];

/** Empty if the property is absent. A blob does not keep the width of its cells, so the caller says it. */
export function cellsOf(node: TreeNode, name: string, bits: 8 | 16 | 32 | 64 = 32): Cell[] {
  const values = node.properties.get(name)?.values ?? [];
  if (values.length === 1 && values[0]!.type === 'cells' && values[0]!.bits === bits)
    return [...values[0]!.cells];
  if (values.every((value) => value.type === 'cells' && value.bits === bits))
    return values.flatMap((value) => (value.type === 'cells' ? value.cells : []));
  const [bytes, size] = [bytesOf(values), bits / 8];
  const cells: Cell[] = [];
  for (let at = 0; at + size <= bytes.length; at += size) cells.push(cellAt(bytes, at, size));
  return cells;
}

/** Empty if the property is absent, or if any of its cells is not a known number. */
export function numbersOf(node: TreeNode, name: string, bits: 8 | 16 | 32 | 64 = 32): number[] {
  const cells = cellsOf(node, name, bits);
  return cells.some((cell) => typeof cell === 'object') ? [] : cells.map(Number);
}

export function numberOf(node: TreeNode, name: string): number | undefined {
  const first = node.properties.get(name)?.values[0];
  if (!first) return undefined;
  const cell =
    (first.type === 'cells' && first.bits === 32 ? first.cells[0] : undefined) ?? cellsOf(node, name)[0];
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

/** A step sequence has `gpio = "enable"`, and no phandle is as large as four letters. */
export const isText = (tree: Tree, first: Cell | undefined) =>
  typeof first === 'number' && first >= 0x20000000 && first < 0x7f000000 && !tree.byPhandle.has(first);

/** The node that a property such as `vin-supply` refers to. */
export function targetOf(tree: Tree, node: TreeNode, name: string): TreeNode | undefined {
  const [cell] = cellsOf(node, name);
  return cell === undefined || cell === 0 || isText(tree, cell) ? undefined : nodeOf(tree, cell);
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
  if (isText(tree, cells[0])) return [];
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

/** Follows a connector's `gpio-map` to the controller behind it. A connector may lead to a few more. */
function behindConnector(tree: Tree, specifier: Specifier, hops = 8): Specifier {
  const { provider: connector, cells } = specifier;
  if (hops === 0 || !has(connector, 'gpio-map') || !cells.every((cell) => typeof cell === 'number'))
    return specifier;
  const map = cellsOf(connector, 'gpio-map');
  const [mask, passed] = [numbersOf(connector, 'gpio-map-mask'), numbersOf(connector, 'gpio-map-pass-thru')];
  for (let at = 0; at + cells.length < map.length;) {
    const start = at + cells.length + 1;
    const provider = nodeOf(tree, map[start - 1]!);
    const end = start + (numberOf(provider, '#gpio-cells') ?? cells.length);
    const isMatch = (cell: number, index: number) => {
      const key = map[at + index];
      return typeof key === 'number' && ((cell ^ key) & (mask[index] ?? ~0)) === 0;
    };
    if (cells.every(isMatch)) {
      const mapped = (map.slice(start, end) as Argument[]).map((cell, index) => {
        const bits = passed[index] ?? 0;
        return typeof cell === 'number' ? ((cell & ~bits) | ((cells[index] ?? 0) & bits)) >>> 0 : cell;
      });
      return behindConnector(tree, { ...specifier, provider, cells: mapped }, hops - 1);
    }
    at = end;
  }
  return specifier;
}

/** `name` is the whole name of the property, such as "reset-gpios". */
export function gpiosOf(tree: Tree, node: TreeNode, name: string): Gpio[] {
  return specifiersOf(tree, node, name, '#gpio-cells').map((written) => {
    const specifier = behindConnector(tree, written);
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
