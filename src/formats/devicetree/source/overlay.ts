// Applies the nodes by which a compiled or old-style overlay says what it changes, and takes them out of the tree.
import { quote } from '../../../core/problem';
import { cellsOf, numbersOf, stringOf, stringsOf } from '../query';
import type { Cell, Position } from '../tree';
import { survivorOf, walk, type Draft, type DraftNode, type Reference } from './draft';
import { phandleOf } from './finish';
import { Refusal } from './limits';

/** By the values of the property that they are in. */
type References = Map<unknown, Reference>;

function phandlesIn(tops: Iterable<DraftNode>): Map<Cell | undefined, DraftNode> {
  const nodes = new Map<Cell | undefined, DraftNode>();
  for (const top of tops) walk(top, (node) => nodes.set(phandleOf(node), node));
  nodes.delete(undefined);
  return nodes;
}

/** Turns the cells that the tables of fixups list into references, as if they had been source. */
function fixUp(draft: Draft, fragments: DraftNode[], outer?: DraftNode, local?: DraftNode): void {
  const own = phandlesIn(fragments);
  const opened = new Map<unknown, Cell[]>();

  function fix(
    node: DraftNode | undefined,
    name: string,
    offset: number,
    at: Position,
    label?: string,
  ): void {
    const property = node?.properties.get(name);
    const cells = opened.get(property) ?? (node ? cellsOf(node, name) : []);
    const to = label ?? own.get(cells[offset / 4]);
    if (!node || !property || cells[offset / 4] === undefined || !to) {
      const remedy = 'Compile the overlay again with dtc -@, or give its source.';
      throw new Refusal(at, `The overlay's fixup for ${quote(name)} points at no reference`, remedy);
    }
    if (!opened.has(property)) {
      const asCells = { values: [{ type: 'cells', bits: 32, cells }], at: property.at } as const;
      node.properties.set(name, asCells);
      opened.set(asCells, cells);
    }
    const owner = node.properties.get(name)!.values;
    draft.refer({ to, at: property.at, owner, fill: (target) => (cells[offset / 4] = target) });
  }

  function fixLocal(table: DraftNode, node: DraftNode | undefined): void {
    if (!node) return;
    for (const [name, { at }] of table.properties)
      for (const offset of numbersOf(table, name)) fix(node, name, offset, at);
    for (const [name, child] of table.children) fixLocal(child, node.children.get(name));
  }

  for (const [label, { at }] of outer?.properties ?? []) {
    for (const entry of stringsOf(outer!, label)) {
      const [path = '', name = '', offset] = entry.split(':');
      if (path !== '/__overrides__') fix(draft.find(path), name, Number(offset), at, label);
    }
  }
  if (local) fixLocal(local, draft.root);
  // They were numbered without regard to the base tree's.
  for (const { properties } of own.values())
    for (const name of ['phandle', 'linux,phandle']) properties.delete(name);
}

/** As a boot loader takes it, a target path may start with an alias and leave out unit addresses. */
function targetByPath(
  draft: Draft,
  fragment: DraftNode,
  references: References,
): DraftNode | string | undefined {
  const path = stringOf(fragment, 'target-path');
  if (path === undefined) return undefined;
  const [alias = '', ...names] = path.split('/');
  const aliases = draft.root.children.get('aliases');
  const start = alias
    ? (references.get(aliases?.properties.get(alias)?.values)?.to ??
      (aliases && stringOf(aliases, alias)) ??
      alias)
    : draft.root;
  let node = typeof start === 'string' ? draft.find(start) : survivorOf(start);
  for (const name of names) {
    if (!node || !name) continue;
    const { children } = node;
    node = children.get(name);
    for (const child of node ? [] : children.values()) {
      draft.countValue(fragment.at);
      if (child.name.startsWith(`${name}@`)) node ??= child;
    }
  }
  return node ?? path;
}

/** To be called after each file, since every overlay names its fragments alike. */
export function applyOverlay(draft: Draft): void {
  const { root, notes } = draft;
  const take = (name: string) => {
    const node = root.children.get(name);
    draft.delete(node);
    return node;
  };
  const [symbols, outer, local, overrides] = [
    '__symbols__',
    '__fixups__',
    '__local_fixups__',
    '__overrides__',
  ].map(take);
  for (const [label, { at }] of symbols?.properties ?? []) {
    const path = stringOf(symbols!, label);
    const node = path?.startsWith('/') ? draft.find(path) : undefined;
    if (node) draft.label(node, label, at);
  }
  if (overrides) {
    const message = 'The parameters in __overrides__ are left at their defaults';
    notes.add('note', overrides.at, message, 'To try another value, change the property that it sets.');
  }

  const fragments = [...root.children.values()].filter(
    ({ children }) => children.has('__overlay__') || children.has('__dormant__'),
  );
  if (fragments.length === 0) return;
  if (symbols || outer || local) fixUp(draft, fragments, outer, local);
  const references: References = new Map(draft.references.map((one) => [one.owner, one]));

  let byPhandle: Map<Cell | undefined, DraftNode> | undefined;
  function targetOf(fragment: DraftNode): DraftNode | undefined {
    const target = fragment.properties.get('target');
    const to = references.get(target?.values)?.to ?? targetByPath(draft, fragment, references);
    if (typeof to === 'string') return draft.need(to, target?.at ?? fragment.at);
    const [cell] = cellsOf(fragment, 'target');
    const node = to ?? (byPhandle ??= phandlesIn([root])).get(cell);
    if (node || cell === undefined) return node && survivorOf(node);
    return draft.need(
      typeof cell === 'object' ? fragment.name : `phandle_0x${cell.toString(16)}`,
      fragment.at,
    );
  }

  for (const fragment of fragments) {
    const body = fragment.children.get('__overlay__');
    const target = body && targetOf(fragment);
    if (!body) {
      const message = `${quote(fragment.name)} is dormant, and is left out`;
      notes.add('note', fragment.at, message, 'To apply it, rename its __dormant__ to __overlay__.');
    } else if (!target || !draft.graft(body, target)) {
      const remedy = 'Give it target = <&label> or target-path = "/path", for a node outside itself.';
      throw new Refusal(fragment.at, `${quote(fragment.name)} has no target`, remedy);
    }
  }
  for (const fragment of fragments) draft.delete(fragment);
}
