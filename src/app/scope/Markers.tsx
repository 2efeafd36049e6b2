// Lines and stretches that lie over the plot, so that moving one does not redraw it.
import type { HTMLAttributes } from 'react';
import type { Span } from '../../core/trace/time';
import { usePlayer } from '../audio/player';
import { clamp } from '../lists';
import { shareOf } from './view';

export function Marker({ view, span, ...rest }: { view: Span; span: Span } & HTMLAttributes<HTMLDivElement>) {
  if (span.end < view.start || span.start > view.end) return null;
  const [left, right] = [span.start, span.end].map(
    (time) => 100 * clamp(shareOf(view, time), -0.01, 1.01),
  ) as [number, number];
  return <div {...rest} style={{ left: `${left}%`, width: `${right - left}%` }} />;
}

export function Playhead({ view }: { view: Span }) {
  const time = usePlayer((state) => state.position);
  return time === undefined ? null : (
    <Marker className="playhead" view={view} span={{ start: time, end: time }} />
  );
}
