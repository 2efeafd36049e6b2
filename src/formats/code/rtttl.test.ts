import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PwmProject, PwmStep } from '../../core/pwm/schema';
import { toNumber } from '../../core/ratio';
import { step, valueOf } from '../../core/testing';
import { readRtttl } from '../tunes/rtttl';
import { codeOf, HOSTILE, onChip } from './testing';

const rtttlOf = (steps: PwmStep[], settings: Partial<PwmProject> = {}) =>
  codeOf('rtttl', onChip('ideal', steps, settings));
const note = (pitch: string, ms: number) => step(pitch, '50 %', `${ms} ms`);
const readBack = (text: string) =>
  valueOf(readRtttl(text)).notes.map(({ pitch, seconds }) => [
    pitch,
    Number((1000 * toNumber(seconds)).toFixed(3)),
  ]);

test('any tune that RTTTL can hold reads back as the same notes', () => {
  const pitch = fc
    .tuple(fc.constantFrom('C', 'C#', 'E', 'F#', 'A', 'B'), fc.integer({ min: 4, max: 7 }))
    .map((parts) => parts.join(''));
  const notes = fc.array(fc.tuple(pitch, fc.constantFrom(1, 2, 4, 8, 16, 32), fc.constantFrom(1, 1.5)), {
    minLength: 1,
    maxLength: 12,
  });
  fc.assert(
    fc.property(fc.integer({ min: 25, max: 900 }), notes, (tempo, tune) => {
      const timed = tune.map(([name, value, dot]) => [name, (240_000 * dot) / tempo / value] as const);
      const written = rtttlOf(
        timed.map(([name, ms]) => step(name, '50 %', `${ms.toFixed(9)} ms`)),
        { name: HOSTILE },
      );
      expect(written.notes).toEqual([]);
      expect(readBack(written.text)).toEqual(
        timed.map(([name, ms]) => [name, expect.closeTo(ms, 2) as number]),
      );
    }),
    { numRuns: 30 },
  );
});

test('it uses defaults, a usual tempo, and a name of ten letters', () => {
  const steps = [
    note('C5', 500),
    note('D#5', 500),
    note('G6', 375),
    step('A4', '0 %', '625 ms'),
    note('C5', 500),
  ];
  expect(rtttlOf(steps, { name: 'Für Elise: the start' }).text).toBe(
    'FurEliseTh:d=4,o=5,b=120:c,d#,8g.6,p,16p,c\n',
  );
});

test('transpose and tempo are honoured, and a gap where RTTTL has a rest for it', () => {
  const play = (gap: string) => rtttlOf([note('A4', 1000)], { tune: { transpose: 3, tempo: '200 %', gap } });
  expect(readBack(play('25 %').text)).toEqual([
    ['C5', 375],
    [undefined, 125],
  ]);
  expect(readBack(play('1 ms').text)).toEqual([['C5', 500]]);
  expect(play('1 ms').notes).toEqual([expect.stringContaining('gaps between notes')]);
});

test('it says which pitches and lengths it lacks', () => {
  const steps = [note('450 Hz', 500), note('25 kHz', 500), note('A2', 500), note('A4', 3)];
  const moreChannels = [{ channel: 1, polarity: 'normal' as const, steps }];
  expect(rtttlOf(steps, { moreChannels }).notes).toEqual([
    expect.stringContaining('one voice'),
    expect.stringContaining('up to 38.9 cents (step 1)'),
    expect.stringContaining('a rest stands in (step 2)'),
    expect.stringContaining('refuse others (step 3)'),
    expect.stringMatching(/durations move.*\(step 4\)/),
  ]);
});

test('a note of a minute is repeated, and one of 1000 h is refused', () => {
  const { text, notes } = rtttlOf([note('A4', 60_000)]);
  expect(readBack(text).reduce((sum, [, ms]) => sum + Number(ms), 0)).toBeCloseTo(60_000, 1);
  expect(notes).toEqual([expect.stringContaining('no ties')]);
  expect(() => rtttlOf([step('A4', '50 %', '1000 h')])).toThrow('more than 100000 notes');
});
