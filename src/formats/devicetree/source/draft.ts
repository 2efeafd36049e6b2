// A tree while it is being built, from source or from a blob.
import { quote } from '../../../core/problem';
import type { Position, Property, TreeNode } from '../tree';
import { checkLimit } from './limits';
import type { Notes } from './notes';

export interface DraftNode extends TreeNode {
  /** Set last, once every overlay has put its nodes in place. */
  path: string;
  parent: DraftNode | undefined;
  readonly children: Map<string, DraftNode>;
  readonly properties: Map<string, Property>;
  labels: string[];
  isDeleted: boolean;
  omitsIfUnused: boolean;
  mergedInto: DraftNode | undefined;
}

/** A use of a node that may be defined further on. */
export interface Reference {
  /** A label, a path, or a label and a path below it. A node where a blob's phandle has given it. */
  to: string | DraftNode;
  readonly at: Position;
  /** The property that it is in, which may yet be replaced or deleted. */
  readonly owner: readonly unknown[];
  readonly fill: (node: DraftNode) => void;
}

export const referenceText = (to: string) => (to.includes('/') ? `&{${to}}` : `&${to}`);

export function survivorOf(node: DraftNode): DraftNode {
  let survivor = node;
  while (survivor.mergedInto) survivor = survivor.mergedInto;
  if (survivor !== node) node.mergedInto = survivor;
  return survivor;
}

/** A node and all below it, parents first. */
export function walk(top: DraftNode, visit: (node: DraftNode) => void, depth = 0): void {
  checkLimit('depth', depth, top.at);
  visit(top);
  for (const child of top.children.values()) walk(child, visit, depth + 1);
}

export class Draft {
  readonly root: DraftNode;
  /** By the label or path that they stand for. */
  readonly placeholders = new Map<string, DraftNode>();
  readonly references: Reference[] = [];
  readonly notes: Notes;
  /** A label may have two nodes for a while, if one is deleted later. */
  readonly labelled = new Map<string, Set<DraftNode>>();
  /** Those given in the file being read. An overlay's own hide the base tree's. */
  private readonly ownLabels = new Set<string>();
  private bound = 0;
  private nodes = 0;
  private values = 0;

  constructor(file: string, notes: Notes) {
    this.notes = notes;
    this.root = this.create('', undefined, { file });
  }

  private create(
    name: string,
    parent: DraftNode | undefined,
    at: Position,
    isPlaceholder = false,
  ): DraftNode {
    checkLimit('nodes', ++this.nodes, at);
    return {
      name,
      path: '',
      parent,
      children: new Map(),
      properties: new Map(),
      labels: [],
      at,
      isPlaceholder,
      isDeleted: false,
      omitsIfUnused: false,
      mergedInto: undefined,
    };
  }

  countValue(at: Position): void {
    checkLimit('values', ++this.values, at);
  }

  refer(reference: Reference): void {
    this.countValue(reference.at);
    this.references.push(reference);
  }

  childOf(parent: DraftNode, name: string, at: Position): DraftNode {
    let child = parent.children.get(name);
    if (!child) parent.children.set(name, (child = this.create(name, parent, at)));
    return child;
  }

  label(node: DraftNode, label: string, at: Position): void {
    this.countValue(at);
    const nodes = (this.ownLabels.has(label) && this.labelled.get(label)) || new Set();
    if (!nodes.has(node)) node.labels.push(label);
    this.labelled.set(label, nodes.add(node));
    this.ownLabels.add(label);
  }

  find(to: string): DraftNode | undefined {
    const [label = '', ...names] = to.split('/');
    let node = label ? this.nodeLabelled(label) : this.root;
    for (const name of names) if (name) node = node?.children.get(name);
    return node;
  }

  private nodeLabelled(label: string): DraftNode | undefined {
    const nodes = this.labelled.get(label);
    for (const node of nodes ?? []) {
      if (!survivorOf(node).isDeleted) return survivorOf(node);
      nodes!.delete(node);
    }
    return undefined;
  }

  /** The node, or else its placeholder. */
  need(to: string, at: Position): DraftNode {
    const found = this.find(to) ?? this.placeholders.get(to);
    if (found && !found.isDeleted) return found;
    const isPath = to.includes('/');
    const node = this.create(to.slice(to.lastIndexOf('/') + 1), undefined, at, true);
    if (!isPath) node.labels.push(to);
    this.placeholders.set(to, node);
    return node;
  }

  delete(node: DraftNode | undefined): void {
    if (!node) return;
    if (node === this.root) {
      for (const child of node.children.values()) this.delete(child);
      return node.properties.clear();
    }
    node.parent?.children.delete(node.name);
    walk(node, (below) => (below.isDeleted = true));
  }

  /** Lays one node over another. It does nothing, and says so, if the target lies within the node. */
  graft(from: DraftNode, into: DraftNode): boolean {
    let depth = 0;
    for (let above: DraftNode | undefined = into; above; above = above.parent) {
      if (above === from) return false;
      checkLimit('depth', depth++, from.at);
    }
    from.parent?.children.delete(from.name);
    this.merge(from, into, depth);
    return true;
  }

  private merge(from: DraftNode, into: DraftNode, depth: number): void {
    checkLimit('depth', depth - 1, from.at);
    from.mergedInto = into;
    for (const label of from.labels) {
      this.countValue(from.at);
      into.labels.push(label);
    }
    for (const [name, property] of from.properties) {
      this.countValue(from.at);
      into.properties.set(name, property);
    }
    for (const [name, child] of from.children) {
      this.countValue(from.at);
      const there = into.children.get(name);
      if (there) this.merge(child, there, depth + 1);
      else into.children.set(name, Object.assign(child, { parent: into }));
    }
  }

  /** Binds the references of the file just read, before another can give their labels a new meaning. */
  bind(): void {
    for (; this.bound < this.references.length; this.bound++) {
      const reference = this.references[this.bound]!;
      if (typeof reference.to === 'string') reference.to = this.find(reference.to) ?? reference.to;
    }
    for (const label of this.ownLabels) {
      const nodes = [...this.labelled.get(label)!].map(survivorOf).filter(({ isDeleted }) => !isDeleted);
      const second = nodes.find((node) => node !== nodes[0]);
      if (!second) continue;
      const why = `References go to the first, ${quote(nodes[0]!.name)}. dtc refuses such a tree.`;
      this.notes.add('warning', second.at, `Two nodes have the label ${quote(label)}`, 'Rename one.', why);
    }
    this.ownLabels.clear();
  }
}
