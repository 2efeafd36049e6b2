import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../ratio';
import { pwmRun, step } from '../testing';
import { reachableRange } from './range';

const problemsOf = (frequency: string, clock: string, rounding = 'nearest', duty = '50 %') =>
  pwmRun([step(frequency, duty)], { clock, rounding }).problems;

test.each([
  // 2 MHz over 131070 ticks, and over 2.
  ['2 MHz', 'nearest', 50, 15.259, 1e6],
  // At 100 % the whole period has to fit the on count.
  ['2 MHz', 'nearest', 100, 30.518, 1e6],
  ['26 MHz', 'down', 50, 198.37, 13e6],
  // As recorded: 15 Hz is refused, and zeros are written from 16667 Hz.
  ['2 MHz', 'firmware', 50, 15.5, 1e6],
  ['32768 Hz', 'firmware', 50, 0.5, 16666],
])('%s with %s at %d %% reaches %d to %d Hz', (clock, rounding, duty, least, greatest) => {
  const { channel } = pwmRun([step('440')], { clock, rounding });
  expect(reachableRange(channel, ratio(duty, 100))).toEqual([least, greatest]);
});

test('both ends of a stated range can be asked for, and a little beyond cannot', () => {
  fc.assert(
    fc.property(
      fc.constantFrom('32768 Hz', '2 MHz', '26 MHz', '24.576 MHz', '200 MHz', '4 MHz'),
      fc.constantFrom('nearest', 'down', 'recipe', 'firmware'),
      fc.integer({ min: 0, max: 100 }),
      (clock, rounding, duty) => {
        const run = (hertz: number) => pwmRun([step(`${hertz} Hz`, `${duty} %`)], { clock, rounding });
        const [least, greatest] = reachableRange(run(5000).channel, ratio(duty, 100));
        const reached = [least * 0.9998, least, greatest, greatest * 1.0002].map(
          (hertz) => !!run(hertz).steps[0]!.ticks,
        );
        expect(reached).toEqual([false, true, true, false]);
      },
    ),
  );
});

test('a request out of range names the range and the clocks that would do', () => {
  const [low] = problemsOf('5 Hz', '2 MHz');
  expect(low).toMatchObject({ severity: 'error', place: { label: 'step 1, frequency' } });
  expect(low?.why).toContain('15.259 Hz to 1 MHz');
  expect(low?.remedy).toContain('Use the 32.768 kHz clock');
  expect(problemsOf('20 kHz', '32768')[0]?.remedy).toContain('Use the 2 MHz or 26 MHz clock');
});

test('where no clock would do, it names a rounding or says so', () => {
  expect(problemsOf('0.3 Hz', '32768', 'firmware')[0]?.remedy).toContain('Use nearest or down rounding');
  expect(problemsOf('20 MHz', '26 MHz')[0]?.remedy).toContain('No clock');
});

test('a pulse that rounds away is a warning, and one that was never asked for is not', () => {
  expect(problemsOf('8 kHz', '32768', 'nearest', '5 %')).toMatchObject([{ severity: 'warning' }]);
  expect(problemsOf('8 kHz', '32768', 'nearest', '95 %')[0]?.message).toContain('off time');
  expect(problemsOf('8 kHz', '32768', 'nearest', '0 %')).toEqual([]);
});

test("a crystal that the vendor's driver does not know runs with a warning", () => {
  expect(problemsOf('440', '27 MHz')).toEqual([]);
  expect(problemsOf('440', '40 MHz')).toMatchObject([{ severity: 'warning', place: { path: ['clock'] } }]);
});
