import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pwmRun, step } from '../../core/testing';
import { steady } from '../../core/trace/pattern';
import { PinRecorder } from '../../core/trace/recorder';
import { MS, NS, SECOND, US } from '../../core/trace/time';
import { axisTicks } from '../../core/picture/axis';
import { shapeOf } from '../../core/picture/shapes';
import { NARROWEST, zoomed } from './view';

const WIDTH = 1000;
const HOUR = 3600n * SECOND;
const ideal = { chip: 'ideal', clock: '1 GHz' };

test('an hour of 1 MHz is one band, shaded by its duty', () => {
  const { pin } = pwmRun([step('1 MHz', '30 %', '1 h')], ideal);
  const { bands, xs } = shapeOf(pin, { start: 0n, end: HOUR }, WIDTH, HOUR);
  expect(bands).toEqual([{ left: 0, right: WIDTH, low: 0, high: 1, shade: 0.3 }]);
  expect(xs.length).toBeLessThan(10);
});

test('dense edges of a pin that is toggled by hand give one even shade, at any zoom', () => {
  const recorder = new PinRecorder(0);
  for (let cycle = 0n; cycle < 20_000n; cycle++) {
    recorder.drive(cycle * 4n * US, steady(1));
    recorder.drive(cycle * 4n * US + US, steady(0));
  }
  const pin = recorder.finish(80n * MS, { name: 'pin', role: 'gpio' });
  fc.assert(
    fc.property(fc.bigInt(1100n * US, 70n * MS), fc.bigInt(MS, 9n * MS), (length, start) => {
      const { bands } = shapeOf(pin, { start, end: start + length }, WIDTH, 80n * MS);
      expect(new Set(bands.map(({ shade }) => shade))).toEqual(new Set([0.25]));
      expect(bands.slice(1).map(({ left }) => left)).toEqual(bands.slice(0, -1).map(({ right }) => right));
      expect(bands[0]!.left).toBeLessThanOrEqual(0);
      expect(bands.at(-1)!.right).toBeGreaterThanOrEqual(WIDTH);
    }),
  );
});

test('a crowd of short steps is shaded by its duty, and ends where its edges do', () => {
  const crowd = (duty: string) => Array.from({ length: 4000 }, () => step('1 MHz', duty, '3 us'));
  const steps = [...crowd('20 %'), ...crowd('0 %'), ...crowd('70 %'), step('1 kHz', '100 %', '12 ms')];
  const { pin, trace } = pwmRun(steps, ideal);
  fc.assert(
    fc.property(fc.bigInt(0n, 11n * MS), fc.bigInt(37n * MS, 200n * MS), (start, end) => {
      const shape = shapeOf(pin, { start, end }, WIDTH, trace.end);
      const covered = (from: bigint, to: bigint, duty: number) =>
        shape.bands
          .filter(({ left, right }) => left > shape.x(from) - 1 && right < shape.x(to) + 1)
          .filter(({ shade }) => Math.abs(shade - duty) < 0.005)
          .reduce((sum, { left, right }) => sum + right - left, 0) -
        (shape.x(to) - shape.x(from));
      expect(Math.abs(covered(start - US, 12n * MS, 0.2))).toBeLessThan(1);
      expect(Math.abs(covered(24n * MS, 36n * MS, 0.7))).toBeLessThan(1);
      const rest = shape.x(18n * MS);
      expect(shape.bands.filter(({ left, right }) => left < rest && right > rest)).toEqual([]);
      expect(shape.ys.at(-1)).toBe(1);
    }),
  );
});

test('a 1 ns glitch reaches the high level in every view that holds it', () => {
  const { pin, trace } = pwmRun(
    [step('1k', '0 %', '20 s'), step('1k', '100 %', '1 ns'), step('1k', '0 %', '20 s')],
    ideal,
  );
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 13 }), fc.integer({ min: 0, max: 99 }), (power, percent) => {
      const length = 10n ** BigInt(power);
      const start = 20n * SECOND - (length * BigInt(percent)) / 100n;
      const { xs, ys } = shapeOf(pin, { start, end: start + length }, WIDTH, trace.end);
      expect(xs[ys.indexOf(1)]).toBeCloseTo(percent * 10);
    }),
  );
});

test('a view between two edges shows the level from side to side', () => {
  const { pin } = pwmRun([step('1 kHz', '50 %', '1 h')], ideal);
  const start = HOUR - MS + US;
  const { xs, ys } = shapeOf(pin, { start, end: start + NS }, WIDTH, HOUR);
  expect(xs.at(-2)).toBeLessThanOrEqual(0);
  expect([xs.at(-1), ys.at(-2), ys.at(-1)]).toEqual([WIDTH, 1, 1]);
});

test('the axis has labels, all different, at any zoom, offset and width', () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, HOUR),
      fc.double({ min: 3, max: 15.5, noNaN: true }),
      fc.integer({ min: 260, max: 2400 }),
      (start, power, width) => {
        const view = { start, end: start + BigInt(Math.round(10 ** power)) };
        const labels = axisTicks(view, width).flatMap(({ label }) => label || []);
        expect(new Set(labels).size).toBe(labels.length);
        expect(labels.length).toBeGreaterThanOrEqual(width > 500 ? 2 : 1);
      },
    ),
  );
});

test('zoom stops at its floor, with the time under the pointer still there', () => {
  const start = HOUR - SECOND;
  expect(zoomed({ start, end: start + 4n * NS }, 0.01, 0.25, HOUR)).toEqual({
    start: start + 750n,
    end: start + 750n + NARROWEST,
  });
});
