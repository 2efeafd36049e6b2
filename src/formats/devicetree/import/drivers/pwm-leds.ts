// Each LED is a device of its own, and so is each colour of a multicolour one.
import { LED_FULL } from '../../../../core/power/drivers/led';
import { has, isEnabled, nameOf, numberOf, stringOf } from '../../query';
import type { TreeNode } from '../../tree';
import type { Builder, Driver } from '../builder';
import { assumed, fromTree } from '../origins';
import { Settings } from './settings';

/** By the number in `color`. */
const COLORS = [undefined, 'red', 'green', 'blue', 'amber'] as const;

/** `group` holds what the colours of one LED share. */
function led(builder: Builder, node: TreeNode, group = node): void {
  const settings = new Settings(builder, node, 'pwm-leds');
  const pwm = settings.pwm();
  if (!pwm) return;
  const { resource } = pwm;
  const activeLow = settings.flag('activeLow', 'active-low');
  const color = COLORS[numberOf(node, 'color') ?? 0];
  const litWhen = Boolean(activeLow) === (resource.polarity === 'inversed') ? 'high' : 'low';
  resource.load = { type: 'led', litWhen, ...(color && { color }) };
  resource.origins.push(
    color ? fromTree('load', node, 'color') : assumed('load', 'An LED that is lit as the polarity says.'),
  );
  const trigger = stringOf(group, 'linux,default-trigger') ?? 'none';
  if (trigger !== 'none' && trigger !== 'default-on') builder.notModelled(group, `the trigger ${trigger}`);
  const lighter =
    trigger === 'default-on'
      ? 'linux,default-trigger'
      : stringOf(group, 'default-state') === 'on' && 'default-state';
  settings.device(
    {
      type: 'pwm-leds',
      pwm: pwm.name,
      maxBrightness: numberOf(group, 'max-brightness')
        ? settings.number('maxBrightness', 'max-brightness', group)
        : settings.usual('maxBrightness', `the greatest brightness is ${LED_FULL}.`),
      activeLow,
      defaultOn: lighter ? settings.from('defaultOn', lighter, true, group) : undefined,
    },
    node.labels[0] ?? (stringOf(node, 'label') || nameOf(node)),
  );
}

const childrenOf = (node: TreeNode) => [...node.children.values()].filter(isEnabled);

export const pwmLeds: Driver = (builder, node) => {
  for (const child of childrenOf(node)) {
    if (has(child, 'pwms') || child.children.size === 0) led(builder, child);
    else for (const color of childrenOf(child)) led(builder, color, child);
  }
};
