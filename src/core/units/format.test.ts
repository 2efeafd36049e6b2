import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueOf } from '../testing';
import {
  formatExactTime,
  formatHertz,
  formatMeasuredHertz,
  formatSeconds,
  formatSigned,
  formatVolts,
} from './format';
import { nearestNote, noteName } from './notes';
import { MAX_TIME, readTime } from './values';

test('a value takes the prefix that suits it once rounded', () => {
  expect([440, 32768, 26e6, 0.25].map((hertz) => formatHertz(hertz))).toEqual([
    '440 Hz',
    '32.768 kHz',
    '26 MHz',
    '0.25 Hz',
  ]);
  expect([440, 999.999].map(formatMeasuredHertz)).toEqual(['440.00 Hz', '1.0000 kHz']);
  expect([0, 1 / 32768, 1e-3, 3.6e6].map((time) => formatSeconds(time))).toEqual([
    '0 s',
    '30.518 µs',
    '1 ms',
    '3600000 s',
  ]);
  expect([3.3, 0.9, -1e-9].map((volts) => formatVolts(volts))).toEqual(['3.3 V', '900 mV', '0 V']);
});

test('what rounds to nothing has no sign', () => {
  expect([11.02, -12.84, -0.01].map((value) => formatSigned(value, 1))).toEqual(['+11.0', '-12.8', '0.0']);
});

test('an exact time reads back to the same value', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, MAX_TIME), fc.bigInt(0n, 18n), (long, digits) => {
      const time = long / 10n ** digits;
      expect(valueOf(readTime(formatExactTime(time)))).toBe(time);
    }),
  );
});

test('only an audible frequency is named as a note', () => {
  expect([16.35, 262, 350, 466, 523].map((hertz) => noteName(nearestNote(hertz)!))).toEqual([
    'C0',
    'C4',
    'F4',
    'A#4',
    'C5',
  ]);
  expect([nearestNote(5), nearestNote(25_000)]).toEqual([undefined, undefined]);
});
