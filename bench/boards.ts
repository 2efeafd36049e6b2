import type { PowerProject } from '../src/core/power/schema';
import { board, gpio, off, on, regulator, wait } from '../src/core/power/testing';

/** Devices of four regulators in a chain and a GPIO, each powered on and off. A resource makes about ten events. */
export function largeBoard(resources: number): PowerProject {
  const names = Array.from({ length: resources / 5 }, (_, at) => `part${at}`);
  const ramp = { typical: '1 ms', least: '0.5 ms', greatest: '1.5 ms' };
  const cycle = names.flatMap((part) => [
    { action: 'power-on', part } as const,
    wait(5),
    { action: 'power-off', part } as const,
  ]);
  return board({
    resources: names.flatMap((name) => [
      ...[0, 1, 2, 3].map((rank) =>
        regulator(`${name} v${rank}`, {
          supply: rank ? `${name} v${rank - 1}` : undefined,
          startupDelay: '2 ms',
          ramp,
          decay: '100 us',
        }),
      ),
      gpio(`${name} en`),
    ]),
    devices: names.map((name) => ({
      name,
      sequences: [
        { name: 'power-up', steps: [on(`${name} v3`), wait(3), on(`${name} en`)] },
        { name: 'power-down', steps: [off(`${name} en`), wait(1), off(`${name} v3`)] },
      ],
    })),
    scenario: [...cycle, ...cycle.slice(0, (3 * resources) / 8)],
  });
}
