import { describe, expect, test } from 'vitest';
import type { ActionSpec, DeviceSpec } from './schema';
import { eventsBy, stateAfter, whyOn } from './state';
import { callsOf, clock, edgesOf, failing, gpio, leftOn, on, regulator, runBoard, wait } from './testing';

const act = (action: 'power-on' | 'power-off' | 'suspend' | 'resume', part: string) => ({ action, part });

describe('the generic sequence', () => {
  const run = (more: Partial<DeviceSpec>, scenario: ActionSpec[]) =>
    runBoard({
      resources: [gpio('rst', true), ...['a', 'b', 'c', 'd'].map(clock)],
      devices: [{ name: 'hub', clocks: ['a', 'b'], resetLine: 'rst', ...more }],
      drivers: [{ compatible: 'acme,hub', sequences: [{ name: 'power-up', steps: [on('d')] }] }],
      scenario,
    });

  test.each([
    [undefined, 10],
    ['3 us', 10],
    ['3 ms', 3000],
  ])('holds reset for %s as %d µs, and does not assert it again at power-off', (resetDuration, us) => {
    const done = run({ resetDuration }, [act('power-on', 'hub'), wait(1), act('power-off', 'hub')]);
    expect(edgesOf(done, 'rst')).toEqual(['0@0', `1@${us}`]);
    expect(leftOn(done)).toEqual([]);
  });

  test('takes only three clocks, and stops them over a suspend', () => {
    expect(leftOn(run({ clocks: ['a', 'b', 'c', 'd'] }, [act('power-on', 'hub')]))).toEqual([
      'a',
      'b',
      'c',
      'hub',
    ]);
    const asleep = run({}, [act('power-on', 'hub'), act('suspend', 'hub'), act('power-off', 'hub')]);
    expect([leftOn(asleep), asleep.problems]).toEqual([[], []]);
  });

  test('stops the earlier clocks when one fails, and leaves reset asserted', () => {
    expect(leftOn(run({}, [failing('b', 'enable'), act('power-on', 'hub')]))).toEqual(['rst']);
  });

  test('gives way to the sequence that is registered for the compatible', () => {
    expect(leftOn(run({ compatible: 'acme,hub' }, [act('power-on', 'hub')]))).toEqual(['d', 'hub']);
    expect(leftOn(run({ compatible: 'other' }, [act('power-on', 'hub')]))).toEqual(['a', 'b', 'hub']);
  });
});

describe('a bus', () => {
  const run = (...scenario: ActionSpec[]) =>
    runBoard({
      buses: [{ name: 'usb' }],
      devices: ['a', 'b', 'c'].map((name) => ({ name, bus: 'usb' })),
      scenario,
    });
  const up = act('power-on', 'usb');

  test('goes through its list newest first', () => {
    const calls = callsOf(run(up, act('suspend', 'usb'), act('resume', 'usb'), act('power-off', 'usb')));
    expect(calls.map((call) => call.at(-1)).join('')).toBe('abc' + 'cba'.repeat(3));
  });

  test('finds only the devices whose sequence has run, and leaves them on', () => {
    const done = run(failing('b', 'power-up'), up);
    expect(done.events.filter(({ source }) => source === 'usb').map(({ text }) => text)).toEqual(['found a']);
    expect(leftOn(done)).toEqual(['a', 'usb']);
  });

  test('undoes a failed suspend, but not a failed resume', () => {
    expect(callsOf(run(up, failing('a', 'suspend'), act('suspend', 'usb'))).slice(3)).toEqual([
      'suspend c',
      'suspend b',
      'suspend a',
      'resume b',
      'resume c',
    ]);
    expect(leftOn(run(up, act('suspend', 'usb'), failing('b', 'resume'), act('resume', 'usb')))).toEqual([
      'c',
      'usb',
    ]);
  });
});

describe('a pwrseq consumer', () => {
  const run = (...scenario: ActionSpec[]) =>
    runBoard({
      resources: [gpio('en')],
      providers: [
        { name: 'other', outputs: ['ldo'], units: [{ name: 'u' }], targets: [{ name: 'radio', unit: 'u' }] },
        {
          name: 'pmu',
          late: true,
          outputs: ['aon'],
          units: [{ name: 'u', enable: [on('en')] }],
          targets: [{ name: 'radio', unit: 'u' }],
        },
      ],
      devices: [{ name: 'bt', supplies: ['aon'], target: 'radio' }],
      scenario: [act('power-on', 'bt'), ...scenario],
    });
  const register = { action: 'register', provider: 'pmu', at: '5 ms' } as const;

  test('is deferred until the provider of its supply registers', () => {
    expect([edgesOf(run(register), 'en'), run(register).problems]).toEqual([['1@5000'], []]);
    expect(run().problems).toMatchObject([{ severity: 'warning', errno: 'EPROBE_DEFER' }]);
  });

  test('is not retried once it has been powered off', () => {
    expect(edgesOf(run(act('power-off', 'bt'), register), 'en')).toEqual([]);
  });
});

test('the first failure ends a sequence, names it and its step, and undoes nothing', () => {
  const run = runBoard({
    resources: ['a', 'b', 'c'].map((name) => regulator(name)),
    sequences: [{ name: 'go', steps: [on('a'), on('b'), on('c')] }],
    scenario: [
      { ...failing('b', 'enable'), errno: 'etimedout' },
      { action: 'run', sequence: 'go' },
    ],
  });
  expect(leftOn(run)).toEqual(['a']);
  expect(run.problems).toMatchObject([{ errno: 'ETIMEDOUT', place: { path: ['sequences', 0, 'steps', 1] } }]);
  expect(run.problems[0]?.message).toContain('Sequence "go" stopped at step 2');
});

test('a domain switches its resources and takes its time before its device starts', () => {
  const run = runBoard({
    resources: [gpio('iso')],
    domainProviders: [{ name: 'soc', domains: [{ name: 'gpu', powerOn: [on('iso'), wait(2)] }] }],
    devices: [{ name: 'mali', domains: ['gpu'] }],
    scenario: [act('power-on', 'mali')],
  });
  expect([edgesOf(run, 'iso'), edgesOf(run, 'mali')]).toEqual([['1@0'], ['1@2000']]);
});

test('while a domain starts, the chain of holders already leads to the device that asked', () => {
  const run = runBoard({
    resources: [regulator('vdd')],
    domainProviders: [{ name: 'soc', domains: [{ name: 'gpu', powerOn: [on('vdd'), wait(2)] }] }],
    devices: [{ name: 'mali', domains: ['gpu'] }],
    scenario: [act('power-on', 'mali')],
  });
  expect(whyOn(stateAfter(run, eventsBy(run, 1n)), run.parts[0]!)).toMatchObject([
    { text: 'held by domain gpu', because: [{ text: 'held by device mali' }] },
  ]);
});

test.each([
  ['power-on', 'power-up'],
  ['power-up', 'power-down'],
])('a device with only a sequence %s is warned that it has no %s', (name, absent) => {
  const run = runBoard({
    devices: [{ name: 'a', sequences: [{ name, steps: [] }] }],
    scenario: [act('power-on', 'a'), act('power-off', 'a')],
  });
  expect(run.problems[0]?.message).toBe(`"a" has no sequence called ${absent}`);
});
