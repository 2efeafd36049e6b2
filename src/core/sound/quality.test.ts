import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PwmProject, PwmStep } from '../pwm/schema';
import { pwmRun, step } from '../testing';
import { MS, SECOND } from '../trace/time';
import { Renderer } from './renderer';
import { amplitudeAt, audiblePower, decibels, SPECTRUM_FRAMES, to24Bits } from './testing';

const LIMIT = -110;
const IDEAL = { chip: 'ideal', clock: '1 GHz' };
/** The mean square of the fundamental alone of a 50 % tone, whose swing is half of full scale. */
const HALF_DUTY_TONE = ((0.5 * 2) / Math.PI) ** 2 / 2;

function heard(steps: PwmStep[], settings: Partial<PwmProject>, from = 10n * MS, frames = SPECTRUM_FRAMES) {
  const { pin, trace } = pwmRun(steps, settings);
  const samples = new Float32Array(frames);
  new Renderer({ signals: [pin], end: trace.end, loop: false }, from).render(samples);
  return to24Bits(samples);
}

/** Of a steady tone of `period` ticks of a clock. */
function powerOf(clock: number, period: number, on: number, from?: bigint) {
  const settings = clock === 1e9 ? IDEAL : { clock: `${clock}` };
  const tone = { on: `${on}`, off: `${period - on}`, duration: '1000 h' };
  return audiblePower(heard([tone], settings, from), clock / period);
}

/** In nanoseconds, spread evenly over the octaves. */
const periodBetween = (least: number, greatest: number) =>
  fc.nat(1e6).map((at) => Math.round(1e9 / (least * (greatest / least) ** (at / 1e6))));
const anyStart = fc.constantFrom(10n * MS, 3600n * SECOND, 999n * 3600n * SECOND);

test('the measure finds a known fault at its level, and none in a pure tone', () => {
  const sine = (hertz: number, at: number) => Math.sin((2 * Math.PI * hertz * at) / 48_000);
  const measure = (fault: number) =>
    audiblePower(
      Array.from({ length: SPECTRUM_FRAMES }, (_, at) => sine(4001.3, at) + fault * sine(777, at)),
      4001.3,
    );
  expect(measure(0).harmonics).toBeCloseTo(0.5, 6);
  expect(decibels(measure(1e-6).rest, 0.5)).toBeCloseTo(-120, 1);
  expect(decibels(measure(0).rest, 0.5)).toBeLessThan(-160);
});

test('all but the harmonics is 110 dB below them, at any audible frequency and 5 to 95 % duty', () => {
  fc.assert(
    fc.property(
      fc.oneof(periodBetween(20, 20_000), periodBetween(9000, 20_000)),
      fc.oneof(fc.constantFrom(5, 95), fc.integer({ min: 5, max: 95 })),
      anyStart,
      (period, percent, from) => {
        const { harmonics, rest } = powerOf(1e9, period, Math.round((period * percent) / 100), from);
        expect(decibels(rest, harmonics)).toBeLessThan(LIMIT);
      },
    ),
    // The ends of the band, and tones whose second or third harmonic is the first that folds into it.
    {
      numRuns: 80,
      examples: [50_000_000, 50_000, 50_001, 71_420, 107_130].map(
        (ns) => [ns, 5, SECOND] as [number, number, bigint],
      ),
    },
  );
});

test.each([32_768, 2e6, 26e6])('so it is on a clock of %d Hz', (clock) => {
  for (const hertz of [443, 4001, 15_013]) {
    const period = Math.round(clock / hertz);
    const { harmonics, rest } = powerOf(clock, period, Math.ceil(period / 20));
    expect(decibels(rest, harmonics)).toBeLessThan(LIMIT);
  }
});

test('beside narrower pulses, down to 1 ns, it is 110 dB below a 50 % tone', () => {
  fc.assert(
    fc.property(periodBetween(20, 24_000), fc.nat(100), fc.boolean(), (period, power, isLow) => {
      const width = Math.round((period / 20) ** (power / 100));
      const { rest } = powerOf(1e9, period, isLow ? period - width : width);
      expect(decibels(rest, HALF_DUTY_TONE)).toBeLessThan(LIMIT);
    }),
    { numRuns: 40 },
  );
});

test('a steady carrier above 20 kHz leaves nothing within 110 dB of a 50 % tone', () => {
  // 41 666 ns is just above 24 kHz, and 41 667 ns just below.
  const periods = fc.oneof(
    fc.constantFrom(41_666, 41_667),
    periodBetween(20_100, 30_000),
    periodBetween(24_000, 5e8),
  );
  fc.assert(
    fc.property(periods, fc.integer({ min: 1, max: 99 }), anyStart, (period, percent, from) => {
      const { harmonics, rest } = powerOf(1e9, period, Math.round((period * percent) / 100), from);
      expect(decibels(harmonics + rest, HALF_DUTY_TONE)).toBeLessThan(LIMIT);
    }),
    { numRuns: 40 },
  );
});

test.each(['25 kHz', '62.5 kHz', '1 MHz'])(
  'a duty that swings at 500 Hz is heard as that tone on %s',
  (carrier) => {
    const steps = Array.from({ length: 400 }, (_, at) => step(carrier, at % 2 ? '30 %' : '70 %', '1 ms'));
    // A square wave of 40 % of the swing.
    const expected = (0.5 * 0.4 * 2) / Math.PI;
    expect(amplitudeAt(heard(steps, IDEAL, 100n * MS, 9600), 500) / expected).toBeCloseTo(1, 1);
  },
);

test('a carrier that is cut into steps of whole periods is as silent as one step', () => {
  const steps = Array.from({ length: 1500 }, () => step('25 kHz', '30 %', '1 ms'));
  const { harmonics, rest } = audiblePower(heard(steps, IDEAL), 25_000);
  expect(decibels(harmonics + rest, HALF_DUTY_TONE)).toBeLessThan(LIMIT);
});

test.each([1, 4, 16])('at %d Hz each edge is one click, with nothing between them', (hertz) => {
  const samples = heard([step(`${hertz}`, '25 %', '3 s')], IDEAL, 990n * MS, 48_000);
  // The edges, in samples: the run is at a whole second 480 samples in.
  const edges = Array.from(
    { length: 2 * hertz },
    (_, at) => 480 + (((at >> 1) + (at % 2) / 4) * 48_000) / hertz,
  );
  edges.forEach((edge, at) =>
    expect(samples[edge + 48]! - samples[edge - 48]!).toBeCloseTo(at % 2 ? -0.5 : 0.5),
  );
  const moves = (at: number) => at > 0 && samples[at] !== samples[at - 1];
  const strays = [...samples.keys()].filter(
    (at) => moves(at) && edges.every((edge) => Math.abs(at - edge) > 48),
  );
  expect(strays).toEqual([]);
});
