import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulatePwm } from '../../core/pwm/simulate';
import { valueOf } from '../../core/testing';
import { readInput } from '../input';
import { faults, spelled } from './testing';
import { notationOf, readTune } from './text';
import { blankProject, MAX_CHARACTERS, MAX_NOTES, withTune } from './tune';

const reads = (rows: [string, string][]) =>
  test.each(rows)('%j is %s', (text, notes) => expect(spelled(readTune(text))).toBe(notes));
const refuses = (rows: [string, string][]) =>
  test.each(rows)('%j is refused', (text, fault) => expect(faults(readTune(text))).toEqual([fault]));
const opened = (text: string) => valueOf(readInput({ path: 'x.bin', bytes: new TextEncoder().encode(text) }));

describe('notes', () => {
  reads([
    ['C4 E4 G4:2 rest', 'C4 500, E4 500, G4 1000, rest 500'],
    ['tempo 60\nc4 | F♯5:1/2 bb3:0.25 ; REST:2', 'C4 1000, F#5 500, A#3 250, rest 2000'],
    ['Tempo: 240 bpm A4 60bpm A4 bpm=120 A4', 'A4 250, A4 1000, A4 500'],
    ['tempo=60 C5 D E. G4:2.', 'C5 1000, D5 1000, E5 1500, G4 2000'],
    ['# A title\r\nC4:0,5\u00a0E4 : 2 // twice\r\n', 'C4 250, E4 1000'],
    ['440Hz:250ms 1.5 kHz:1 s r:100 µs', '440Hz 250, 1.5 kHz 1000, rest 0.1'],
    ['C4:2, E4:1, rest', 'C4 1000, E4 500, rest 500'],
    ['C4, E4, G4', 'C4 500, E4 500, G4 500'],
    ['C4:2 E4', 'C4 1000, E4 500'],
    ['F4 D4', 'F4 500, D4 500'],
    ['D4 F4 A4', 'D4 500, F4 500, A4 500'],
    ['c d e f', 'C4 500, D4 500, E4 500, F4 500'],
  ]);
  refuses([
    ['C4 E4\n G4 X4', '2:5 "X4" is not a note'],
    ['C4 E4:0', '1:7 "0" is not a length'],
    ['C4 E4:1/0', '1:7 "1/0" is not a length'],
    ['C4: E4', '1:5 "E4" is not a length'],
    ['tempo fast C4', '1:1 "fast" is not a tempo'],
    ['F4 D4 Q4', '1:7 "Q4" is not a note'],
  ]);
});

describe('pwm-tool', () => {
  reads([
    ['F1000D100 d50 f d50 f', '1000 Hz 100, rest 50, 1000 Hz 100, rest 50, 1000 Hz 100'],
    ['$ pwm -d 80 -s “f440 d f880d10”', '440 Hz 80, rest 80, 880 Hz 10'],
    ['pwm -f 440', '440 Hz 250'],
  ]);
  refuses([['f440 d50\nf44x', '2:1 "f44x" is not a command of pwm-tool']]);
});

