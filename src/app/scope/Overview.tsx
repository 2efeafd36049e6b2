import { useRef, type PointerEvent } from 'react';
import { later, type Span, type Time } from '../../core/trace/time';
import { indexAt, type Section, type Trace } from '../../core/trace/trace';
import { formatTime } from '../../core/units/format';
import { useSize } from '../ui/use-size';
import { Marker, Playhead } from './Markers';
import { fit, lengthOf, shareOf, timeAt } from './view';

/** Of sections narrower than this many pixels, only some are drawn. */
const NARROW = 3;
const CHARACTER_WIDTH = 7;

function* someOf(sections: readonly Section[], whole: Span, width: number) {
  const least = lengthOf(whole) / BigInt(Math.ceil(width / NARROW) || 1);
  for (let index = 0; index < sections.length;) {
    yield index;
    index = Math.max(index + 1, indexAt(sections, sections[index]!.start + least));
  }
}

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
        {[...someOf(sections, whole, width)].map((index) => {
          const section = sections[index]!;
          const left = shareOf(whole, section.start) * width;
          const size = Math.max(NARROW, shareOf(whole, section.end) * width - left) - 1;
          const fits = size >= Math.min(6, section.label.length) * CHARACTER_WIDTH;
          return (
            <span
              key={index}
              className="section"
              data-current={index === current}
              style={{ left, width: size }}
              title={section.label}
            >
              {fits && section.label}
            </span>
          );
        })}
        {lengthOf(view) < lengthOf(whole) && <Marker className="window" view={whole} span={view} />}
        <Playhead view={whole} resting={resting} />
      </div>
    </div>
  );
}
