// What every chip owes the channel model.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHIPS } from '.';
import { frequencyOf, reach } from '../pwm/channel';
import { reachableRange } from '../pwm/range';
import { registersOf } from '../pwm/registers';
import type { PwmRun } from '../pwm/simulate';
import { compare, ratio, toNumber } from '../ratio';
import { edgeAt, meanLevel, totalEdges } from '../trace/digital';
import { runOn, setupOf, tone } from './testing';

const SETUPS = CHIPS.filter((chip) => !chip.takesAnyState).flatMap((chip) =>
  [0, chip.channels.length - 1].flatMap((channel) =>
    (chip.canCentre ? (['edge', 'centre'] as const) : (['edge'] as const)).map((align) => ({
      chip,
      channel,
      align,
    })),
  ),
);

/** As many periods as the longest jitter takes to repeat. */
const PERIODS = 256;
const RUNS = { numRuns: 12 };

const risings = ({ pin }: PwmRun) => {
  const first = edgeAt(pin, 2)!.level === 1 ? 2 : 3;
  return Array.from({ length: PERIODS + 1 }, (_, at) => edgeAt(pin, first + 2 * at)!.time);
};

describe.each(SETUPS)('$chip.id, channel $channel, $align', ({ chip, channel: index, align }) => {
  const settings = { channel: index, align };
  const channel = setupOf(chip, settings);
  const [least, greatest] = reachableRange(channel, ratio(1, 2));
  const [low, high] = [Math.max(least * 1.01, 1), Math.min(greatest / 1.01, 20_000)];
  const hertz = fc.integer({ min: 0, max: 1000 }).map((at) => (low * (high / low) ** (at / 1000)).toFixed(3));
  const polarities = chip.cannotInvert ? (['normal'] as const) : (['normal', 'inversed'] as const);
  const polarity = fc.constantFrom(...polarities);
  const exact = (text: string) => ratio(Math.round(Number(text) * 1000), 1000);

  test('the pin has the frequency and duty of its counts, with each edge on a clock', () => {
    fc.assert(
      fc.property(hertz, (frequency) => {
        const run = runOn(chip, [tone(frequency, '50 %', '400 s')], settings);
        const ticks = run.steps[0]!.ticks!;
        const times = risings(run);
        const [start, end] = [times[0]!, times.at(-1)!];
        expect((PERIODS * 1e12) / Number(end - start) / toNumber(frequencyOf(channel, ticks))).toBeCloseTo(
          1,
          8,
        );
        expect(meanLevel(run.pin, { start, end })).toBeCloseTo(ticks.on / (ticks.on + ticks.off), 3);
        const clocks = times
          .slice(1)
          .map((time, at) => (Number(time - times[at]!) * toNumber(channel.clock)) / 1e12);
        expect(Math.max(...clocks.map((count) => Math.abs(count - Math.round(count))))).toBeLessThan(1e-3);
        expect(Math.round(Math.max(...clocks) - Math.min(...clocks))).toBeLessThanOrEqual(1);
      }),
      RUNS,
    );
  });

  test('its registers fit their fields, and written by hand give the same pin', () => {
    fc.assert(
      fc.property(hertz, fc.integer({ min: 30, max: 70 }), polarity, (frequency, duty, polarity) => {
        const run = runOn(chip, [tone(frequency, `${duty} %`)], { ...settings, polarity });
        fc.pre(run.steps[0]!.ticks !== undefined);
        const registers = registersOf(run.channel, run.steps[0]!.ticks);
        for (const { value, bits } of registers)
          expect(Number.isInteger(value) && value >= 0 && value < 2 ** bits).toBe(true);
        const texts = Object.fromEntries(registers.map(({ name, value }) => [name, String(value)]));
        const byHand = runOn(chip, [{ registers: texts, duration: '1 s' }], { channel: index, polarity });
        expect(byHand.pin).toEqual(run.pin);
      }),
      RUNS,
    );
  });

  test.each(polarities)(
    'no pulse and no gap are steady at %s polarity, also from their registers',
    (polarity) => {
      // A full 16-bit period leaves a compare register no room for 100 %. The MT3620 has no such register.
      const full = chip.id === 'mt3620' ? 65535 : 65536;
      for (const frequency of ['1 kHz', `${(toNumber(channel.clock) / full).toFixed(6)} Hz`]) {
        for (const level of [0, 1]) {
          const run = runOn(chip, [tone(frequency, `${100 * level} %`)], { ...settings, polarity });
          expect(run.pin.segments).toMatchObject([
            { pattern: undefined, level: polarity === 'normal' ? level : 1 - level },
          ]);
          const registers = registersOf(run.channel, run.steps[0]!.ticks);
          const texts = Object.fromEntries(registers.map(({ name, value }) => [name, String(value)]));
          const byHand = runOn(chip, [{ registers: texts, duration: '1 s' }], { ...settings, polarity });
          expect(byHand.pin.segments).toEqual(run.pin.segments);
        }
      }
    },
  );

  test('down is never longer than asked, and nearest never further off than down', () => {
    const down = setupOf(chip, { ...settings, rounding: 'down' });
    fc.assert(
      fc.property(hertz, (text) => {
        const request = { frequency: exact(text), duty: ratio(1, 2) };
        const [best, short] = [channel, down].map((each) => frequencyOf(each, reach(each, request)!));
        expect(compare(short!, request.frequency)).toBeGreaterThanOrEqual(0);
        expect(Math.abs(toNumber(best!) - Number(text))).toBeLessThanOrEqual(
          toNumber(short!) - Number(text) + 1e-9,
        );
      }),
      RUNS,
    );
  });

  test('asked for what it gave, it gives that again', () => {
    fc.assert(
      fc.property(hertz, (text) => {
        const ticks = reach(channel, { frequency: exact(text), duty: ratio(1, 2) })!;
        const given = { frequency: frequencyOf(channel, ticks), duty: ratio(ticks.on, ticks.on + ticks.off) };
        expect(reach(channel, given)).toMatchObject({ on: ticks.on, off: ticks.off });
      }),
      RUNS,
    );
  });

  test('past its range it refuses, with the pin idle', () => {
    for (const outside of [least / 1.01, greatest * 1.01]) {
      const run = runOn(chip, [tone(outside.toFixed(6))], settings);
      expect(run.problems).toMatchObject([
        { severity: 'error', message: expect.stringContaining('out of range') as string },
      ]);
      expect(totalEdges(run.pin)).toBe(0);
    }
  });
});

test.each(CHIPS)(
  '$id offers nearest and down first, and states its limitations',
  ({ roundings, limitations }) => {
    expect(roundings.slice(0, 2).map(({ id }) => id)).toEqual(['nearest', 'down']);
    expect(limitations.length).toBeGreaterThan(1);
  },
);
