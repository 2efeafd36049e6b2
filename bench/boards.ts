import type { RuleSpec } from '../src/core/power/rules/schema';
import { falls, high, low, range, rises } from '../src/core/power/rules/testing';
import type { PowerProject } from '../src/core/power/schema';
import { board, clock, gpio, off, on, regulator, wait } from '../src/core/power/testing';

const cycleOf = (devices: string[]) =>
  devices.flatMap((part) => [
    { action: 'power-on', part } as const,
    wait(5),
    { action: 'power-off', part } as const,
  ]);

/** Devices of four regulators in a chain and a GPIO, each powered on and off. A resource makes about ten events. */
export function largeBoard(resources: number): PowerProject {
  const names = Array.from({ length: resources / 5 }, (_, at) => `part${at}`);
  const ramp = { typical: '1 ms', least: '0.5 ms', greatest: '1.5 ms' };
  const cycle = cycleOf(names);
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

const RULED_PARTS = 10;
/** Of `ruledBoard`. */
export const EVENTS_A_CYCLE = 32 * RULED_PARTS;

function rulesOf(name: string): RuleSpec[] {
  const [core, io, clk, en] = ['core', 'io', 'clk', 'en'].map((part) => `${name} ${part}`) as [
    string,
    string,
    string,
    string,
  ];
  return [
    { kind: 'order', from: rises(core), to: rises(io) },
    { kind: 'order', from: falls(io, '90 %'), to: falls(core, '90 %') },
    { kind: 'delay', from: rises(io), to: rises(en), min: '1 ms', max: '20 ms' },
    { kind: 'delay', from: falls(en), to: falls(clk), min: '500 us' },
    { kind: 'width', of: low(core), min: '10 ms' },
    { kind: 'spacing', from: rises(clk), to: rises(en), min: '500 us' },
    { kind: 'requires', while: high(en), needs: high(io) },
    { kind: 'requires', while: high(clk), needs: high(core) },
    { kind: 'ramp', signal: core, start: '10 %', end: '90 %', min: '0.2 ms', max: '5 ms', monotonic: true },
    { kind: 'difference', signal: io, minus: core, limit: '2.5 V', allowance: '5 ms' },
  ];
}

/** Ten devices with ten rules each, of all seven kinds, powered on and off in turn. Every delay has a range. */
export function ruledBoard(cycles: number): PowerProject {
  const names = Array.from({ length: RULED_PARTS }, (_, at) => `part${at}`);
  const rail = { startupDelay: range(0.2, 0.5, 1), ramp: range(0.5, 1, 1.5), decay: range(0.3, 0.5, 1) };
  const cycle = cycleOf(names);
  return board({
    resources: names.flatMap((name) => [
      regulator(`${name} core`, { voltage: '1 V', ...rail }),
      regulator(`${name} io`, { voltage: '3.3 V', ...rail }),
      clock(`${name} clk`),
      gpio(`${name} en`),
    ]),
    devices: names.map((name) => ({
      name,
      sequences: [
        {
          name: 'power-up',
          steps: [
            on(`${name} core`),
            wait(3),
            on(`${name} io`),
            wait(3),
            on(`${name} clk`),
            wait(1),
            on(`${name} en`),
          ],
        },
        {
          name: 'power-down',
          steps: [
            off(`${name} en`),
            wait(1),
            off(`${name} clk`),
            off(`${name} io`),
            wait(2),
            off(`${name} core`),
          ],
        },
      ],
    })),
    scenario: Array.from({ length: cycles }, () => cycle).flat(),
    sleepOverrun: '100 us',
    rules: names.flatMap(rulesOf),
  });
}
