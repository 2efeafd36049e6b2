import type { Fault, Result } from '../problem';
import type { Ratio } from '../ratio';
import type { Time } from '../trace/time';

export type Polarity = 'normal' | 'inversed';

/** What is asked of a channel. */
export interface Request {
  /** In hertz. */
  readonly frequency: Ratio;
  /** From 0 to 1. */
  readonly duty: Ratio;
  /** For software that ends a tone by itself. */
  readonly duration?: Time;
}

/** How a channel is set up, whatever it is asked for. */
export interface Setup {
  /** In hertz. */
  readonly clock: Ratio;
  readonly source: ClockSource;
  readonly polarity: Polarity;
  /** Which of the chip's channels it is. */
  readonly index: number;
  /** The counter goes up and then down. */
  readonly centred: boolean;
  /** The bits of duty resolution, where the user fixes them. */
  readonly bits?: number;
  /** Linux's `usage_power`: only the power delivered matters, so the pulse may be moved. */
  readonly staggered?: boolean;
  /** Of a channel with two outputs: its dead time in clocks. */
  readonly dead?: number;
}

/** Register values by name. */
export type Words = Readonly<Record<string, number>>;

export interface Counts {
  readonly on: number;
  readonly off: number;
}

/** What a channel counts in a period. A counter that goes up and down counts both ways. */
export interface Ticks extends Counts {
  /** Clocks in a tick; 1 if absent. A fraction is made by mixing longer and shorter ticks. */
  readonly divider?: Ratio;
  /** The tick at which the pulse starts; 0 if absent. A pulse may run over the period's end. */
  readonly rise?: number;
  readonly centred?: boolean;
  /** The registers, where software or the user wrote them; else the chip encodes the counts. */
  readonly words?: Words;
  /** What the registers select, where that may differ from the set-up. */
  readonly clock?: Ratio;
  readonly polarity?: Polarity;
  /** After `after` periods these counts follow: for good, or with `stay` for that many periods, in turns. */
  readonly second?: Counts & { readonly after: number; readonly stay?: number };
  /** The pin flips once in each sweep of the counter, at this count, so a period is two sweeps. */
  readonly flip?: { readonly count: number; readonly counting: 'fast' | 'phase' | 'ctc' };
  /** Software stops the output after this many edges; -1 is never. */
  readonly toggles?: number;
  /** A warning for a result that is far from what its user would expect. A misfire is not even near the request. */
  readonly doubt?: Fault & { readonly isMisfire?: boolean };
}

/** Receives one line of arithmetic. It is absent in a plain run, where the lines are never built. */
export type Show = (what: string, sum: string) => void;

export interface Rounding {
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  /** This software never counts centre-aligned, or chooses that by itself. */
  readonly ownAlignment?: boolean;
  /** Nothing where the method has no answer. Counts without words may be more than the chip can hold. */
  readonly ticks: (request: Request, setup: Setup, show?: Show) => Ticks | undefined;
  /** What the software returns where it has no answer. */
  readonly refusal?: (request: Request, setup: Setup) => string;
  /** Its own way with a dead time, in place of the chip's. */
  readonly deadClocks?: DeadClocks;
}

export type DeadClocks = (deadTime: Time, clock: Ratio) => Result<{ clocks: number; doubt?: Fault }>;

export interface ClockSource {
  readonly name: string;
  readonly hertz: number;
  /** For a source that depends on the board: the rates it may be given. */
  readonly range?: readonly [number, number];
  /** What such a source is called, such as "crystal". */
  readonly noun?: string;
}

export interface Limitation {
  readonly kind: 'limit' | 'assumption' | 'unknown';
  readonly text: string;
}

export interface Field {
  readonly bits: number;
  readonly meaning: string | ((ticks: Ticks, setup: Setup) => string);
  /** It holds switches, not counts, and may be left out where registers are given by hand. */
  readonly isControl?: boolean;
  /** The channels of a group each have some of its bits. */
  readonly isCommon?: boolean;
  /** The channels that it serves, where those are not all. */
  readonly channels?: readonly number[];
}

/** Channels that run together and name the same `unit` must agree on its `value`. */
export interface Shared {
  readonly unit: string;
  readonly value: string;
}

export interface Chip {
  readonly id: string;
  readonly name: string;
  readonly clocks: readonly ClockSource[];
  readonly defaultClock: ClockSource;
  /** Each group of channels picks its own clock. */
  readonly hasClockPerGroup?: boolean;
  /** Their names on the chip or the board. */
  readonly channels: readonly string[];
  /** How their numbers relate to a board's pins, where that is not plain. */
  readonly numbering?: string;
  /** Boards that have it, and its other names, in lower case. */
  readonly knownAs?: readonly string[];
  /** The first is the default. */
  readonly roundings: readonly Rounding[];
  /** The most that the on count, and the off count, can hold. */
  readonly maxTicks: number;
  /** What bounds the period, as the start of a sentence. */
  readonly bounds: string;
  readonly hasDivider?: boolean;
  readonly canCentre?: boolean;
  readonly cannotInvert?: boolean;
  /** The most bits of resolution, where that can be fixed. */
  readonly maxBits?: number;
  readonly hasSecondState?: boolean;
  /** It counts nanoseconds, so under Linux it makes any period and duty as they are. */
  readonly takesAnyState?: boolean;
  readonly limitations: readonly Limitation[];
  readonly fields: Readonly<Record<string, Field>>;
  /** Whether the registers can hold these counts. */
  holds(ticks: Ticks, setup: Setup): boolean;
  /** Lays counts out in the period, where they do not simply start it. */
  place?(ticks: Ticks, setup: Setup): Ticks;
  encode(ticks: Ticks, setup: Setup): Words;
  /** What the channel does with these registers. */
  decode(word: (name: string) => number, setup: Setup): Result<Ticks>;
  shared?(ticks: Ticks, setup: Setup): Shared;
  /** When new counts follow running ones: at the period's end, or after a pause. Without it, at once. */
  landing?(before: Ticks, after: Ticks): 'period-end' | Time;
  /** Without it, a dead time is any whole number of clocks. */
  readonly deadClocks?: DeadClocks;
  /** A warning about a rate that the hardware takes but its usual software does not. */
  checkClock?(hertz: number): Fault | undefined;
}

export const numbered = (count: number, name: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => name(index));
