// Turns a draft into a tree: gives every reference its node, and every node its path.
import { quote } from '../../../core/problem';
import { cellsOf, isText, nodeOf, numberOf, specifiersOf } from '../query';
import type { Tree, TreeNode } from '../tree';
import { referenceText, survivorOf, walk, type Draft, type DraftNode } from './draft';
import { checkLimit } from './limits';
import type { Notes } from './notes';

/** The links that bear on power, each with the property that gives its count of cells. */
const LINK = /^(?:(pwms)|(power-domains)|((?!n(?:r|um)-)(?:[^,]*-)?gpios?)|.*-supply|mmc-pwrseq|backlight)$/;
const COUNT_NAMES = ['#pwm-cells', '#power-domain-cells', '#gpio-cells'];

export const phandleOf = (node: TreeNode) =>
  node.properties.has('phandle') || node.properties.has('linux,phandle')
    ? (numberOf(node, 'phandle') ?? numberOf(node, 'linux,phandle'))
    : undefined;

/** Gives the placeholders for phandles that no node has, and warns of entries of the wrong length. */
function checkLinks(tree: Tree, notes: Notes): Set<TreeNode> {
  const strangers = new Set<TreeNode>();
  const meet = (provider: TreeNode, node: TreeNode, name: string) => {
    if (!provider.isPlaceholder || 'isDeleted' in provider) return;
    const { at } = node.properties.get(name)!;
    checkLimit('nodes', strangers.add(provider).size, at);
    if (provider.name.startsWith('phandle_0x')) notes.lacks('phandle', provider.path, at);
  };
  for (const node of tree.nodes) {
    // A hog's GPIOs have no controller before them, and these two nodes hold paths.
    if (node.properties.has('gpio-hog') || /^\/(?:aliases|chosen)$/.test(node.path)) continue;
    for (const [name, { at }] of node.properties) {
      const match = LINK.exec(name);
      if (!match) continue;
      const cells = cellsOf(node, name);
      checkLimit('nodes', cells.length, at);
      const countName = COUNT_NAMES.find((_, index) => match[index + 1]);
      if (isText(tree, cells[0])) {
        const remedy = 'Refer to a node by its label, as in <&label>.';
        if (name !== 'gpio')
          notes.add('warning', at, `${name} of ${node.path} is text, and is ignored`, remedy);
        continue;
      }
      if (!countName) {
        if (cells.length === 1 && cells[0]) meet(nodeOf(tree, cells[0]), node, name);
        continue;
      }
      for (const { provider, written, cells: taken } of specifiersOf(tree, node, name, countName)) {
        meet(provider, node, name);
        const wanted = numberOf(provider, countName) ?? written;
        // A macro that is not known may stand for several cells.
        if (wanted === written || taken.some((cell) => typeof cell === 'object')) continue;
        const message = `${name} of ${node.path} gives ${written} cell${written === 1 ? '' : 's'} where ${provider.path} takes ${wanted}`;
        notes.add(
          'warning',
          at,
          message,
          `Write as many cells after the reference as its ${countName} says.`,
        );
      }
    }
  }
  return strangers;
}

export function finish(draft: Draft): Tree {
  const { root, placeholders, notes } = draft;
  // Pasted pieces come in any order, so a node may be changed before it is defined.
  for (const [to, placeholder] of placeholders) {
    const node = draft.find(to);
    if (placeholder.isDeleted || (node && draft.graft(placeholder, node))) placeholders.delete(to);
  }

  const tops = () => [root, ...placeholders.values()];
  const alive = new Set<unknown>();
  if (draft.references.length > 0)
    for (const top of tops()) walk(top, (node) => node.properties.forEach(({ values }) => alive.add(values)));
  const uses = draft.references
    .filter(({ owner }) => alive.has(owner))
    .map(({ to, at, fill }) => {
      const node = typeof to === 'string' ? draft.need(to, at) : survivorOf(to);
      return { fill, node: node.isDeleted ? draft.need(node.labels[0] ?? node.name, at) : node };
    });
  const used = new Set(uses.map(({ node }) => node));

  const nodes: DraftNode[] = [];
  const byPhandle = new Map<number, TreeNode>();
  root.path = '/';
  for (const [to, placeholder] of placeholders) {
    placeholder.path = referenceText(to);
    if (!draft.labelled.has(to) || draft.find(to)) notes.lacks('label', placeholder.path, placeholder.at);
    else {
      const message = `The node ${quote(placeholder.path)} is used, but has been deleted`;
      notes.add('warning', placeholder.at, message, 'Remove this use, or the /delete-node/.');
    }
  }
  const omitted: DraftNode[] = [];
  for (const top of tops()) {
    walk(top, (node) => {
      const { parent } = node;
      if (parent) node.path = `${parent === root ? '' : parent.path}/${node.name}`;
      if (node.labels.length > 1) node.labels = [...new Set(node.labels)];
      if (parent && node.omitsIfUnused && !used.has(node)) omitted.push(node);
      nodes.push(node);
    });
  }
  for (const node of omitted) if (!node.isDeleted) draft.delete(node);
  for (const { node, fill } of uses) fill(node);

  const kept: TreeNode[] = nodes.filter(({ isDeleted }) => !isDeleted);
  for (const node of kept) {
    const phandle = phandleOf(node);
    if (phandle === undefined) continue;
    if (!byPhandle.has(phandle)) byPhandle.set(phandle, node);
    else {
      const message = `Two nodes have the phandle 0x${phandle.toString(16)}`;
      notes.add('warning', node.at, message, 'Give each its own.', 'References go to the first.');
    }
  }
  const tree = { root, nodes: kept, byPhandle, problems: notes.problems };
  for (const stranger of checkLinks(tree, notes)) kept.push(stranger);
  return Object.assign(tree, { problems: notes.problems });
}
