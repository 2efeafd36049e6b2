import { expect, test } from 'vitest';
import { faultOf, valueOf } from '../testing';
import { edgesIn } from '../trace/digital';
import { voltageAt } from '../trace/rail';
import { MS } from '../trace/time';
import type { DigitalSignal, RailSignal } from '../trace/trace';
import type { ResourceSpec, StepSpec } from './schema';
import { simulatePower } from './simulate';

const simulate = (resource: ResourceSpec, steps: StepSpec[]) =>
  simulatePower({
    kind: 'power',
    name: 'Test',
    resources: [resource],
    sequences: [{ name: 'go', steps }],
    scenario: [{ action: 'run', sequence: 'go' }],
  });
const on = { action: 'enable', resource: 'x' } as const;
const off = { action: 'disable', resource: 'x' } as const;
const wait = (ms: number) => ({ action: 'wait', time: `${ms} ms` }) as const;

test('a rail waits, ramps, decays, and ramps again from where it is', () => {
  const regulator = {
    type: 'regulator',
    name: 'x',
    voltage: '4 V',
    startupDelay: '1 ms',
    ramp: '4 ms',
    decay: '2 ms',
  } as const;
  const rail = valueOf(simulate(regulator, [on, wait(9), off, wait(1), on, wait(9)])).trace
    .signals[0] as RailSignal;
  const left = 4 / Math.E;
  const expected = { 1: 0, 2: 1, 5: 4, 10: 4, 12: left, 13: left + 1, 20: 4 };
  for (const [ms, volts] of Object.entries(expected))
    expect(voltageAt(rail, BigInt(ms) * MS)).toBeCloseTo(volts, 8);
});

test('an active-low GPIO idles high, and delays stand around its step', () => {
  const steps = [{ ...on, delayBefore: '2 ms', delayAfter: '3 ms' }, off];
  const { signals, end } = valueOf(simulate({ type: 'gpio', name: 'x', activeLow: true }, steps)).trace;
  expect([...edgesIn(signals[0] as DigitalSignal, { start: 0n, end })]).toEqual([
    { time: 2n * MS, level: 0 },
    { time: 5n * MS, level: 1 },
  ]);
});

test('a step that names a missing resource is a problem at that step', () => {
  const [problem] = faultOf(simulate({ type: 'gpio', name: 'y' }, [wait(1), on]));
  expect(problem?.place.path).toEqual(['sequences', 0, 'steps', 1, 'resource']);
  expect(problem?.remedy).toContain('"y"');
});
