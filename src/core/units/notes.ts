import { ratio, type Ratio } from '../ratio';

const NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];
const A4 = 69;

export const cents = (hertz: number, reference: number) => 1200 * Math.log2(hertz / reference);

/** The name of a MIDI note number: 60 is C4. */
export const noteName = (note: number) => `${NAMES[note % 12]}${Math.floor(note / 12) - 1}`;

/** The nearest note of equal temperament, for frequencies that can be heard as one. */
export function nearestNote(hertz: number): number | undefined {
  return hertz >= 16 && hertz <= 20_000 ? A4 + Math.round(cents(hertz, 440) / 100) : undefined;
}

/** The frequency of a name such as A4, F#3 or Bb5, to a nanohertz. */
export function noteFrequency(name: string): Ratio | undefined {
  const match = /^([a-g]) ?([#♯b♭]?) ?(\d|10)$/i.exec(name);
  if (!match) return undefined;
  const [, letter = '', accidental = '', octave] = match;
  const shift = accidental === '' ? 0 : '#♯'.includes(accidental) ? 1 : -1;
  const note = NAMES.indexOf(letter.toUpperCase()) + shift + 12 * (Number(octave) + 1);
  return ratio(Math.round(440e9 * 2 ** ((note - A4) / 12)), 1e9);
}
