// The voltage of a regulator, which a tree often gives only as a range, or not at all.
import { nameOf, numberOf, numbersOf, stringOf } from '../query';
import type { TreeNode } from '../tree';
import { assumed, fromTree, type Origin } from './origins';

export interface Level {
  readonly microvolts: number;
  readonly origin: Origin;
}

export const voltageText = (microvolts: number) => `${microvolts / 1e6} V`;

/** What a project can hold: 1 mV to 1000 V. */
const usable = (microvolts = 0) => (microvolts >= 1e3 && microvolts <= 1e9 ? microvolts : undefined);

export const rangeOf = (node: TreeNode) =>
  ['min', 'max'].map((end) => usable(numberOf(node, `regulator-${end}-microvolt`)));

/** The pairs of a property such as `states`. */
export function pairsOf(node: TreeNode, property: string): [number, number][] {
  const cells = numbersOf(node, property);
  return cells.flatMap((cell, at) => (at % 2 === 1 && usable(cells[at - 1]) ? [[cells[at - 1]!, cell]] : []));
}

function selectedLevel(node: TreeNode): Level | undefined {
  const state = numbersOf(node, 'gpios-states').reduce(
    (bits, high, line) => bits | (high ? 1 << line : 0),
    0,
  );
  const [microvolts] = pairsOf(node, 'states').find(([, bits]) => bits === state) ?? [];
  if (microvolts === undefined) return undefined;
  return { microvolts, origin: fromTree('voltage', node, 'states', 'the state that its lines start in') };
}

/** "vcc3v3", "vreg_1p8" and "5v" say their voltage. */
function namedLevel(node: TreeNode): Level | undefined {
  const name = stringOf(node, 'regulator-name') ?? nameOf(node);
  const [, whole, fraction = ''] = /(?<![\d.])(\d\d?)(?:[vp](\d{1,3})|v)(?![\da-z])/i.exec(name) ?? [];
  const microvolts = usable(Math.round(Number(`${whole}.${fraction}`) * 1e6));
  return microvolts ? { microvolts, origin: assumed('voltage', 'Read from its name.') } : undefined;
}

export function levelOf(node: TreeNode): Level | undefined {
  const given = (property: string) => {
    const microvolts = usable(numberOf(node, property));
    return microvolts ? { microvolts, origin: fromTree('voltage', node, property) } : undefined;
  };
  const [least, greatest] = rangeOf(node);
  const start = given('regulator-init-microvolt') ?? selectedLevel(node);
  if (start) return start;
  if (!least || !greatest || least === greatest)
    return given('regulator-min-microvolt') ?? given('regulator-max-microvolt') ?? namedLevel(node);
  const range = `${voltageText(least)} to ${voltageText(greatest)}`;
  // At either end of its range, the PWM of a PWM regulator would stand still.
  if (node.properties.has('pwms')) {
    const table = pairsOf(node, 'voltage-table');
    const microvolts = table[table.length >> 1]?.[0] ?? Math.round((least + greatest) / 2);
    return { microvolts, origin: assumed('voltage', `The middle of its range, ${range}.`) };
  }
  return { microvolts: greatest, origin: assumed('voltage', `The top of its range, ${range}.`) };
}