describe('a table', () => {
  const SAME = 'A4 250.5 25 %, rest 100, 261.626 Hz 1000 12.5 %';
  reads(
    [
      'note,duration (ms),duty (%)\nA4,250.5,25\nrest,100,\n261.626,1000,12.5',
      'My tune;;\r\n;;\r\nNOTE;Duration [ms];Duty %\r\nA4;250,5;25\r\n;;\r\n0;100\r\n261,626;1000;12,5\r\n',
      'duty_cycle\tduration_s\tFrequency\n25\t0,2505\ta4\n\t0,1\t-\n12,5\t1\t261,626',
      'sep=,\n"Note","Length in µs","Duty (fraction)"\n"A4","250500","0.25"\nrest,100000,\n261.626,1e6,0.125',
      '| note | ms | duty |\n| --- | --- | --- |\n| A4 | 250.5 | 25 |\n| rest | 100 | |\n| 261.626 | 1000 | 12.5 |',
      'note  duration (ms)  duty\nA4 250.5 25 %\nrest 100\n261.626 Hz  1000  12.5',
      '```csv\nnote,duration,duty\n,[ms],%\nA4,250.5,25\nrest,100\n261.626,1000,12.5\n```',
      'A4,250.5 ms,25 %\nrest,100ms\n261.626,1 s,12.5',
      'note,freqHz,durationMs,duty\nA4,,250.5,25\n,,100,\nC4,261.626,1000,12.5',
    ].map((text) => [text, SAME]),
  );
  reads([
    ['MIDI note,beats\n69,2\n0,1/2', 'A4 1000, rest 250'],
    ['Frequency (kHz),Duration (s),Duty (%)\n1.5,2,0.5', '1.5 kHz 2000 0.5 %'],
  ]);
  refuses([
    ['note,duration\nA4,500\nB4,500', '2:4 The durations have no unit'],
    ['note,ms\nA4,250,5', '2:8 This row has more than 2 values'],
    ['note;ms\nA4;0,5\nA4;1.000', '3:4 "1.000" can be read two ways'],
    ['Hz;ms\n440.25;0,5\n440;1.000', '3:5 "1.000" can be read two ways'],
    ['note;ms\nA4;250\nA4;1.500', '3:4 "1.500" can be read two ways'],
    ['note,ms\n60,100', '2:1 "60" can be read two ways'],
    ['note,ms,duty\nA4,100,0.5', '2:8 "0.5" can be read two ways'],
    ['note,ms,duty\nA4,100,150', '2:8 "150" is too large'],
    ['note,ms\nA4,-1', '2:4 This length is out of range'],
    ['ms,duty\n100,50', '1:1 The table has no notes or frequencies'],
    ['note,ms\n,100', '2:1 The table has no notes or frequencies'],
    ['note,duty\nA4,50', '1:1 The table has no column of durations'],
  ]);
  test('its title names it, and a column that is not used is reported', () => {
    const { name, remarks } = valueOf(readTune('Door bell\nnote,ms,volume\nA4,100,3'));
    expect([name, remarks?.[0]?.message]).toEqual(['Door bell', 'Nothing is taken from the column "volume"']);
  });
});

test.each(['\ufeffC4 E4', '\ufeffif:d=4:a', '\ufeffd=4,o=5,b=90:a', 'pwm tune::8a', '\ufeffnote,ms\nA4,1'])(
  'a file of %j is a tune',
  (text) => expect(opened(text).kind).toBe('pwm'),
);

test.each([
  'F1000D100 d50 f',
  'd f',
  'pwm -f 440',
  'echo "x:d=4,o=5:a,b"',
  'TUNE="x:d=4,o=5:a,b"\necho $TUNE',
  'tempo=120\nsleep 1',
  'read duty duration\necho $duty',
  'b=1\nd=2\necho a:b',
  '#!/bin/sh\n# note,ms\nA4',
  'echo note,duration\nsleep 1',
  'cat <<E\nnote,ms\nA4,100\nE',
])('a file of %j stays a script', (text) => expect(opened(text).kind).toBe('script'));

test('lengths that are no whole picosecond do not drift', () => {
  // 7000 quarters at 140 bpm are 3000 s.
  const tune = valueOf(readTune(`x:b=140:${'a,'.repeat(7000)}`));
  expect(valueOf(simulatePwm(withTune(blankProject(), tune, {}))).trace.end).toBe(3000n * 10n ** 12n);
});

test('past a limit it is refused', () => {
  expect(faults(readTune('A4 '.repeat(MAX_NOTES + 9)))[0]).toContain('more than 20000 notes');
  expect(faults(readTune('A'.repeat(MAX_CHARACTERS + 1)))[0]).toContain('longer than');
});

test('any text gives a tune that runs, or faults with a place', () => {
  const pieces =
    'a|C4|h#|p|rest|8|0|440|1e9|.|,|;|:|/|\t| |\n|\r|"|d=|o=|b=|tempo |f|D|k|Hz|ms|%|-|\u00a0|♯'.split('|');
  const starts = ['', 'x:d=4:', 'C4 ', 'note,ms,duty\nA4,', 'note;beats\n', 'note ms\n', 'f440 ', 'pwm -s '];
  const texts = fc.tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...pieces), { maxLength: 9 }));
  fc.assert(
    fc.property(texts, ([start, rest]) => {
      const text = start + rest.join('');
      const tune = readTune(text, notationOf(text));
      if (tune.ok) expect(simulatePwm(withTune(blankProject(), tune.value, {})).ok).toBe(true);
      else for (const { place } of tune.fault) expect(place.line! * place.column!).toBeGreaterThan(0);
    }),
    { numRuns: 1000 },
  );
});
