import { expect, test } from 'vitest';
import { pwmRun, step } from '../testing';
import { readout, working } from './readout';

const SLOW = { clock: '32768 Hz', rounding: 'firmware' };

test('the scale on the slow clock is off by the known cents', () => {
  const { channel, steps } = pwmRun(
    [262, 294, 330, 350, 392, 440, 494, 523].map((hertz) => step(`${hertz}`)),
    SLOW,
  );
  const cents = steps.map((one) => Number(readout(channel, one).actual?.errorCents.toFixed(1)));
  expect(cents).toEqual([-12.8, -8.4, -12.2, -7.0, -8.4, 11.0, 8.7, 18.2]);
});

test('the neighbours are a tick away, where the chip can make them', () => {
  const { channel, steps } = pwmRun(
    [step('440'), step('16384'), { on: '65535', off: '65535', duration: '1 s' }],
    SLOW,
  );
  expect(steps.map((one) => readout(channel, one).actual)).toMatchObject([
    { frequencyHz: 32768 / 74, nextLowerHz: 32768 / 75, nextHigherHz: 32768 / 73 },
    { nextHigherHz: null },
    { nextLowerHz: null },
  ]);
});

test("the working shows the vendor's own numbers for 440 Hz", () => {
  const { channel, steps } = pwmRun([step('440')], { ...SLOW, rounding: 'recipe' });
  expect(working(channel, steps[0]!).join('\n')).toMatch(
    /2272 µs.*1136 µs.*30\.517.*37 ticks.*442\.81 Hz.*\+11\.0/s,
  );
});

test('the working of a request out of range ends by saying so', () => {
  const { channel, steps } = pwmRun([step('5 Hz')]);
  expect(working(channel, steps[0]!).at(-1)?.[0]).toBe('Out of range');
});
