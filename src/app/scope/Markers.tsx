// Lines and stretches that lie over the plot, so that moving one does not redraw it.
import type { HTMLAttributes } from 'react';
import type { Span, Time } from '../../core/trace/time';
import { usePlayer } from '../audio/player';
import { clamp } from '../lists';
import { cssColor } from '../ui/theme';
import type { Row } from './layout';
import { shapeOf } from '../../core/picture/shapes';
import { shareOf } from './view';

export function Marker({ view, span, ...rest }: { view: Span; span: Span } & HTMLAttributes<HTMLDivElement>) {
  if (span.end < view.start || span.start > view.end) return null;
  const [left, right] = [span.start, span.end].map(
    (time) => 100 * clamp(shareOf(view, time), -0.01, 1.01),
  ) as [number, number];
  return <div {...rest} style={{ left: `${left}%`, width: `${right - left}%` }} />;
}

export function Playhead({ view, resting }: { view: Span; resting?: Time }) {
  const time = usePlayer((state) => state.position) ?? resting;
  return time === undefined ? null : (
    <Marker className="playhead" view={view} span={{ start: time, end: time }} />
  );
}

/** A stretch narrower than this many pixels has no room for its word. */
const LABELLED = 64;

/** Hatches the stretches in which an active-low line is asserted, which would otherwise read as off. */
export function Asserted({
  row,
  view,
  width,
  runEnd,
}: {
  row: Row;
  view: Span;
  width: number;
  runEnd: Time;
}) {
  const { signal, color } = row.lane;
  if (signal.kind !== 'digital' || !signal.activeLow || width === 0) return null;
  const { xs, ys } = shapeOf(signal, view, width, runEnd);
  return xs.map((left, at) => {
    const size = ys[at] === 0 && ys[at + 1] === 0 ? xs[at + 1]! - left : 0;
    const style = { left, width: size, top: row.high, height: row.low - row.high, color: cssColor(color) };
    return (
      size > 0 && (
        <div key={at} className="asserted" style={style}>
          {size >= LABELLED && 'asserted'}
        </div>
      )
    );
  });
}
