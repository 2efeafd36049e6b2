import { mul, round, type Ratio } from '../ratio';

/** Whole picoseconds since the start of the run, or a length of time in the same unit. */
export type Time = bigint;

export const NS = 1_000n;
export const US = 1_000_000n;
export const MS = 1_000_000_000n;
export const SECOND = 1_000_000_000_000n;

/** From `start` up to, but without, `end`. */
export interface Span {
  readonly start: Time;
  readonly end: Time;
}

export const lengthOf = ({ start, end }: Span) => end - start;

export const earlier = (a: Time, b: Time) => (a < b ? a : b);
export const later = (a: Time, b: Time) => (a > b ? a : b);

export const fromSeconds = (seconds: Ratio): Time => round(mul(seconds, SECOND));

/** Lossy past two and a half hours: subtract a nearby origin first. */
export const toSeconds = (time: Time) => Number(time) / 1e12;

/** Lossy: for times that come from the screen or the audio clock. */
export const nearestTime = (picoseconds: number): Time => BigInt(Math.round(picoseconds));
