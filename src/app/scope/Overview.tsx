import { useRef, type PointerEvent } from 'react';
import { later, type Span, type Time } from '../../core/trace/time';
import type { Trace } from '../../core/trace/trace';
import { formatTime } from '../../core/units/format';
import { useSize } from '../ui/use-size';
import { Marker, Playhead } from './Markers';
import { boxesOf, captionsOf } from './strip';
import { fit, lengthOf, timeAt } from './view';

interface Props {
  trace: Trace;
  view: Span;
  current: number | undefined;
  resting: Time | undefined;
  onPress: (time: Time, dragging: boolean) => void;
}

/** The whole run: its sections, the part that the scope shows, and the playhead. */
export function Overview({ trace: { sections, end }, view, current, resting, onPress }: Props) {
  const strip = useRef<HTMLDivElement>(null);
  const { width } = useSize(strip);
  const whole = fit(end);
  const boxes = boxesOf(sections, whole, width);

  function press(event: PointerEvent, dragging: boolean) {
    const { left } = event.currentTarget.getBoundingClientRect();
    onPress(later(0n, timeAt(whole, (event.clientX - left) / width)), dragging);
  }

  return (
    <div className="overview">
      <span className="lane-name">0–{formatTime(end, 3)}</span>
      <div
        className="strip"
        ref={strip}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          press(event, false);
        }}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) &&
          event.movementX !== 0 &&
          press(event, true)
        }
      >
        {boxes.map(({ index, left, width, isNamed }) => (
          <span
            key={index}
            className="section"
            data-current={index === current}
            data-instant={lengthOf(sections[index]!) === 0n}
            style={{ left, width }}
            title={sections[index]!.label}
          >
            {isNamed && sections[index]!.label}
          </span>
        ))}
        {captionsOf(sections, boxes, width).map(({ index, others, isAfter, ...style }) => (
          <span
            key={index}
            className="caption"
            data-after={isAfter}
            style={style}
            title={sections[index]!.label}
          >
            <span>{sections[index]!.label}</span>
            {others > 0 && `+${others}`}
          </span>
        ))}
        {lengthOf(view) < lengthOf(whole) && <Marker className="window" view={whole} span={view} />}
        <Playhead view={whole} resting={resting} />
      </div>
    </div>
  );
}
