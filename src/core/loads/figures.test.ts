import { expect, test } from 'vitest';
import { simulatePwm } from '../pwm/simulate';
import { faultOf, pwmProject, pwmRun, step } from '../testing';
import { loadReport } from './figures';
import type { LoadSpec } from './schema';

function report(load: LoadSpec, frequency: string, duty: string) {
  const { channel, pin } = pwmRun([step(frequency, duty)], { load });
  return loadReport(channel.load!, pin.segments[0]!, 500e-9);
}

test('18 % of the light looks about half as bright, and a sinking pin inverts it', () => {
  expect(report({ type: 'led' }, '1 kHz', '18 %').data.perceivedPercent).toBeCloseTo(49.5, 1);
  expect(report({ type: 'led', litWhen: 'low' }, '1 kHz', '18 %').data.meanPercent).toBeCloseTo(82);
  expect(report({ type: 'led' }, '20 Hz', '50 %').note).toContain('flickers');
});

test('the ripple of a square wave is tanh(T / 4τ)', () => {
  const { data } = report(
    { type: 'rc', resistance: '4k7', capacitance: '100 nF', voltage: '5 V' },
    '1 kHz',
    '50 %',
  );
  expect(data.meanVolts).toBe(2.5);
  expect(data.rippleVolts).toBeCloseTo(5 * Math.tanh(1e-3 / (4 * 470e-6)), 9);
  expect(data.settlingSeconds).toBeCloseTo(2.164e-3, 6);
});

test('a servo is centred by 1.5 ms, and says when it is at its stop', () => {
  expect(report({ type: 'servo' }, '50 Hz', '7.5 %').figures).toEqual([
    ['angle', '90.0°'],
    ['per tick', '0.09°'],
  ]);
  expect(report({ type: 'servo' }, '50 Hz', '20 %').note).toContain('4 ms is past its end stop');
});

test.each([
  [{ type: 'rc', capacitance: '1' }, 'capacitance'],
  [{ type: 'rc', resistance: '5 mΩ' }, 'resistance'],
  [{ type: 'servo', maxPulse: '1 ms' }, 'maxPulse'],
  [{ type: 'piezo', resonance: '30 kHz' }, 'resonance'],
] as const)('%o is a problem at its place', (load, key) => {
  expect(faultOf(simulatePwm(pwmProject([step('440')], { load })))[0]?.place.path).toEqual(['load', key]);
});
