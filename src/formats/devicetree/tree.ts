// A device tree once it has been read and merged, whether from source or from a blob.
import type { Problem } from '../../core/problem';

export interface Position {
  readonly file: string;
  /** A blob has no lines. */
  readonly line?: number;
  readonly column?: number;
}

/** A macro or an expression whose value is not known, as it was written. */
export interface Unknown {
  readonly unknown: string;
}

/** A reference in source is its node; in a blob or a decompiled tree it is a number, found in `byPhandle`. */
export type Cell = number | bigint | TreeNode | Unknown;

/** A blob's property is one run of bytes, whatever it was written as. */
export type Value =
  | { readonly type: 'string'; readonly text: string }
  | { readonly type: 'cells'; readonly bits: 8 | 16 | 32 | 64; readonly cells: readonly Cell[] }
  | { readonly type: 'bytes'; readonly bytes: Uint8Array };

export interface Property {
  readonly values: readonly Value[];
  readonly at: Position;
}

export interface TreeNode {
  /** With its unit address. */
  readonly name: string;
  /** A placeholder's starts with "&" and its label. */
  readonly path: string;
  readonly parent: TreeNode | undefined;
  readonly children: ReadonlyMap<string, TreeNode>;
  readonly properties: ReadonlyMap<string, Property>;
  /** From the source, or from a blob's symbols. */
  readonly labels: readonly string[];
  readonly at: Position;
  /** It is defined in a file that was not given, so only what the input adds to it is known. */
  readonly isPlaceholder: boolean;
}

export interface Tree {
  readonly root: TreeNode;
  /** Every node in the order of the source, placeholders and what is under them included. */
  readonly nodes: readonly TreeNode[];
  readonly byPhandle: ReadonlyMap<number, TreeNode>;
  /** Notes on the includes, labels and macros that are missing. */
  readonly problems: readonly Problem[];
}

export interface SourceFile {
  readonly path: string;
  /** Bytes for a blob. */
  readonly content: string | Uint8Array;
}

/** Gives an included file that is not among those handed in. `from` is the path of the file that includes it. */
export type Includer = (name: string, from: string) => SourceFile | undefined;
