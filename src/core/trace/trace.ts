import type { Path } from '../problem';
import { countWhile } from '../search';
import type { Buzzer } from '../sound/buzzer';
import type { Level, Pattern } from './pattern';
import type { Span, Time } from './time';

/** A steady level, or a pattern that starts at `start` and repeats until it is cut off at `end`. */
export interface Segment extends Span {
  /** The level at `start`. */
  readonly level: Level;
  readonly pattern: Pattern | undefined;
  /** The part of the project that made it. */
  readonly cause: Path | undefined;
}

interface Named {
  readonly name: string;
  /** A few words to show beside the name. */
  readonly detail?: string;
}

/** Its segments touch and none is empty. The last level holds after the last of them. */
export interface DigitalSignal extends Named {
  readonly kind: 'digital';
  readonly role: 'pwm' | 'gpio' | 'clock' | 'state';
  /** Of a GPIO whose logical value is the inverse of its level. */
  readonly activeLow?: boolean;
  /** The level before time 0. */
  readonly initial: Level;
  readonly segments: readonly Segment[];
  /** It is the L of a pair: a load across the two gets H less this. */
  readonly isLowSide?: boolean;
  /** What it is heard through. */
  readonly buzzer?: Buzzer;
}

/** A straight line from `from` to `to` volts or, with `tau`, an exponential that heads for `to`. */
export interface Piece extends Span {
  readonly from: number;
  readonly to: number;
  readonly tau?: Time;
  readonly cause?: Path;
}

export interface RailSignal extends Named {
  readonly kind: 'rail';
  /** The voltage when fully on. */
  readonly nominal: number;
  /** The voltage before time 0. */
  readonly initial: number;
  readonly pieces: readonly Piece[];
}

export type Signal = DigitalSignal | RailSignal;

/** A named stretch of the run, such as a note or a sequence. */
export interface Section extends Span {
  readonly label: string;
  readonly cause: Path;
}

export interface Trace {
  readonly signals: readonly Signal[];
  readonly sections: readonly Section[];
  readonly end: Time;
}

/** The last of the sorted spans to start at or before `time`; the first if none does. */
export const indexAt = (spans: readonly Span[], time: Time) =>
  Math.max(0, countWhile(spans.length, (index) => spans[index]!.start <= time) - 1);

export const pwmOutputs = (trace: Trace) =>
  trace.signals.filter(
    (signal): signal is DigitalSignal => signal.kind === 'digital' && signal.role === 'pwm',
  );

/** Whether a pin ever leaves the level that it had before the run. */
export const isDriven = ({ segments, initial }: DigitalSignal) =>
  segments.some(({ pattern, level }) => pattern ?? level !== initial);
