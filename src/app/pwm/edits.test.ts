import { expect, test } from 'vitest';
import type { PwmStep } from '../../core/pwm/schema';
import { pwmRun, step } from '../../core/testing';
import { withDuty, withField, type Linked } from './edits';

const edited = (before: PwmStep, key: keyof Linked, text: string) =>
  withField(before, pwmRun([before]).steps[0], key, text);

test('editing one count keeps the other', () => {
  expect(edited(step('1 kHz', '25 %'), 'on', '7')).toEqual({ on: '7', off: '1500 ticks', duration: '1 s' });
});

test('a duty keeps the way that the step was given', () => {
  const duration = '1 s';
  expect(edited({ period: '3 ms', duty: '1 %', duration }, 'duty', '9 %')).toEqual({
    period: '3 ms',
    duty: '9 %',
    duration,
  });
  expect(edited({ on: '37', off: '38', duration }, 'duty', '20 %')).toEqual({
    on: '15 ticks',
    off: '60 ticks',
    duration,
  });
});

test('a duty that cannot be read is kept, to be shown with its problem', () => {
  expect(edited({ on: '500', off: '1500', duration: '1 s' }, 'duty', 'half')).toEqual(step('1 kHz', 'half'));
});

test('editing the ticks that LEDC_AUTO_CLK counts at 1 MHz keeps the frequency', () => {
  const settings = { chip: 'esp32-ledc', clock: '80 MHz', rounding: 'esp-idf-auto' };
  const { channel, steps } = pwmRun([step('5 kHz')], settings);
  // 80 MHz ÷ (125 × 128) is 5 kHz.
  const edited = withField(step('5 kHz'), steps[0], 'on', '32', channel);
  expect(edited).toMatchObject({ on: '32', off: '96 ticks', divider: '125' });
});

test('a duty for all steps leaves the rests of a tune silent', () => {
  const steps = [step('C4'), step('1 kHz', '0 %'), step('E4')];
  expect(withDuty(steps, pwmRun(steps).steps, '10 %')).toEqual([
    step('C4', '10 %'),
    steps[1],
    step('E4', '10 %'),
  ]);
});
