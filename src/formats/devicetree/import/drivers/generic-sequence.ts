// The generic power sequence that was proposed for hard-wired USB and MMC devices.
import { US } from '../../../../core/trace/time';
import { has, numberOf } from '../../query';
import type { Driver } from '../builder';
import { fromDriver, fromTree, timeText } from '../origins';
import { suppliesOf } from '../properties';

export const genericSequence: Driver = (builder, node) => {
  const clocks = builder.clocks(node);
  const [reset] = builder.lines(node, 'reset');
  const duration = numberOf(node, 'reset-duration-us');
  for (const property of suppliesOf(node))
    builder.notModelled(node, `${property}: the generic sequence switches no regulator`);
  builder.report('note', node, 'reset-duration-us', {
    message: 'reset-duration-us selects the generic power sequence',
    why: 'That was proposed for Linux and never merged: mainline ignores the property.',
    remedy: 'Remove the property to see what mainline does.',
  });
  builder.device(node, {
    ...(clocks.length > 0 && { clocks }),
    ...(reset && { resetLine: reset.name }),
    ...(duration !== undefined && { resetDuration: timeText(duration, US) }),
    origins: [
      fromDriver('sequences', 'The generic sequence: assert reset, start the clocks, hold, release.'),
      ...(clocks.length > 0 ? [fromTree('clocks', node, 'clocks')] : []),
      ...(reset
        ? [fromTree('resetLine', node, has(node, 'reset-gpios') ? 'reset-gpios' : 'reset-gpio')]
        : []),
      ...(duration === undefined ? [] : [fromTree('resetDuration', node, 'reset-duration-us')]),
    ],
  });
};
