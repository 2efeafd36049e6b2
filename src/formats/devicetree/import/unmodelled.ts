// What a tree says about power that no driver has looked at.
import { cellsOf, compatiblesOf, has, isEnabled } from '../query';
import type { Builder } from './builder';
import { driverOf } from './drivers';
import { isFixed, isGpioRegulator } from './regulators';

const COMPATIBLES = new Map([
  ['gpio-poweroff', 'switching the whole board off'],
  ['gpio-restart', 'restarting the whole board'],
  ['gpio-gate-clock', 'the line that gates this clock'],
  ['gpio-fan', 'a fan that is switched by GPIOs'],
  ['vctrl-regulator', 'how its voltage follows its control supply'],
  ['regulator-fixed-clock', 'the clock that switches this regulator'],
  ['regulator-fixed-domain', 'the domain that switches this regulator'],
]);

/** Properties that hold one figure which is of no use unless it is known. */
const FIGURE = /^regulator-.*(microvolt|ramp-delay)$|(delay|assert|duration)-[mu]s$/;

export function listUnmodelled(builder: Builder): void {
  for (const node of builder.nodes) {
    const compatibles = compatiblesOf(node);
    if (!isEnabled(node)) {
      if (driverOf(node) || isFixed(node) || isGpioRegulator(node))
        builder.notModelled(node, `${compatibles[0] ?? 'the node'} is disabled`);
      continue;
    }
    for (const name of compatibles)
      if (COMPATIBLES.has(name)) builder.notModelled(node, `${name}: ${COMPATIBLES.get(name)}`);
    if (has(node, 'gpio-hog'))
      builder.notModelled(node, 'gpio-hog: a line that is held at one level from boot');
    if (!builder.taken.has(node)) continue;
    for (const property of node.properties.keys()) {
      const [cell] = FIGURE.test(property) ? cellsOf(node, property) : [];
      if (typeof cell !== 'object' || !('unknown' in cell)) continue;
      builder.report('warning', node, property, {
        message: `${property} is left out, since the value of ${cell.unknown} is not known`,
        remedy: 'Add the file that defines it, or write the number.',
      });
    }
  }
}
