// The PWM that sets a regulator's voltage. The rail itself is made with the other regulators.
import { numberOf, numbersOf, pwmsOf } from '../../query';
import type { TreeNode } from '../../tree';
import { powerSequences, type Driver } from '../builder';
import { assumed, disable, dutyText, enable, fromDriver, fromTree, type Origin } from '../origins';
import { levelOf, pairsOf, rangeOf, voltageText } from '../voltage';

function dutyOf(node: TreeNode): [string, Origin] {
  const microvolts = levelOf(node)?.microvolts ?? 0;
  const at = `at ${voltageText(microvolts)}`;
  const percent = pairsOf(node, 'voltage-table').find(([level]) => level === microvolts)?.[1];
  if (percent !== undefined && percent <= 100)
    return [`${percent} %`, fromTree('duty', node, 'voltage-table', at)];
  const [least = 0, greatest = 0] = rangeOf(node);
  const unit = numberOf(node, 'pwm-dutycycle-unit') ?? 100;
  const [first = 0, last = 100] = numbersOf(node, 'pwm-dutycycle-range');
  const duty = Math.round(first + ((last - first) * (microvolts - least)) / (greatest - least));
  if (least === 0 || unit === 0 || !(duty >= 0 && duty <= unit))
    return ['50 %', assumed('duty', 'The tree does not say which duty gives this voltage.')];
  return [
    dutyText(duty, unit),
    fromDriver(
      'duty',
      `pwm-regulator maps its range of voltages onto ${first}/${unit} to ${last}/${unit}; this is ${at}.`,
    ),
  ];
}

export const pwmRegulator: Driver = (builder, node) => {
  const [specifier] = pwmsOf(builder.tree, node);
  if (!specifier) return builder.notModelled(node, 'pwm-regulator without pwms: only its rail is there');
  const { name, resource } = builder.pwm(node, specifier);
  const [duty, origin] = dutyOf(node);
  resource.duty = duty;
  resource.origins.push(origin);
  const rail = builder.regulators.of(node);
  if (rail.alwaysOn || rail.bootOn) {
    resource.leftRunning = { frequency: resource.frequency, duty };
    resource.origins.push(
      assumed('leftRunning', 'Its rail is on from boot, so the PWM runs from the start.'),
    );
  }
  builder.notModelled(node, 'how its voltage follows the duty of its PWM');
  builder.device(node, {
    name: `${rail.name}_control`,
    sequences: powerSequences(
      [...enable(name), ...enable(rail.name)],
      // Linux never disables an always-on regulator, so its PWM runs on.
      [...disable(rail.name), ...(rail.alwaysOn ? [] : disable(name))],
    ),
    origins: [fromDriver('sequences', 'pwm-regulator runs its PWM while the rail is enabled.')],
  });
};
