import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { earlier, later, nearestTime, type Span, type Time } from '../../core/trace/time';
import { formatExactTime } from '../../core/units/format';
import { clamp } from '../lists';
import { cssColor, useTheme } from '../ui/theme';
import { useSize } from '../ui/use-size';
import { snapped } from './edges';
import { AXIS_HEIGHT, inSight, layOut, type Dimension, type Lane, type Row } from './layout';
import { Asserted, Marker } from './Markers';
import { Plot } from './plot';
import { pointReadings, ReadingList } from './Readings';
import { useGestures, type Point } from './use-gestures';
import { lengthOf, panned, timeAt, zoomed } from './view';

/** A cursor snaps to an edge within this many pixels. */
const REACH = 12;

export type Cursors = readonly [Time, Time];

interface Props {
  lanes: readonly Lane[];
  dimensions: readonly Dimension[];
  view: Span;
  runEnd: Time;
  active: Lane | undefined;
  cursors: Cursors | undefined;
  cursorLanes: readonly (Lane | undefined)[];
  sought: { lane?: string } | undefined;
  /** Enlarges the labels on the canvas. They have room up to about 1.6. */
  textScale?: number;
  onView: (view: Span) => void;
  onActive: (lane: Lane) => void;
  onName: (lane: Lane) => void;
  onCursor: (index: number, time: Time, lane: Lane | undefined) => void;
  onClick: (time: Time, lane: Lane) => void;
  /** Markers to lay over the plot. */
  children: ReactNode;
}

/** The signals' names beside their plot. The canvas is only as tall as what is in sight. */
export function Lanes({
  lanes,
  dimensions,
  view,
  runEnd,
  active,
  cursors,
  cursorLanes,
  sought,
  textScale = 1,
  children,
  ...on
}: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(null);
  const theme = useTheme();
  const { width } = useSize(surface);
  const height = Math.max(0, useSize(scroller).height - AXIS_HEIGHT);
  const [scroll, setScroll] = useState(0);
  const [hover, setHover] = useState<Point>();
  const all = useMemo(() => layOut(lanes, height), [lanes, height]);
  const rows = useMemo(() => inSight(all, scroll, height), [all, scroll, height]);

  useLayoutEffect(() => {
    const created = (plot.current = new Plot(surface.current!.firstElementChild as HTMLElement));
    return () => created.destroy();
  }, []);
  useLayoutEffect(() => {
    if (width > 0 && height > 0)
      plot.current!.draw({ width, height, view, runEnd, rows, dimensions, theme, textScale });
  }, [width, height, view, runEnd, rows, dimensions, theme, textScale]);

  const laneAt = ({ y }: Point) => rows.find((row) => y >= row.top && y < row.top + row.height)?.lane;
  function timeNear(point: Point): Time {
    const time = later(0n, earlier(runEnd, timeAt(view, clamp(point.x / width, 0, 1))));
    const lane = laneAt(point) ?? active;
    return lane ? snapped(lane.signal, time, nearestTime((REACH * Number(lengthOf(view))) / width)) : time;
  }

  // Several events of a gesture can come before React has rendered the first.
  const latest = useRef(view);
  useEffect(() => void (latest.current = view));
  const gestures = useGestures(surface, {
    onMove({ x, factor, dx }) {
      latest.current = panned(zoomed(latest.current, factor, x / width, runEnd), dx / width, runEnd);
      on.onView(latest.current);
    },
    onClick(point) {
      const lane = laneAt(point);
      if (lane) on.onClick(timeNear(point), lane);
    },
    onHover: setHover,
  });

  const dragCursor = (index: number) => ({
    onPointerDown(event: PointerEvent) {
      event.stopPropagation();
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event: PointerEvent) {
      if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
      const { left, top } = surface.current!.getBoundingClientRect();
      const point = { x: event.clientX - left, y: event.clientY - top };
      on.onCursor(index, timeNear(point), laneAt(point));
    },
  });

  function scrollTo(row: Row) {
    scroller.current!.scrollTop = clamp(scroll, row.top + row.height - height, row.top);
  }
  const seek = useEffectEvent((name: string | undefined) => {
    const row = all.find(({ lane }) => lane.signal.name === name);
    if (!row) return;
    scrollTo(row);
    scroller.current!.scrollIntoView({ block: 'nearest' });
  });
  useEffect(() => seek(sought?.lane), [sought]);

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const row = step && all[all.findIndex(({ lane }) => lane === active) + step];
    if (!row) return;
    event.preventDefault();
    on.onActive(row.lane);
    scrollTo(row);
  }

  const hovered = hover && laneAt(hover);
  const last = all.at(-1);
  const label = `Scope, from ${formatExactTime(later(0n, view.start))} to ${formatExactTime(view.end)}`;
  return (
    <div
      className="lanes"
      ref={scroller}
      role="group"
      aria-label={label}
      aria-description="Press W, or the In words button, to read the signals."
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setScroll(currentTarget.scrollTop)}
    >
      <span className="unseen" aria-live="polite">
        {active && `Measuring signal ${lanes.indexOf(active) + 1} of ${lanes.length}, ${active.signal.name}`}
      </span>
      <div style={{ height: Math.max(height, last ? last.top + last.height : 0) + AXIS_HEIGHT }}>
        <div className="lanes-in-sight" style={{ height: height + AXIS_HEIGHT }}>
          <div className="lane-names" style={{ height }}>
            {rows.map(({ lane, top, height }) => (
              <div
                key={lane.signal.name}
                className="lane-name"
                data-active={lane === active && lanes.length > 2}
                title={lane.signal.name}
                style={{ top, height, color: cssColor(lane.color) }}
                onClick={() => {
                  on.onActive(lane);
                  on.onName(lane);
                }}
              >
                <span>{lane.signal.name}</span>
                {lane.signal.detail && <small>{lane.signal.detail}</small>}
              </div>
            ))}
          </div>
          <div className="surface" ref={surface} {...gestures}>
            <div />
            {rows.map((row) => (
              <Asserted key={row.lane.signal.name} {...{ row, view, width, runEnd }} />
            ))}
            {children}
            {cursors?.map((time, index) => (
              <Marker
                key={index}
                className="cursor"
                data-name={'AB'[index]}
                view={view}
                span={{ start: time, end: time }}
                {...dragCursor(index)}
              >
                {rows.map(
                  ({ lane, top, height }) =>
                    lane === cursorLanes[index] && <i key={top} style={{ top: top + height / 2 }} />,
                )}
              </Marker>
            ))}
            {hovered && (
              <div
                className="tooltip"
                style={{
                  left: Math.max(0, hover.x + (hover.x > width - 190 ? -184 : 14)),
                  top: clamp(hover.y - 30, 0, height - 104),
                }}
              >
                <ReadingList
                  label="Under the pointer"
                  readings={pointReadings(hovered.signal, timeAt(view, hover.x / width))}
                />
              </div>
            )}
          </div>
        </div>
      </div>
    </div>
  );
}
