import type { ResourceSpec } from '../../../core/power/schema';
import { frequencyOf, reach, readChannel } from '../../../core/pwm/channel';
import { outOfRange } from '../../../core/pwm/range';
import { ratio, toNumber } from '../../../core/ratio';
import { Reader } from '../../../core/reader';
import { formatPercent, formatSeconds } from '../../../core/units/format';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';

/** Every chip rounds; a period further off than this is another period. */
const TOLERANCE = 0.01;

/** Warns of a period that the chip of the PWM cannot make. */
export function checkPeriod(
  builder: Builder,
  node: TreeNode,
  resource: ResourceSpec & { type: 'pwm' },
  periodNs: number,
): void {
  const channel = readChannel(new Reader(() => resource.name), resource, []);
  if (!channel) return;
  const request = { frequency: ratio(1e9, periodNs), duty: ratio(1, 2) };
  const message = `The chip ${channel.chip.name} cannot make a period of ${periodNs} ns`;
  const ticks = reach(channel, request);
  if (!ticks) {
    const { message: range, why, remedy } = outOfRange(channel, request);
    return builder.report('warning', node, 'pwms', { message, why: `${range}. ${why}`, remedy });
  }
  const seconds = 1 / toNumber(frequencyOf(channel, ticks));
  const error = Math.abs((seconds * 1e9) / periodNs - 1);
  if (error <= TOLERANCE) return;
  builder.report('warning', node, 'pwms', {
    message,
    why: `On the ${resource.clock} clock it makes ${formatSeconds(seconds)}, which is ${formatPercent(error, 1)} off.`,
    remedy: 'Use a faster clock, or a period that is a whole number of its ticks.',
  });
}
