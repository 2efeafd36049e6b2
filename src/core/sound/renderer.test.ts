import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PwmRun } from '../pwm/simulate';
import { pwmRun, step } from '../testing';
import { MS, SECOND } from '../trace/time';
import { Renderer } from './renderer';
import { amplitudeAt, pitchOf } from './testing';

function render({ pin, trace }: PwmRun, frames: number, { from = 0n, loop = false, block = frames } = {}) {
  const renderer = new Renderer({ signals: [pin], end: trace.end, loop }, from);
  const samples = new Float32Array(frames);
  for (let at = 0; at < frames; at += block) renderer.render(samples.subarray(at, at + block));
  return samples;
}

const peak = (samples: Float32Array) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const gap = (a: Float32Array, b: Float32Array) => peak(a.map((sample, at) => sample - b[at]!));

test('what is heard is the pitch of the ticks, an hour into a tone too', () => {
  const run = pwmRun([step('A4', '50 %', '2 h')], { clock: '32768' });
  for (const from of [10n * MS, 3600n * SECOND])
    expect(pitchOf(render(run, 24_000, { from }))).toBeCloseTo(32768 / 74, 2);
});

test.each([10, 25, 50, 80])('the harmonics at %d %% duty are those of a pulse wave', (percent) => {
  const samples = render(pwmRun([step('1 kHz', `${percent} %`)]), 4800, { from: 100n * MS });
  for (const harmonic of [1, 2, 3, 4, 5, 19]) {
    const expected = Math.abs(Math.sin((Math.PI * harmonic * percent) / 100)) / (Math.PI * harmonic);
    expect(amplitudeAt(samples, 1000 * harmonic)).toBeCloseTo(expected, 4);
  }
});

test('harmonics above 24 kHz do not fold back', () => {
  const samples = render(pwmRun([step('5 kHz', '30 %')]), 9600, { from: 100n * MS });
  for (const alias of [18_000, 13_000, 8000, 3000]) expect(amplitudeAt(samples, alias)).toBeLessThan(1e-6);
});

test.each(['normal', 'inversed'] as const)(
  '0 and 100 %% are silent at %s polarity, at both ends too',
  (polarity) => {
    for (const duty of ['0 %', '100 %'])
      expect(peak(render(pwmRun([step('440', duty, '50 ms')], { polarity }), 4800))).toBe(0);
  },
);

test('a steady carrier is silent, and a change of its duty is heard and then fades', () => {
  const samples = render(pwmRun([step('100 kHz', '20 %', '100 ms'), step('100 kHz', '80 %')]), 24_000);
  expect(peak(samples.subarray(0, 4700))).toBe(0);
  expect(peak(samples.subarray(4800, 4900))).toBeGreaterThan(0.25);
  expect(peak(samples.subarray(20_000))).toBeLessThan(1e-6);
});

test('a run ends in silence, and a loop sounds like the run written out twice', () => {
  const steps = [step('440', '25 %', '30 ms'), step('523', '60 %', '21.3 ms')];
  expect(peak(render(pwmRun(steps), 24_000).subarray(20_000))).toBeLessThan(1e-6);
  expect(
    gap(render(pwmRun(steps), 4800, { loop: true }), render(pwmRun([...steps, ...steps]), 4800)),
  ).toBeLessThan(1e-6);
});

test('the samples do not depend on how they are asked for, and never clip', () => {
  const anyStep = fc
    .tuple(
      fc.constantFrom(20, 440, 1000, 12_000, 23_990, 24_000, 25_000, 1e6),
      fc.nat(100),
      fc.integer({ min: 1, max: 20_000 }),
    )
    .map(([hertz, duty, us]) => step(`${hertz}`, `${duty} %`, `${us} us`));
  fc.assert(
    fc.property(
      fc.array(anyStep, { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 48, max: 999 }),
      fc.boolean(),
      (steps, block, loop) => {
        const run = pwmRun(steps);
        const whole = render(run, 5000, { loop });
        expect(gap(whole, render(run, 5000, { loop, block }))).toBeLessThan(1e-6);
        expect(peak(whole)).toBeLessThan(1);
      },
    ),
    { numRuns: 60 },
  );
});
