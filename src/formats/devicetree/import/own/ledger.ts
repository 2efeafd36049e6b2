// Keeps track of what has been read of a tree, so that no edit is passed over in silence.
import type { PowerProject } from '../../../../core/power/schema';
import type { Fault, Problem } from '../../../../core/problem';
import { likely } from '../../../likely';
import { cellsOf, has, isEnabled, stringsOf } from '../../query';
import type { Tree, TreeNode } from '../../tree';
import { VENDOR } from '../../write/bindings';

type Imported = NonNullable<PowerProject['imported']>;

/** These say how to read a tree, and nothing about power. */
const STRUCTURE = /^(#|__|(linux,)?phandle$|compatible$|status$|reg$|ranges$|gpio-controller$)/;

export class Ledger {
  readonly errors: Problem[] = [];
  private readonly findings: Imported['findings'] = [];
  private readonly asked = new Map<TreeNode, Set<string>>();

  constructor(readonly tree: Tree) {}

  /** Notes that the node is read, with these of its properties. */
  use(node: TreeNode, ...properties: string[]): void {
    const asked = this.asked.get(node) ?? new Set();
    for (const property of properties) asked.add(property);
    this.asked.set(node, asked);
  }

  isUsed(node: TreeNode, property: string): boolean {
    return this.asked.get(node)?.has(property) ?? false;
  }

  has(node: TreeNode, property: string): boolean {
    this.use(node, property);
    return has(node, property);
  }

  texts(node: TreeNode, property: string): string[] | undefined {
    if (!this.has(node, property)) return undefined;
    const texts = stringsOf(node, property);
    if (texts.length === 0 && cellsOf(node, property, 8).length > 0) {
      const remedy = 'Put it in double quotes, with its unit if it has one, like "5 ms".';
      this.error(node, property, { message: `${property} is not text`, remedy });
    }
    return texts;
  }

  text(node: TreeNode, property: string): string | undefined {
    const texts = this.texts(node, property);
    if (texts && (texts.length > 1 || cellsOf(node, property, 8).length === 0))
      this.error(node, property, {
        message: `${property} takes one string`,
        remedy: 'Give it one, or remove it.',
      });
    return texts?.[0];
  }

  numbers(node: TreeNode, property: string, count?: 1): number[] | undefined {
    if (!this.has(node, property)) return undefined;
    const cells = cellsOf(node, property);
    const isText = node.properties.get(property)!.values.some(({ type }) => type === 'string');
    if (
      !isText &&
      cells.length === (count ?? (cells.length || 1)) &&
      cells.every((cell) => typeof cell === 'number')
    )
      return cells;
    return this.error(node, property, {
      message: `${property} is not ${count ? 'one known number' : 'a list of known numbers'}`,
      remedy: `Write it like ${property} = <${count ? 10 : '0 10 20'}>.`,
    });
  }

  error(node: TreeNode, property: string | undefined, fault: Fault): undefined {
    this.errors.push({
      severity: 'error',
      ...fault,
      place: { label: node.path, ...placeOf(node, property) },
    });
  }

  report(
    severity: 'warning' | 'note',
    node: TreeNode,
    property: string | undefined,
    fault: Fault,
  ): undefined {
    const { file, line } = placeOf(node, property);
    this.findings.push({ severity, ...fault, node: node.path, file, line });
  }

  /** Tells of all that nothing asked for. */
  close(): Imported {
    const notModelled: Imported['notModelled'] = [];
    for (const node of this.tree.nodes) {
      const asked = this.asked.get(node);
      const left = [...node.properties.keys()].filter((name) => !asked?.has(name) && !STRUCTURE.test(name));
      if (/^\/(__|aliases|chosen)/.test(node.path)) continue;
      if (!isEnabled(node)) {
        if (!node.parent || isEnabled(node.parent))
          notModelled.push({ node: node.path, what: 'It is disabled' });
      } else if (!asked) {
        const what = stringsOf(node, 'compatible')[0] ?? left.join(', ');
        if (what) notModelled.push({ node: node.path, what });
      } else {
        for (const name of left) {
          const meant = likely(
            name,
            [...asked].filter((other) => !has(node, other)),
          );
          if (!meant && !name.startsWith(VENDOR) && !node.path.startsWith('/tickscope')) {
            notModelled.push({ node: node.path, what: name });
            continue;
          }
          const remedy = meant ? `Did you mean ${meant}?` : 'Remove it.';
          this.report('warning', node, name, { message: `${name} means nothing here`, remedy });
        }
      }
    }
    return { findings: this.findings, notModelled };
  }
}

const placeOf = (node: TreeNode, property = '') => (node.properties.get(property) ?? node).at;
