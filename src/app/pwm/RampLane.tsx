import { useMemo, useRef } from 'react';
import type { ChannelRun, StepResult } from '../../core/pwm/simulate';
import type { Span, Time } from '../../core/trace/time';
import { useGestures } from '../scope/use-gestures';
import { panned, zoomed } from '../scope/view';
import { useSize } from '../ui/use-size';
import { rampOf, sweepOf } from './ramp';

/** Where the highest count and 0 lie, in pixels from the lane's top. */
const [HIGH, LOW] = [8, 68];

const heightAt = (share: number) => (LOW + (HIGH - LOW) * share).toFixed(1);

interface Props {
  track: ChannelRun;
  step: StepResult;
  view: Span;
  runEnd: Time;
  onView: (view: Span) => void;
}

/** The counter and its compare value, over the scope's lanes and on their time axis. */
export function RampLane({ track, step, view, runEnd, onView }: Props) {
  const surface = useRef<HTMLDivElement>(null);
  const { width } = useSize(surface);
  const ramp = useMemo(() => (width > 0 ? rampOf(track, view, width) : undefined), [track, view, width]);
  const gestures = useGestures(surface, {
    onMove: ({ x, factor, dx }) =>
      onView(panned(zoomed(view, factor, x / width, runEnd), dx / width, runEnd)),
    onClick: () => undefined,
    onHover: () => undefined,
  });
  const sweep = step.ticks && sweepOf(step.ticks);
  const path = (points: [number, number][]) =>
    `M${points.map(([x, y]) => `${x.toFixed(1)} ${heightAt(y)}`).join('L')}`;
  const about = sweep
    ? `0 to ${sweep.top}${sweep.centred ? ' and back' : ''}, compare ${sweep.compares.join(' and ')}`
    : 'stopped';
  return (
    <div className="ramp" role="img" aria-label={`Counter: ${about}`}>
      <div className="ramp-name">
        <span>counter</span>
        {sweep && <small>to {sweep.top}</small>}
        {sweep?.compares.map((count, at) => (
          <small key={at} className="compare">
            - - {count}
          </small>
        ))}
      </div>
      <div ref={surface} {...gestures}>
        <svg>
          {ramp?.bands.map(({ left, right }, at) => (
            <rect key={at} x={left} y={HIGH} width={right - left} height={LOW - HIGH} />
          ))}
          <path className="count" d={ramp?.lines.map(path).join('')} />
          <path
            className="compare"
            d={ramp?.compares
              .map(({ left, right, y }) =>
                path([
                  [left, y],
                  [right, y],
                ]),
              )
              .join('')}
          />
        </svg>
      </div>
    </div>
  );
}
