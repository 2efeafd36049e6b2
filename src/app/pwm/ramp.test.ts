import { expect, test } from 'vitest';
import type { PwmProject, PwmStep } from '../../core/pwm/schema';
import { pwmRun } from '../../core/testing';
import { MS, SECOND, US } from '../../core/trace/time';
import { rampOf } from './ramp';

const trackOf = (chip: string, clock: string, steps: PwmStep[], more: Partial<PwmProject> = {}) =>
  pwmRun(steps, { chip, clock, ...more });

/** Where the line falls to 0, in pixels. */
const wraps = ({ lines }: ReturnType<typeof rampOf>) =>
  lines.flat().flatMap(([x, y], at, all) => (y === 0 && all[at - 1]?.[1] ? [Math.round(x)] : []));

test('a centre-aligned counter peaks half way, over half the on time', () => {
  const track = trackOf('stm32', '1 MHz', [{ on: '250', off: '750', duration: '1 s' }], { align: 'centre' });
  const { lines, compares } = rampOf(track, { start: 0n, end: MS }, 100);
  expect(lines[0]!.slice(0, 4)).toEqual([
    [0, 0],
    [50, 1],
    [50, 1],
    [100, 0],
  ]);
  expect(compares).toEqual([{ left: 0, right: 100, y: 0.25 }]);
});

test('a divider of 2.5 wraps five counts after 12 clocks and 13 in turn', () => {
  const track = trackOf('rp2040', '1 MHz', [{ on: '2', off: '3', divider: '2.5', duration: '1 s' }]);
  expect(wraps(rampOf(track, { start: 0n, end: 45n * US }, 450))).toEqual([120, 250, 370]);
});

test('the old counts run on until the new ones land', () => {
  const steps = [
    { on: '500', off: '500', duration: '1.5 ms' },
    { on: '100', off: '200', duration: '1 s' },
  ];
  const ramp = rampOf(trackOf('stm32', '1 MHz', steps), { start: 0n, end: 2500n * US }, 250);
  expect(ramp.compares.map(({ left, right }) => [left, right])).toEqual([
    [0, 200],
    [200, 250],
  ]);
});

test('two states take turns', () => {
  const second = { after: 2, frequency: '500 Hz', duty: '50 %', stay: 1 };
  const track = trackOf('mt3620', '2 MHz', [{ frequency: '1 kHz', duty: '25 %', duration: '1 s', second }]);
  expect(wraps(rampOf(track, { start: 0n, end: 5500n * US }, 550))).toEqual([100, 200, 400, 500]);
});

test('an hour of 1 MHz is one band, and crowded steps are no more work than pixels', () => {
  const hour = trackOf('rp2040', '125 MHz', [{ frequency: '1 MHz', duty: '50 %', duration: '1 h' }]);
  expect(rampOf(hour, { start: 0n, end: 3600n * SECOND }, 1000)).toMatchObject({
    lines: [],
    bands: [{ left: 0, right: 1000 }],
  });
  const steps = Array<PwmStep>(5000).fill({ on: '1000', off: '1000', duration: '1 ms' });
  const { lines, compares } = rampOf(trackOf('mt3620', '2 MHz', steps), { start: 0n, end: 5n * SECOND }, 100);
  expect(lines.length + compares.length).toBeLessThan(10);
});

test("the AVR's phase-correct toggle counts up and down once in each half period", () => {
  const registers = { TCCR1A: '0x43', TCCR1B: '0x11', OCR1A: '500' };
  const track = trackOf('atmega328p', '1 MHz', [{ registers, duration: '1 s' }]);
  const { lines, compares } = rampOf(track, { start: 0n, end: MS }, 100);
  expect(lines[0]!.slice(0, 4).flat()).toEqual([0, 0, 50, 1, 50, 1, 100, 0]);
  expect(compares).toEqual([{ left: 0, right: 100, y: 1 }]);
});
