// Any other node with supplies, control lines, PWMs or domains. Its driver is not known, so the order is the usual one.
import type { StepSpec } from '../../../../core/power/schema';
import { US } from '../../../../core/trace/time';
import { compatiblesOf, gpiosOf, has, pwmsOf } from '../../query';
import type { TreeNode } from '../../tree';
import { powerSequences, type Builder, type Driver } from '../builder';
import { assumed, disable, enable, treeWait } from '../origins';
import { gpioPropertiesOf, suppliesOf } from '../properties';

const ENABLE = /(^|[-,])(enable|en|power|pwren)-gpios?$/;
/** Lines that keep the device off while they are active. */
const HOLD = /(^|[-,])(reset|rst|perst|powerdown|pwdn|shutdown|standby)-gpios?$/;

/** Broadcom's Bluetooth chips run while their "shutdown" line is active. */
const isEnableLine = (node: TreeNode, property: string) =>
  ENABLE.test(property) ||
  (property.startsWith('shutdown-') &&
    compatiblesOf(node).some((name) => /^(brcm|cypress|infineon),.*-bt$/.test(name)));

/** The steps for a node's enable lines, and for those that hold it in reset or powered down. */
export function controlLines(builder: Builder, node: TreeNode) {
  const properties = gpioPropertiesOf(node);
  const linesOf = (names: string[], startsActive: boolean) =>
    names.flatMap((name) =>
      gpiosOf(builder.tree, node, name).map((gpio) => builder.gpio(node, name, gpio, { startsActive })),
    );
  const enables = linesOf(
    properties.filter((name) => isEnableLine(node, name)),
    false,
  );
  const holds = linesOf(
    properties.filter((name) => HOLD.test(name) && !isEnableLine(node, name)),
    true,
  );
  return { enables, holds };
}

export const genericDevice: Driver = (builder, node) => {
  const { enables, holds } = controlLines(builder, node);
  const supplies = suppliesOf(node).flatMap((property) => builder.supply(node, property) ?? []);
  const pwms = pwmsOf(builder.tree, node).map((pwm) => builder.pwm(node, pwm));
  const up: StepSpec[] = [
    ...supplies.flatMap(enable),
    ...pwms.flatMap(({ name }) => enable(name)),
    ...enables.map(({ on }) => on),
    ...(holds.length > 0 ? treeWait(node, 'reset-assert-us', US) : []),
    ...holds.map(({ off }) => off),
    ...(holds.length > 0 ? treeWait(node, 'reset-deassert-us', US) : []),
  ];
  if (up.length === 0 && !has(node, 'power-domains')) return;
  const down = [
    ...holds.toReversed().map(({ on }) => on),
    ...enables.toReversed().map(({ off }) => off),
    ...pwms.toReversed().flatMap(({ name }) => disable(name)),
    ...supplies.toReversed().flatMap(disable),
  ];
  for (const { resource } of pwms) resource.origins.push(assumed('duty', 'Its driver is not known.'));
  if (pwms.length > 0)
    builder.notModelled(node, `what ${compatiblesOf(node)[0] ?? 'its driver'} does with its PWM`);
  builder.device(node, {
    sequences: powerSequences(up, down),
    origins: [
      assumed(
        'sequences',
        'Its driver is not modelled. This is the usual order, without the waits that the driver may add: supplies, enable lines, then out of reset.',
      ),
    ],
  });
};
