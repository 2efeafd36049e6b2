import type { Fault } from '../problem';
import type { Ratio } from '../ratio';

export type Polarity = 'normal' | 'inversed';

/** What is asked of a channel. */
export interface Request {
  /** In hertz. */
  readonly frequency: Ratio;
  /** From 0 to 1. */
  readonly duty: Ratio;
}

/** What a channel counts. */
export interface Ticks {
  readonly on: number;
  readonly off: number;
}

/** Receives one line of arithmetic. It is absent in a plain run, where the lines are never built. */
export type Show = (what: string, sum: string) => void;

export interface Rounding {
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  /** The counts, whether or not the chip can hold them; nothing where the method has no answer. */
  readonly ticks: (request: Request, clock: Ratio, show?: Show) => Ticks | undefined;
}

export interface ClockSource {
  readonly name: string;
  readonly hertz: number;
  /** For a source that depends on the board: the rates it may be given. */
  readonly range?: readonly [number, number];
}

export interface Limitation {
  readonly kind: 'limit' | 'assumption' | 'unknown';
  readonly text: string;
}

export interface Register {
  readonly name: string;
  readonly value: number;
  readonly meaning: string;
}

export interface Chip {
  readonly id: string;
  readonly name: string;
  readonly clocks: readonly ClockSource[];
  readonly defaultClock: ClockSource;
  /** The first is the default. */
  readonly roundings: readonly Rounding[];
  /** The most that the on count, and the off count, can hold. */
  readonly maxTicks: number;
  /** It counts nanoseconds, so under Linux it makes any period and duty as they are. */
  readonly takesAnyState?: boolean;
  readonly limitations: readonly Limitation[];
  registers(ticks: Ticks, source: ClockSource, polarity: Polarity): Register[];
  /** A warning about a rate that the hardware takes but its usual software does not. */
  checkClock?(hertz: number): Fault | undefined;
}
