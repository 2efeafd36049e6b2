// What every kind of rule gives, and the pieces that they share.
import type { Path } from '../../problem';
import { earlier, later, type Span, type Time } from '../../trace/time';
import { formatExactTime, formatTime, formatVolts } from '../../units/format';
import type { Corner, Edge, Gap } from './gap';

/** Picoseconds as a bigint, volts as a number. */
export type Amount = Time | number;

/** The margin where nothing comes near. */
export const UNBOUNDED: Time = 1n << 80n;

export const formatAmount = (amount: Amount) =>
  amount === UNBOUNDED ? '∞' : typeof amount === 'bigint' ? formatTime(amount) : formatVolts(amount);

export interface Bound {
  readonly margin: Amount;
  /** The timing that comes closest, and whether it reaches the margin. */
  readonly locate: () => { corner: Corner; isExact: boolean };
}

/** One time that a rule applies. */
export interface Occurrence extends Span {
  /** Absent where an edge is missing; the note then says which. */
  readonly measured: Amount | undefined;
  readonly margin: Amount;
  /** A margin of 0 does not hold. */
  readonly isStrict?: boolean;
  readonly note?: string;
  /** What to do, where the kind knows better than the margin can tell. */
  readonly remedy?: string;
  /** The remedy is no matter of timing. */
  readonly isStructural?: boolean;
  /** The signal to draw it on. */
  readonly signal: string;
  readonly cause: Path | undefined;
  /** Where it is a time between two edges. */
  readonly gap?: Gap;
  /** The margin cannot go under this, since a length cannot be negative. */
  readonly floor?: Time;
  /** Where it is not: its worst case, and gaps that would make it hold. */
  readonly bound?: () => Bound;
  readonly remedies?: () => Gap[];
}

export const holds = ({ margin, isStrict }: Pick<Occurrence, 'margin' | 'isStrict'>) =>
  isStrict ? margin > 0 : margin >= 0;

export interface Check {
  readonly occurrences: readonly Occurrence[];
  /** Why there are none, if there are none. */
  readonly idle: string;
  /** Whether every timing gives these same occurrences. */
  readonly isFirm: () => boolean;
  /** Gaps that must stay for the occurrences to exist. */
  readonly premises?: () => Gap[];
}

/** A rule whose names and values have been read. It is checked once the board has run. */
export interface Rule {
  readonly sentence: string;
  readonly needs: string;
  readonly check: () => Check;
}

export interface Limits {
  readonly min: Time | undefined;
  readonly max: Time | undefined;
}

export function needsOf({ min, max }: Limits): string {
  if (min !== undefined && max !== undefined) return `${formatExactTime(min)} to ${formatExactTime(max)}`;
  return max === undefined ? `≥ ${formatExactTime(min ?? 0n)}` : `≤ ${formatExactTime(max)}`;
}

export const wordsOf = (limits: Limits) => needsOf(limits).replace('≥', 'at least').replace('≤', 'at most');

/** Written out in full, since a large run makes tens of thousands. */
function timed(signal: string, from: Edge, to: Edge, gap: Gap, isStrict = false, floor?: Time): Occurrence {
  return {
    start: earlier(from.time, to.time),
    end: later(from.time, to.time),
    signal,
    measured: to.time - from.time,
    margin: gap.to.time - gap.from.time - gap.least,
    cause: to.cause ?? from.cause,
    gap,
    isStrict,
    floor,
  };
}

export const atLeast = (signal: string, from: Edge, to: Edge, least: Time, isStrict?: boolean) =>
  timed(signal, from, to, { from, to, least }, isStrict);

export const atMost = (signal: string, from: Edge, to: Edge, most: Time) =>
  timed(signal, from, to, { from: to, to: from, least: -most });

/** A length, which cannot be negative, of at least `least`. */
export const lasting = (signal: string, from: Edge, to: Edge, least: Time) =>
  timed(signal, from, to, { from, to, least }, false, -least);

/** An occurrence that lacks an edge. */
export function failed(
  signal: string,
  edge: Edge,
  end: Time,
  margin: Time,
  note: string,
  remedy?: string,
): Occurrence {
  return {
    start: edge.time,
    end: later(edge.time, end),
    signal,
    measured: undefined,
    margin,
    isStrict: true,
    note,
    remedy,
    cause: edge.cause,
  };
}
