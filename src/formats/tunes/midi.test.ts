import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, valueOf } from '../../core/testing';
import { firstTrack, midiTune, openMidi, trackNames } from './midi';
import { chunk, midiFile, spelled, TWO_TRACKS } from './testing';

const tuneOf = (bytes: Uint8Array, track = 1) => midiTune(valueOf(openMidi(bytes)), track);

test('a change of tempo in another track acts in the middle of a note', () => {
  // 96 ticks are 500 ms up to tick 144, and then 250 ms.
  expect(spelled(tuneOf(TWO_TRACKS))).toBe('A4 500, B4 375, rest 250, C5 250');
  expect(valueOf(tuneOf(TWO_TRACKS)).remarks).toEqual([]);
  expect(trackNames(valueOf(openMidi(TWO_TRACKS)))).toEqual(['1: Lead (3 notes)', '2: channel 2 (3 notes)']);
});

test('of a chord the highest note is kept, a new note cuts the last, and both are reported', () => {
  expect(spelled(tuneOf(TWO_TRACKS, 2))).toBe('E3 250, D3 250');
  expect(valueOf(tuneOf(TWO_TRACKS, 2)).remarks?.map(({ message }) => message)).toEqual([
    'Notes overlap in track 2: 1 left out, 1 cut short',
  ]);
});

test('each channel of one track can be chosen, and drums are not the first choice', () => {
  const midi = valueOf(openMidi(midiFile(['00 9a 45 40 00 99 24 40 60 8a 45 00 00 89 24 00'])));
  expect(trackNames(midi)).toEqual(['1: drums (1 note)', '2: channel 11 (1 note)']);
  expect(firstTrack(midi)).toBe(2);
});

test('frames of SMPTE time, and chunks of unknown kinds', () => {
  // 25 frames of 40 ticks make a tick a millisecond.
  const file = midiFile(['00 90 45 40 64 45 00'], 'e7 28');
  const padded = Uint8Array.from([...file.subarray(0, 14), ...chunk('XFIH', '01 02'), ...file.subarray(14)]);
  expect(spelled(tuneOf(padded))).toBe('A4 100');
});

test('a file that is cut short anywhere, or has a length that points backwards, is refused', () => {
  for (let size = 4; size < TWO_TRACKS.length; size++)
    expect(faultOf(openMidi(TWO_TRACKS.subarray(0, size)))[0]?.message).toContain('cut short');
  expect(faultOf(openMidi(midiFile(['00 f0 8f ff ff ff 79'])))[0]?.message).toContain('damaged');
});

test('any damage gives notes with a length, or a refusal', () => {
  const damage = fc.array(fc.tuple(fc.nat(TWO_TRACKS.length - 1), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(damage, (changes) => {
      const bytes = TWO_TRACKS.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      const midi = openMidi(bytes);
      const tune = midi.ok ? midiTune(midi.value, 1) : midi;
      if (tune.ok) expect(tune.value.notes.every(({ seconds }) => seconds.num > 0n)).toBe(true);
      else expect(tune.fault[0]?.remedy).toBeTruthy();
    }),
    { numRuns: 2000 },
  );
});
