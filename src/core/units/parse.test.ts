import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio, toNumber } from '../ratio';
import { faultOf, valueOf } from '../testing';
import { parseQuantity, withUnit, type Quantity } from './parse';

test.each<[Quantity, number, number, string[]]>([
  ['frequency', 440, 1, ['440', '440Hz', ' 440 hz ', '440\u00a0Hz', '0.44k', '4.4e2', 'A4', 'a4', '４４０']],
  ['frequency', 4400, 1, ['4.4k', '4,4 kHz', '4k4', '4 400', "4'400 Hz", '4.400,0', '4,400.0']],
  ['frequency', 2e6, 1, ['2MHz', '2 mhz', '2M', '2,000,000', '2.000.000', '2_000_000']],
  ['frequency', 32768, 1, ['32.768 kHz', '32768']],
  ['frequency', 1, 2, ['500 mHz', '0,5', '0,500', '.5']],
  ['time', 25, 1e4, ['2,5 ms', '2.5ms', '2500 us']],
  ['time', 20, 1e6, ['20us', '20 µs', '20 μs', '20u', '2e-5 s']],
  ['time', 0, 1, ['0', '0 ms']],
  ['duty', 1, 4, ['25 %', '25%', '25', '1/4', '25,0 %']],
  ['voltage', 33, 10, ['3.3', '3V3', '3,3 V', '3300 mV']],
])('a %s of %d/%d is read exactly in each form', (quantity, num, den, forms) => {
  for (const text of forms) expect(valueOf(parseQuantity(quantity, text)), text).toEqual(ratio(num, den));
});

test.each([
  ['C4', 261.626],
  ['F#3', 184.997],
  ['B♭5', 932.328],
  ['Bb5', 932.328],
  ['B3', 246.942],
])('the note %s is %d Hz', (name, hertz) =>
  expect(toNumber(valueOf(parseQuantity('frequency', name)))).toBeCloseTo(hertz, 3),
);

test.each<[Quantity, string, string[]]>([
  ['frequency', '1,000', ['1000 Hz', '1 Hz']],
  ['frequency', '32,768 kHz', ['32768 kHz', '32.768 kHz']],
  ['frequency', '2m', ['2 MHz', '2 mHz']],
  ['time', '5m', ['5 ms', '5 min']],
  ['duty', '0.25', ['25 %', '0.25 %']],
])('the %s %s is asked about, and each choice then reads', (quantity, text, choices) => {
  expect(faultOf(parseQuantity(quantity, text)).choices).toEqual(choices);
  for (const choice of choices) valueOf(parseQuantity(quantity, choice));
});

test.each<[Quantity, string, RegExp]>([
  ['time', '5', /no unit/],
  ['time', '440 Hz', /reads as a frequency/],
  ['frequency', '', /empty/],
  ['frequency', '440 Hx', /"Hx" is unknown/],
  ['frequency', '4 40', /cannot be read/],
  ['frequency', '1.2.3', /cannot be read/],
  ['frequency', '9'.repeat(65), /longer than/],
  ['duty', '1/0', /cannot be read/],
])('the %s "%s" is refused with the cause', (quantity, text, why) => {
  expect(faultOf(parseQuantity(quantity, text)).why).toMatch(why);
});

test('a raised, lowered or circled digit is not taken for a plain one', () => {
  for (const text of ['10³ Hz', '2¹⁶', '10₂', '4④0'])
    expect(parseQuantity('frequency', text).ok, text).toBe(false);
});

test('a capital M is never taken for milli', () => {
  for (const text of ['5 M', '5M']) expect(parseQuantity('voltage', text).ok, text).toBe(false);
});

test('a number whose unit is missing is not offered readings without one', () => {
  expect(faultOf(parseQuantity('time', '1,000')).why).toMatch(/no unit/);
  expect(faultOf(parseQuantity('frequency', '1,000 ms')).why).toMatch(/reads as a time/);
});

test('a bare number takes the unit of its field, and is stored with it', () => {
  expect(valueOf(parseQuantity('time', '20', 'µs'))).toEqual(ratio(20, 1e6));
  expect(withUnit('time', ' 20', 'µs')).toBe('20 µs');
  expect(['440', 'A4', '4k7', '1,000'].map((text) => withUnit('frequency', text))).toEqual([
    '440 Hz',
    'A4',
    '4k7',
    '1,000',
  ]);
});

test('no text makes it throw, and every choice it offers leads on', () => {
  const text = fc.string({ unit: fc.constantFrom(..."00119.,,' e-/%kmMsHzVA#"), maxLength: 9 });
  fc.assert(
    fc.property(
      fc.constantFrom<Quantity>('frequency', 'time', 'duty', 'voltage', 'ticks'),
      text,
      (quantity, typed) => {
        const result = parseQuantity(quantity, typed);
        for (const choice of result.ok ? [] : (result.fault.choices ?? [])) {
          const next = parseQuantity(quantity, choice);
          expect(next.ok || next.fault.choices !== undefined, choice).toBe(true);
        }
      },
    ),
    { numRuns: 3000 },
  );
});
