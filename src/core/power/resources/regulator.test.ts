import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stateAfter, whyOn, type Reason } from '../state';
import { edgesOf, failing, gpio, leftOn, off, on, regulator, runBoard, voltsAt, wait } from '../testing';

const user = (name: string, resource: string) => ({
  name,
  sequences: [
    { name: 'power-up', steps: [on(resource)] },
    { name: 'power-down', steps: [off(resource)] },
  ],
});
const power = (action: 'power-on' | 'power-off', part: string) => ({ action, part });

test('a rail waits, ramps, decays, and ramps again from where it is', () => {
  const run = runBoard({
    resources: [regulator('x', { startupDelay: '1 ms', ramp: '4 ms', decay: '2 ms' })],
    scenario: [on('x'), wait(9), off('x'), wait(1), on('x'), wait(9)],
  });
  const left = 4 / Math.E;
  for (const [ms, volts] of Object.entries({ 1: 0, 2: 1, 5: 4, 10: 4, 12: left, 13: left + 1, 20: 4 })) {
    expect(voltsAt(run, 'x', Number(ms))).toBeCloseTo(volts, 8);
  }
});

test("each consumer has its own count, so one cannot take away another's", () => {
  const run = runBoard({
    resources: [regulator('vcc')],
    devices: [user('a', 'vcc'), user('b', 'vcc')],
    scenario: [power('power-on', 'a'), { action: 'run', device: 'b', sequence: 'power-down' }],
  });
  expect(leftOn(run)).toContain('vcc');
  expect(run.problems).toMatchObject([
    { errno: 'EIO', place: { label: 'device "b", sequence "power-down", step 1' } },
  ]);
});

test('what is left of the minimum off time is waited out, counting from boot too', () => {
  const run = runBoard({
    resources: [gpio('en'), regulator('vcc', { enableLine: 'en', minOffTime: '12 ms' })],
    scenario: [on('vcc'), wait(1), off('vcc'), wait(4), on('vcc')],
  });
  expect(edgesOf(run, 'en')).toEqual(['1@12000', '0@13000', '1@25000']);
});

test('a shared line is active while any of its regulators is on, and raises both rails', () => {
  const run = runBoard({
    resources: [gpio('en', true), regulator('a', { enableLine: 'en' }), regulator('b', { enableLine: 'en' })],
    scenario: [on('a'), wait(2), on('b'), wait(2), off('a'), wait(2), off('b')],
  });
  expect(edgesOf(run, 'en')).toEqual(['0@0', '1@6000']);
  expect([voltsAt(run, 'b', 1), voltsAt(run, 'a', 5)]).toEqual([4, 4]);
});

test('a boot-on child does not hold a parent that was on, and stays enabled without an input', () => {
  const run = runBoard({
    resources: [regulator('vcc', { supply: 'vin', bootOn: true }), regulator('vin', { bootOn: true })],
    scenario: [wait(1), on('vin'), off('vin'), wait(1)],
  });
  expect(leftOn(run)).toEqual(['vcc']);
  expect([voltsAt(run, 'vcc', 0), voltsAt(run, 'vcc', 2)]).toEqual([4, 0]);
});

test('unused regulators go off without releasing their supply, and always-on ones stay', () => {
  const run = runBoard({
    resources: [
      regulator('vin'),
      regulator('vcc', { supply: 'vin', bootOn: true }),
      regulator('rtc', { alwaysOn: true }),
    ],
    scenario: [on('rtc'), off('rtc'), { action: 'unused-regulators-off', at: '30 s' }],
  });
  expect(leftOn(run)).toEqual(['vin', 'rtc']);
});

test('a regulator without a switch passes use on, and ignores its own always-on', () => {
  const run = runBoard({
    resources: [regulator('vin'), regulator('vcc', { supply: 'vin', switchless: true, alwaysOn: true })],
    scenario: [wait(2), on('vcc'), wait(2), off('vcc'), wait(2)],
  });
  expect([1, 3, 5].map((ms) => voltsAt(run, 'vcc', ms))).toEqual([0, 4, 0]);
  expect(run.problems).toMatchObject([{ severity: 'warning' }]);
});

test('regulators that start together take as long as the slowest, after the supply they share', () => {
  const child = (name: string, startupDelay: string) => regulator(name, { supply: 'vin', startupDelay });
  const parts = {
    resources: [
      regulator('vin', { startupDelay: '1 ms' }),
      child('a', '5 ms'),
      child('b', '2 ms'),
      gpio('done'),
    ],
  };
  const together = { action: 'bulk-enable' as const, resources: ['a', 'b'] };
  const run = runBoard({ ...parts, scenario: [together, on('done')] });
  expect(edgesOf(run, 'done')).toEqual(['1@6000']);
  expect([2.5, 3].map((ms) => voltsAt(run, 'b', ms))).toEqual([0, 4]);
  expect(run.events.map(({ time }) => time)).toEqual(
    run.events.map(({ time }) => time).sort((x, y) => Number(x - y)),
  );
  expect(leftOn(runBoard({ ...parts, scenario: [failing('b', 'enable'), together] }))).toEqual([]);
});

test('the chain of holders explains a rail', () => {
  const run = runBoard({
    resources: [regulator('vin'), regulator('vcc', { supply: 'vin' })],
    devices: [user('modem', 'vcc')],
    scenario: [power('power-on', 'modem')],
  });
  const chain = (reasons: readonly Reason[]): string[] =>
    reasons.flatMap(({ text, because }) => [text, ...chain(because)]);
  expect(chain(whyOn(stateAfter(run, run.events.length), run.parts[0]!)).slice(0, 2)).toEqual([
    'held by regulator vcc',
    'held by device modem',
  ]);
});

test('no rail rises while its input is not fully up', () => {
  const ms = fc.integer({ min: 0, max: 3 }).map((value) => `${value} ms`);
  const part = fc.record({ startupDelay: ms, ramp: ms, decay: ms, bootOn: fc.boolean() });
  const steps = fc.array(fc.tuple(fc.constantFrom(on, off), fc.constantFrom('vin', 'vcc', 'en'), fc.nat(4)), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(part, part, steps, (parent, child, script) => {
      const run = runBoard({
        resources: [
          gpio('en'),
          regulator('vin', parent),
          regulator('vcc', { ...child, supply: 'vin', enableLine: 'en' }),
        ],
        scenario: script.flatMap(([step, name, pause]) => [step(name), wait(pause)]),
      });
      for (let at = 0.25; at < 60; at += 0.5) {
        if (voltsAt(run, 'vcc', at) > voltsAt(run, 'vcc', at - 0.125) + 1e-9)
          expect(voltsAt(run, 'vin', at)).toBeCloseTo(4);
      }
    }),
  );
});
