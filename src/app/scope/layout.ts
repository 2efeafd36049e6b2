import type { Shown } from '../../core/picture/shapes';
import type { Span, Time } from '../../core/trace/time';
import type { DigitalSignal } from '../../core/trace/trace';
import type { Color } from '../ui/theme';

export type { Shown };

/** One row of the scope. */
export interface Lane {
  readonly signal: Shown;
  readonly color: Color;
  /** What was asked for, drawn dashed behind the signal. */
  readonly ghost?: DigitalSignal;
  /** Marks a counter's clock: a low row whose ticks, once they can be seen, are the grid. */
  readonly isTicks?: boolean;
  /** Ticks may stand this many times closer than usual before they are left out. */
  readonly fineness?: number;
}

/** A labelled stretch of time on a lane. */
export interface Dimension extends Span {
  readonly lane: string;
  readonly label: string;
  /** `under` draws a dimension line; the others stand over the high or the low level. */
  readonly place: 'high' | 'low' | 'under';
  readonly color?: Color;
  /** The stretch is shaded across these lanes and any between them. */
  readonly shade?: readonly string[];
}

/** A cursor and the signal that it rests on. */
export interface Cursor {
  readonly time: Time;
  readonly signal: Shown;
}

/** A lane where it lies in the plot, in pixels from the top. */
export interface Row {
  readonly lane: Lane;
  readonly top: number;
  readonly height: number;
  readonly high: number;
  readonly low: number;
}

export const AXIS_HEIGHT = 26;
const TICKS_HEIGHT = 34;
const LEAST_HEIGHT = 40;

/** Shares the height among the lanes, down to a least height past which they scroll. */
export function layOut(lanes: readonly Lane[], height: number): Row[] {
  const small = lanes.filter((lane) => lane.isTicks).length;
  const share = Math.max(LEAST_HEIGHT, Math.floor((height - small * TICKS_HEIGHT) / (lanes.length - small)));
  let top = 0;
  return lanes.map((lane) => {
    const own = lane.isTicks ? TICKS_HEIGHT : share;
    const margin = Math.round(Math.min(34, own * 0.22));
    const row = { lane, top, height: own, high: top + margin, low: top + own - margin };
    top += own;
    return row;
  });
}

/** The rows in sight after scrolling, moved to where they are seen. */
export const inSight = (rows: readonly Row[], scroll: number, height: number): Row[] =>
  rows
    .filter((row) => row.top + row.height > scroll && row.top < scroll + height)
    .map((row) => ({ ...row, top: row.top - scroll, high: row.high - scroll, low: row.low - scroll }));
