import { expect, test } from 'vitest';
import { faultOf, pwmProject, pwmRun, step } from '../testing';
import { edgesIn } from '../trace/digital';
import { pulseAt } from '../trace/pulses';
import { US } from '../trace/time';
import { findChip } from './channel';
import { simulatePwm } from './simulate';

const UNO = { chip: 'atmega328p', clock: '16 MHz' };
const written = (registers: Record<string, string>) => [{ registers, duration: '10 ms' }];

test.each([
  // 80 MHz reaches 305 Hz at 18 bits, and nothing under 1221 Hz at 6.
  ['18', 'C2', 'nearest'],
  ['18', 'C2', 'esp-idf'],
  ['6', 'C7', 'down'],
  ['6', 'C7', 'esp-idf'],
])('a rest in a tune is never out of range: %s bits, %s, %s', (resolution, note, rounding) => {
  const settings = { chip: 'esp32-ledc', clock: '80 MHz', resolution, rounding };
  const steps = [step('1 kHz', '0 %'), step(note)];
  const tune = pwmRun(steps, { ...settings, tune: {} });
  expect(tune.problems).toEqual([]);
  expect(tune.steps[0]!.ticks).toMatchObject({ on: 0, off: 2 ** Number(resolution) });
  expect(pwmRun(steps, settings).problems[0]!.message).toMatch(/out of range/);
});

test("another timer's register is refused, not ignored", () => {
  const steps = written({ ICR1: '999', OCR1A: '99', OCR2A: '5' });
  expect(faultOf(simulatePwm(pwmProject(steps, UNO)))).toMatchObject([
    { message: 'OCR2A has no effect on pin 9 (OC1A)' },
  ]);
});

test('a phase-correct toggle flips the pin at TOP', () => {
  const { pin } = pwmRun(written({ TCCR1A: '0x43', TCCR1B: '0x11', OCR1A: '1600' }), UNO);
  const edges = [...edgesIn(pin, { start: 0n, end: 600n * US })];
  expect(edges.map(({ time }) => time / US)).toEqual([100n, 300n, 500n]);
});

test.each([
  ['0x19', 0],
  ['0x1A', 1],
])('a toggle on A and fast PWM on B share a TOP: TCCR1B %s has %i conflicts', (TCCR1B, count) => {
  const steps = written({ TCCR1A: '0x63', TCCR1B, OCR1A: '999', OCR1B: '99' });
  const moreChannels = [{ channel: 1, polarity: 'normal' as const, steps }];
  const run = pwmRun(written({ TCCR1A: '0x63', TCCR1B: '0x19', OCR1A: '999' }), { ...UNO, moreChannels });
  expect(run.problems).toHaveLength(count);
});

test.each([
  ['2.5', { ticks: undefined, clocks: 10 }],
  ['2', { ticks: 4 }],
])('a pulse of 4 ticks with a divider of %s', (divider, length) => {
  const { pin } = pwmRun([{ on: '4', off: '6', divider, duration: '1 s' }], {
    chip: 'rp2040',
    clock: '1 MHz',
  });
  expect(pulseAt(pin, 26n * US)).toMatchObject(length);
});

test.each([
  ['Raspberry Pi Pico', 'rp2040'],
  ['raspberry-pi', 'bcm2835'],
  ['Uno', 'atmega328p'],
  ['esp32', 'esp32-ledc'],
])('%s leads to %s', (name, id) => {
  expect(faultOf(findChip(name)).remedy).toContain(`Use ${id},`);
});

test('leaving a toggle mode restarts the timer, even at the same frequency', () => {
  const toggle = { registers: { TCCR1A: '0x43', TCCR1B: '0x11', OCR1A: '1000' }, duration: '300 us' };
  expect(pwmRun([toggle, step('4 kHz')], UNO).steps[1]!.origin).toBe(300n * US);
});
