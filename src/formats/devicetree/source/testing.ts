// Reading and writing small trees for tests.
import type { Problem } from '../../../core/problem';
import { cellsOf, isNode } from '../query';
import { readTree } from '../read';
import type { SourceFile, Tree, TreeNode } from '../tree';

type Input = string | Uint8Array | Record<string, string | Uint8Array>;

export const filesOf = (input: Input): SourceFile[] =>
  typeof input === 'string' || input instanceof Uint8Array
    ? [{ path: 'board.dts', content: input }]
    : Object.entries(input).map(([path, content]) => ({ path, content }));

export function treeOf(input: Input): Tree {
  const result = readTree(filesOf(input));
  if (!result.ok) throw new Error(JSON.stringify(result.fault));
  return result.value;
}

export function refusalOf(input: Input): Problem {
  const result = readTree(filesOf(input));
  if (result.ok) throw new Error('It was read');
  return result.fault[0]!;
}

export function nodeAt(tree: Tree, path: string): TreeNode {
  const node = tree.nodes.find((one) => one.path === path);
  if (!node) throw new Error(`No ${path} among ${tree.nodes.map((one) => one.path).join(' ')}`);
  return node;
}

/** A reference as its path, and an unknown as its text. */
export const plainCells = (node: TreeNode, name: string) =>
  cellsOf(node, name).map((cell) =>
    typeof cell !== 'object' ? cell : isNode(cell) ? cell.path : cell.unknown,
  );

export const toldOf = ({ problems }: Tree) =>
  problems.map(({ message, why }) => `${message}. ${why ?? ''}`).join('\n');

/** Cells, a string or a child. */
export interface Flat {
  [name: string]: number[] | string | Flat;
}

/** A blob of version 17. */
export function flatten(root: Flat): Uint8Array {
  const words = (...values: number[]) =>
    values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff));
  const text = (value: string) => [...new TextEncoder().encode(value), 0];
  const padded = (bytes: number[]) => [...bytes, ...Array<number>(-bytes.length & 3).fill(0)];
  const strings: number[] = [];
  function entry(name: string, value: Flat[string]): number[] {
    if (typeof value === 'object' && !Array.isArray(value)) {
      const inside = Object.entries(value).flatMap(([key, one]) => entry(key, one));
      return [...words(1), ...padded(text(name)), ...inside, ...words(2)];
    }
    const [bytes, offset] = [typeof value === 'string' ? text(value) : words(...value), strings.length];
    strings.push(...text(name));
    return [...words(3, bytes.length, offset), ...padded(bytes)];
  }
  const structure = [...entry('', root), ...words(9)];
  const end = 56 + structure.length;
  const header = words(
    0xd00dfeed,
    end + strings.length,
    56,
    end,
    40,
    17,
    16,
    0,
    strings.length,
    structure.length,
  );
  return Uint8Array.from([...header, ...words(0, 0, 0, 0), ...structure, ...strings]);
}
