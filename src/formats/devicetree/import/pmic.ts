// Which input of a PMIC feeds each of its regulators. Only the driver knows, so this goes by a table, or by names.
import { compatiblesOf, has, stringOf } from '../query';
import type { TreeNode } from '../tree';
import { assumed, fromDriver, type Origin } from './origins';
import { suppliesOf } from './properties';

/** For each kind of regulator, the inputs of its first, second and further ones. */
type Inputs = Readonly<Record<string, string>>;

const RK809: Inputs = {
  dcdc: 'vcc1 vcc2 vcc3 vcc4 vcc9',
  ldo: 'vcc5 vcc5 vcc5 vcc6 vcc6 vcc6 vcc7 vcc7 vcc7',
  switch: 'vcc9 vcc8',
};

const INPUTS = new Map<string, Inputs>([
  ['rockchip,rk805', { dcdc: 'vcc1 vcc2 vcc3 vcc4', ldo: 'vcc5 vcc5 vcc6' }],
  [
    'rockchip,rk806',
    {
      dcdc: 'vcc1 vcc2 vcc3 vcc4 vcc5 vcc6 vcc7 vcc8 vcc9 vcc10',
      pldo: 'vcc11 vcc11 vcc11 vcc12 vcc12 vcca',
      nldo: 'vcc13 vcc13 vcc13 vcc14 vcc14',
    },
  ],
  [
    'rockchip,rk808',
    { dcdc: 'vcc1 vcc2 vcc3 vcc4', ldo: 'vcc6 vcc6 vcc7 vcc9 vcc9 vcc10 vcc7 vcc11', switch: 'vcc8 vcc12' },
  ],
  ['rockchip,rk809', RK809],
  ['rockchip,rk817', RK809],
]);

/** Whether an input such as "vdd-l1-l8", "vinldo678", "vin-sm0" or "aldoin" names the regulator. */
function names(input: string, kind: string, number: string): boolean {
  const words = input.split(/[-_]/).map((word) => word.replace(/^(p?vin|in|vdd|vcc)(?=[a-z])|in$/, ''));
  if (words.includes(kind + number) || (words.length === 1 && words[0] === kind)) return true;
  if (/^(ldo|smps)$/.test(kind) && words.includes(kind[0] + number)) return true;
  // A run of rising digits lists several regulators.
  return words.some((word) => {
    const digits = word.startsWith(kind) ? word.slice(kind.length) : '';
    return number.length === 1 && /^0?1?2?3?4?5?6?7?8?9?$/.test(digits) && digits.includes(number);
  });
}

/** The node that holds the inputs: the one above the regulator, or the one above that. */
export function pmicOf({ parent }: TreeNode): TreeNode | undefined {
  const isGroup = parent && /regulators/.test(parent.name) && suppliesOf(parent).length === 0;
  const pmic = isGroup ? parent.parent : parent;
  return pmic?.parent || pmic?.isPlaceholder ? pmic : undefined;
}

export function inputOf(
  pmic: TreeNode,
  inputs: readonly string[],
  regulator: TreeNode,
): { property: string; origin: Origin } | undefined {
  const id = (stringOf(regulator, 'regulator-compatible') ?? regulator.name).toLowerCase();
  const [, kind = id, number = ''] = /^([a-z]+?)(?:[-_]?reg)?[-_]?(\d+)$/.exec(id) ?? [];
  const compatible = compatiblesOf(pmic).find((name) => INPUTS.has(name));
  if (compatible) {
    const row = Object.entries(INPUTS.get(compatible)!).find(([name]) => name === kind)?.[1];
    const property = `${row?.split(' ')[Number(number) - 1]}-supply`;
    if (!has(pmic, property)) return undefined;
    return {
      property,
      origin: fromDriver('supply', `${compatible} feeds ${regulator.name} from ${property}.`),
    };
  }
  const stem = (property: string) => property.slice(0, -'-supply'.length).toLowerCase();
  const exact = inputs.find((input) =>
    stem(input)
      .split(/[-_]/)
      .includes(kind + number),
  );
  const named = exact ?? inputs.find((input) => names(stem(input), kind, number));
  if (named)
    return { property: named, origin: assumed('supply', `The name of ${named} says that it feeds ${id}.`) };
  const [only] = inputs;
  if (inputs.length > 1 || !only || !/^(p?vin|in|vcc|vdd|v?sys|vbat)$/.test(stem(only))) return undefined;
  return { property: only, origin: assumed('supply', `${only} is the only input of ${pmic.path}.`) };
}
