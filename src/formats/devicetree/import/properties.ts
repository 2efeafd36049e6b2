// Which of a node's properties ask something of another node.
import { cellsOf, isEnabled, targetOf } from '../query';
import type { Tree, TreeNode } from '../tree';

/** An empty one, such as a boolean whose name happens to end so, names nothing. */
export const suppliesOf = (node: TreeNode) =>
  [...node.properties.keys()].filter((name) => name.endsWith('-supply') && cellsOf(node, name).length > 0);

export const gpioPropertiesOf = (node: TreeNode) =>
  [...node.properties.keys()].filter((name) => /(^|[-,])gpios?$/.test(name) && !/(^|,)nr-gpios$/.test(name));

/** Nodes such as `__symbols__` and `aliases` hold names, not hardware. */
function isHardware(node: TreeNode): boolean {
  for (let at: TreeNode | undefined = node; at; at = at.parent)
    if (/^(__(symbols|fixups|local_fixups|overrides|dormant)__|aliases)$/.test(at.name)) return false;
  return true;
}

export const hardwareOf = (tree: Tree) => tree.nodes.filter(isHardware);

/** For each node, the enabled nodes that name it as a supply. */
export function consumersBySupply(tree: Tree, nodes: readonly TreeNode[]): Map<TreeNode, TreeNode[]> {
  const consumers = new Map<TreeNode, TreeNode[]>();
  for (const node of nodes) {
    for (const property of suppliesOf(node)) {
      const supply = isEnabled(node) && targetOf(tree, node, property);
      if (!supply) continue;
      if (!consumers.has(supply)) consumers.set(supply, []);
      consumers.get(supply)!.push(node);
    }
  }
  return consumers;
}
