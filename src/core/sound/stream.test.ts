import { expect, test } from 'vitest';
import type { LoadSpec } from '../loads/schema';
import { pwmRun, step } from '../testing';
import { harmonic } from '../trace/harmonics';
import { buzzerGain } from './buzzer';
import { SoundStream } from './stream';
import { amplitudeAt } from './testing';

const pinOf = (hertz: number, duty: string, load?: LoadSpec) =>
  pwmRun([step(`${hertz}`, duty)], { load }).pin;

function listen(...signals: ReturnType<typeof pinOf>[]): Float32Array {
  const samples = new Float32Array(24_000);
  new SoundStream({ signals, end: 10n ** 12n, loop: false }).render(samples);
  return samples;
}

test.each(['piezo', 'magnetic'] as const)('the computed spectrum is what a %s buzzer plays', (type) => {
  const pin = pinOf(500, '30 %', { type });
  const samples = listen(pin);
  for (const order of [1, 2, 5, 8, 21]) {
    const size = harmonic(pin.segments[0]!.pattern!, order);
    expect(size).toBeCloseTo((2 * Math.abs(Math.sin(Math.PI * order * 0.3))) / (Math.PI * order), 9);
    expect(amplitudeAt(samples, 500 * order)).toBeCloseTo(
      0.5 * size * buzzerGain(pin.buzzer!, 500 * order),
      4,
    );
  }
});

test('the piezo stands out by 10 dB at 4 kHz, and leaves a low fundamental the loudest partial', () => {
  const low = listen(pinOf(250, '50 %', { type: 'piezo' }));
  const high = listen(pinOf(4000, '50 %', { type: 'piezo' }));
  expect(20 * Math.log10(amplitudeAt(high, 4000) / amplitudeAt(low, 250))).toBeCloseTo(10, 1);
  for (let order = 2; order < 24; order++)
    expect(amplitudeAt(low, 250 * order)).toBeLessThan(amplitudeAt(low, 250) / 2);
});

test.each(['piezo', 'magnetic'] as const)('a %s buzzer stays within full scale at its resonance', (type) => {
  for (const peak of ['0 dB', '10 dB', '24 dB']) {
    const samples = listen(pinOf(2000, '50 %', { type, resonance: '2 kHz', peak }));
    expect(Math.max(...samples.map(Math.abs))).toBeLessThan(1);
  }
});

test('two pins share the scale', () => {
  const samples = listen(pinOf(500, '50 %'), pinOf(800, '50 %'));
  for (const hertz of [500, 800]) expect(amplitudeAt(samples, hertz)).toBeCloseTo(1 / (2 * Math.PI), 4);
});

test('a pin that is never driven takes no share', () => {
  const samples = listen(pinOf(500, '50 %'), pinOf(800, '0 %'));
  expect(amplitudeAt(samples, 500)).toBeCloseTo(1 / Math.PI, 4);
  expect(listen(pinOf(800, '0 %')).every((sample) => sample === 0)).toBe(true);
});

test('a low side is subtracted, and a pair stays within full scale', () => {
  const low = (duty: string, polarity: 'normal' | 'inversed') => ({
    ...pwmRun([step('500', duty)], { polarity }).pin,
    isLowSide: true,
  });
  expect(amplitudeAt(listen(pinOf(500, '50 %'), low('50 %', 'inversed')), 500)).toBeCloseTo(1 / Math.PI, 4);
  expect(amplitudeAt(listen(pinOf(500, '50 %'), low('50 %', 'normal')), 500)).toBeCloseTo(0, 6);
  expect(Math.max(...listen(pinOf(500, '2 %'), low('2 %', 'inversed')).map(Math.abs))).toBeLessThan(1);
});
