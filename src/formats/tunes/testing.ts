import { toNumber } from '../../core/ratio';
import { faultOf, valueOf } from '../../core/testing';
import type { TuneResult } from './tune';

/** Such as "A4 240, rest 500": milliseconds to two decimals, then a duty if one was given. */
export const spelled = (result: TuneResult) =>
  valueOf(result)
    .notes.map(({ pitch = 'rest', seconds, duty }) =>
      [pitch, Number((1000 * toNumber(seconds)).toFixed(2)), ...(duty ? [duty] : [])].join(' '),
    )
    .join(', ');

export const faults = (result: TuneResult) =>
  faultOf(result).map(({ place, message }) => `${place.line}:${place.column} ${message}`);

export function chunk(tag: string, hex: string): number[] {
  const bytes = hex.split(/\s+/).map((byte) => parseInt(byte, 16));
  return [...new TextEncoder().encode(tag), 0, 0, 0, bytes.length, ...bytes];
}

/** Of format 1, and 96 ticks a beat unless told. */
export const midiFile = (tracks: string[], division = '00 60') =>
  Uint8Array.from([
    ...chunk('MThd', `00 01 00 0${tracks.length} ${division}`),
    ...tracks.flatMap((events) => chunk('MTrk', `${events} 00 ff 2f 00`)),
  ]);

export const TWO_TRACKS = midiFile([
  // 120 bpm, and 240 from tick 144.
  '00 ff 51 03 07 a1 20  81 10 ff 51 03 03 d0 90',
  // "Lead": A4, B4, a rest and C5, a beat each.
  '00 ff 03 04 4c 65 61 64  00 90 45 40  60 45 00  00 47 40  60 47 00  60 48 40  60 80 48 00',
  // C3 with E3 for a beat, and D3 during its second half.
  '00 91 30 40  00 34 40  30 32 40  30 30 00  00 34 00  00 32 00',
]);
