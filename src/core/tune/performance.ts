// How a project's steps are played: transposed, at a tempo and with gaps. The steps themselves never change.
import { fail, ok, quote, type Result } from '../problem';
import type { TuneSettings } from '../pwm/schema';
import { compare, div, mul, ratio, round, toNumber, type Ratio } from '../ratio';
import type { Reader } from '../reader';
import type { Time } from '../trace/time';
import { cents } from '../units/notes';
import { parseQuantity } from '../units/parse';
import { readTime } from '../units/values';

export const MAX_TRANSPOSE = 48;
const MAX_BPM = 10_000;

export interface Performance {
  /** In semitones. */
  readonly transpose: number;
  /** 2 is twice as fast as written. */
  readonly speed: Ratio;
  /** The tempo as played, if the tune has a beat. */
  readonly bpm?: Ratio;
  /** A time, or a share of each note. */
  readonly gap: Time | Ratio;
}

export function readBpm(text: string): Result<Ratio> {
  const number = text.replace(/bpm\s*$/i, '');
  const parsed = /[a-z]/i.test(number) ? undefined : parseQuantity('ticks', number);
  if (parsed?.ok && compare(parsed.value, 1) >= 0 && compare(parsed.value, MAX_BPM) <= 0) return parsed;
  return fail({ message: `${quote(text)} is not a tempo`, remedy: `Give 1 to ${MAX_BPM} beats a minute.` });
}

export function readTranspose(text: string): Result<number> {
  const [, sign, digits] = /^\s*([-+−–]?)\s*(\d+)\s*(?:st|semitones?)?\s*$/i.exec(text) ?? [];
  if (Number(digits) <= MAX_TRANSPOSE) return ok(sign && sign !== '+' ? 0 - Number(digits) : Number(digits));
  return fail({
    message: `${quote(text)} is not a transposition`,
    remedy: `Give whole semitones from -${MAX_TRANSPOSE} to ${MAX_TRANSPOSE}; 12 is an octave up.`,
  });
}

/** From beats a minute, or a percentage of the written tempo. */
export function readSpeed(text: string, written: Ratio | undefined): Result<Ratio> {
  if (text.includes('%')) {
    const share = parseQuantity('duty', text);
    if (share.ok && compare(share.value, ratio(1, 100)) >= 0 && compare(share.value, 100) <= 0) return share;
    return fail({ message: `${quote(text)} is not a tempo`, remedy: 'Give 1 % to 10000 %.' });
  }
  const bpm = readBpm(text);
  if (bpm.ok && written) return ok(div(bpm.value, written));
  if (!bpm.ok && written) return bpm;
  return fail({
    message: `${quote(text)} is not a tempo for these steps`,
    why: 'They are given in time, and have no beat to count.',
    remedy: 'Give a percentage, such as 150 %.',
  });
}

export function readGap(text: string): Result<Time | Ratio> {
  if (/^\s*none\s*$/i.test(text)) return ok(0n);
  if (!text.includes('%')) return readTime(text);
  const share = parseQuantity('duty', text);
  if (share.ok && share.value.num >= 0n && compare(share.value, 1) < 0) return share;
  return fail({
    message: `${quote(text)} is not a gap`,
    remedy: 'Give a time such as 20 ms, or a share of each note below 100 %.',
  });
}

export function readPerformance(reader: Reader, tune: TuneSettings = {}): Performance {
  const read = <T>(
    key: 'transpose' | 'tempo' | 'writtenTempo' | 'gap',
    parse: (text: string) => Result<T>,
  ) => (tune[key] === undefined ? undefined : reader.take(parse(String(tune[key])), ['tune', key]));
  const written = read('writtenTempo', readBpm);
  const speed = read('tempo', (text) => readSpeed(text, written)) ?? ratio(1);
  return {
    transpose: read('transpose', readTranspose) ?? 0,
    speed,
    bpm: written && mul(written, speed),
    gap: read('gap', readGap) ?? 0n,
  };
}

const nanohertz = (hertz: number) => ratio(BigInt(Math.round(hertz * 1e9)), 1e9);
const fromA4 = (semitones: number) => ratio(BigInt(Math.round(440e9 * 2 ** (semitones / 12))), 1e9);

/** A note becomes exactly the other note, so that C4 and 9 semitones is 440 Hz and not a nanohertz less. */
export function transposed(frequency: Ratio, semitones: number): Ratio {
  if (semitones === 0) return frequency;
  const hertz = toNumber(frequency);
  const note = Math.round(cents(hertz, 440) / 100);
  if (compare(fromA4(note), frequency) === 0) return fromA4(note + semitones);
  if (semitones % 12 !== 0) return nanohertz(hertz * 2 ** (semitones / 12));
  return (semitones > 0 ? mul : div)(frequency, 2 ** Math.abs(semitones / 12));
}

/** When a moment of the written steps comes. Each is rounded on its own, so nothing drifts. */
export const playedAt = ({ speed }: Performance, written: Time): Time =>
  speed.num === speed.den ? written : round({ num: written * speed.den, den: speed.num });

/** The silence at the end of a note of this length. */
export const gapIn = ({ gap }: Performance, length: Time): Time =>
  typeof gap === 'bigint' ? gap : (length * gap.num) / gap.den;
