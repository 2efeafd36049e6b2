// Finds the step sequences of a node, in any of the five syntaxes.
import type { Fault } from '../../../../core/problem';
import { has } from '../../query';
import type { TreeNode } from '../../tree';
import { mixedSteps } from './mixed';
import { nodeStep } from './nodes';
import type { Owner, TreeStep } from './step';

export interface TreeSequence {
  /** "power-on" and "power-off", or the name of its node under `power-sequences`. */
  readonly name: string;
  /** Its own, or its owner's if it is a property. */
  readonly node: TreeNode;
  readonly steps: readonly TreeStep[];
  readonly misnumbered?: Fault;
}

const PAIR = ['power-on', 'power-off'];

/** What a device runs when it is powered, by the binding's name for it. */
export const DEVICE_SEQUENCES: ReadonlyMap<string, string> = new Map([
  ['power-on', 'power-up'],
  ['power-off', 'power-down'],
]);

export const hasStepSequences = (node: TreeNode) =>
  node.children.has('power-sequences') ||
  PAIR.some((name) => has(node, `${name}-sequence`) || node.children.has(`${name}-sequence`));

/** The number in a step's name is its place, wherever it stands in the source. */
function nodeSequence(owner: Owner, name: string, node: TreeNode): TreeSequence {
  let last = -1;
  const placed = [...node.children.values()].map((child) => {
    const [, decimal, address] = /^step(\d+)$|@([\da-f]+)$/i.exec(child.name) ?? [];
    // Hexadecimal keeps the order of addresses that were meant as decimal too.
    if (decimal ?? address) last = parseInt(decimal ?? address!, decimal ? 10 : 16);
    return { child, place: last, isAddressed: address !== undefined };
  });
  placed.sort((a, b) => a.place - b.place);
  const odd = placed.findIndex(
    ({ child, isAddressed }, index) => !isAddressed && child.name !== `step${index}`,
  );
  const steps = placed.map(({ child }) => nodeStep(owner, child));
  if (odd < 0) return { name, node, steps };
  const misnumbered = {
    message: `${node.name} has ${placed[odd]!.child.name} where step${odd} is due`,
    why: 'The binding numbers steps from step0 without gaps. Here they all run, in the order of their numbers.',
    remedy: 'Renumber the steps.',
  };
  return { name, node, steps, misnumbered };
}

export function stepSequencesOf(owner: Owner): TreeSequence[] {
  const { node } = owner;
  const paired = PAIR.flatMap((name) => {
    const key = `${name}-sequence`;
    const child = node.children.get(key);
    if (child) return [nodeSequence(owner, name, child)];
    return has(node, key)
      ? [{ name, node, steps: mixedSteps(owner, key).map((step) => ({ ...step, node })) }]
      : [];
  });
  const named = [...(node.children.get('power-sequences')?.children.values() ?? [])];
  return [...named.map((child) => nodeSequence(owner, child.name, child)), ...paired];
}
