// Hard-wired USB hubs and devices, as mainline's onboard_usb_dev powers them.
import type { StepSpec } from '../../../../core/power/schema';
import { US } from '../../../../core/trace/time';
import { compatiblesOf, has, isEnabled, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import { powerSequences, type Driver } from '../builder';
import { assumed, disable, enable, fromDriver, fromTree, waitSteps } from '../origins';
import { suppliesOf } from '../properties';

/** In µs: how long reset is held, and the wait after it. Then the vendor and product ids. */
const TIMINGS: readonly [reset: number, after: number, ids: string][] = [
  [0, 0, 'bda,411 bda,414 bda,5411 bda,5414 bda,179'],
  [0, 10_000, '424,2744 424,5744'],
  [1, 0, '424,2412 424,2514 424,2517 4b4,6570 20b1,0013'],
  [3, 0, '5e3,608'],
  [10, 0, '2109,817 2109,2817'],
  [50, 0, '5e3,610 5e3,620 5e3,626'],
  [500, 0, '1da0,5511 1da0,55a1'],
  [3000, 0, '451,8025 451,8027 451,8140 451,8142 451,8440 451,8442'],
  [10_000, 0, '4b4,6504 4b4,6506 3431,6241 3431,6341'],
  [14_000, 0, '1a86,8091'],
];
const BY_COMPATIBLE = new Map<string, { reset: number; after: number }>(
  TIMINGS.flatMap(([reset, after, ids]) =>
    ids.split(' ').map((id) => [`usb${id}`, { reset, after }] as const),
  ),
);
const ASSUMED_RESET_US = 10_000;

export const isUsbDevice = (node: TreeNode) =>
  compatiblesOf(node).some((name) => /^usb[\da-f]{1,4},[\da-f]{1,4}$/.test(name));

export const usbHub: Driver = (builder, node) => {
  // The USB 2 and USB 3 halves of a hub are one chip, which the first of them powers.
  const other = targetOf(builder.tree, node, 'peer-hub');
  const isPaired = other && other !== node && targetOf(builder.tree, other, 'peer-hub') === node;
  const peer = isPaired && isUsbDevice(other) && isEnabled(other) ? other : undefined;
  if (peer && (has(peer, 'reset-duration-us') || builder.taken.has(peer))) return;
  const halves = peer ? [node, peer] : [node];
  const [clock] = halves.flatMap((half) => builder.clocks(half));
  const supplies = [
    ...new Set(
      halves.flatMap((half) => suppliesOf(half).flatMap((name) => builder.supply(half, name) ?? [])),
    ),
  ];
  const [reset] = halves.flatMap((half) => builder.lines(half, 'reset', { startsActive: true }));
  if (!clock && !reset && supplies.length === 0) return;
  const compatible = halves.flatMap(compatiblesOf).find((name) => BY_COMPATIBLE.has(name));
  const timing = BY_COMPATIBLE.get(compatible ?? '') ?? { reset: reset ? ASSUMED_RESET_US : 0, after: 0 };
  const origin = compatible
    ? fromDriver('time', `onboard_usb_dev, for ${compatible}`)
    : assumed('time', `The hold for ${compatiblesOf(node)[0]} is not known; this is a long one.`);
  const bulk = (action: 'bulk-enable' | 'bulk-disable'): StepSpec[] =>
    supplies.length > 1
      ? [{ action, resources: supplies }]
      : supplies.flatMap(action === 'bulk-enable' ? enable : disable);
  builder.device(node, {
    sequences: powerSequences(
      [
        ...enable(clock),
        ...bulk('bulk-enable'),
        ...waitSteps(timing.reset, US, origin),
        ...(reset ? [reset.off] : []),
        ...waitSteps(timing.after, US, origin),
      ],
      [...(reset ? [reset.on] : []), ...bulk('bulk-disable'), ...disable(clock)],
    ),
    origins: [
      fromDriver('sequences', 'onboard_usb_dev: clock, supplies, hold reset, release; off in reverse.'),
      ...(peer
        ? [fromTree('sequences', node, 'peer-hub', 'both halves are one chip, with the supplies of both')]
        : []),
    ],
  });
};
