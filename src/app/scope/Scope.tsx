import { lazy, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { Problem } from '../../core/problem';
import { later, type Span, type Time } from '../../core/trace/time';
import type { Trace } from '../../core/trace/trace';
import { Boundary } from '../ui/Boundary';
import { Dialog } from '../ui/Dialog';
import { IconButton } from '../ui/Icon';
import { useKeys } from '../ui/use-keys';
import { distance, edgeAfter, edgeBefore } from './edges';
import type { Cursor, Dimension, Lane, Shown } from './layout';
import { Lanes, type Cursors } from './Lanes';
import { Marker, Playhead } from './Markers';
import { Overview } from './Overview';
import { cursorReadings, ReadingList, windowReadings } from './Readings';
import './scope.css';
import { usePublished } from './shown';
import { SignalList, useArrangement } from './SignalList';
import { centred, fit, lengthOf, panned, shareOf, showing, timeAt, zoomed } from './view';
import { WordsButton } from './WordsButton';

const KeyList = lazy(() => import('./KeyList'));

const NO_DIMENSIONS: readonly Dimension[] = [];

interface Props {
  trace: Trace;
  lanes: readonly Lane[];
  dimensions?: readonly Dimension[];
  view: Span;
  onView: (view: Span) => void;
  /** The index of the section to light up. Close up, what comes before it is dimmed. */
  section?: number;
  /** The moment of whatever is selected. */
  mark?: Span;
  /** Where the playhead stands while nothing plays. Without it, there is none then. */
  resting?: Time;
  /** Why the run is older than the project, if it is. */
  stale: Problem | undefined;
  /** A press on the overview. Without it, the view goes there. */
  onSeek?: (time: Time) => void;
  /** A click on a signal. */
  onPick?: (time: Time, signal: Shown) => void;
  /** A click on a signal's name. */
  onName?: (signal: Shown) => void;
  /** Each new object scrolls its lane into sight. */
  sought?: { lane?: string };
  /** The lanes of what is being edited. When they change, the measuring moves to one of them. */
  chosen?: readonly string[];
  /** What can be done with the cursors, to stand under their readings. */
  cursorTools?: (cursors: readonly Cursor[]) => ReactNode;
  /** More buttons for the toolbar. */
  children?: ReactNode;
}

/** The scope of every workspace. It knows a Trace, and nothing of what made it. */
export const Scope = (props: Props) => (
  <Boundary>
    <ScopeCard {...props} />
  </Boundary>
);

function ScopeCard({
  trace,
  lanes,
  dimensions = NO_DIMENSIONS,
  view,
  onView,
  mark,
  resting,
  stale,
  ...props
}: Props) {
  const { end } = trace;
  const lit = trace.sections[props.section ?? -1];
  const arrangement = useArrangement(lanes);
  const { shown } = arrangement;
  const [dialog, setDialog] = useState<'signals' | 'keys'>();
  const [cursors, setCursors] = useState<Cursors>();
  const [cursorNames, setCursorNames] = useState<readonly (string | undefined)[]>([]);
  const [activeName, setActiveName] = useState<string>();
  const [followed, setFollowed] = useState<string>();
  const first = props.chosen?.[0];
  if (followed !== first) {
    setFollowed(first);
    if (!props.chosen?.some((name) => name === activeName)) setActiveName(first);
  }
  const active =
    shown.find(({ signal }) => signal.name === activeName) ?? shown.find((lane) => !lane.isTicks) ?? shown[0];

  usePublished({ trace, lanes: shown, view, cursors, dimensions }, (sight) => {
    // A view that the workspace chose by itself goes on following the edits.
    if (sight.view && (sight.view.start !== view.start || sight.view.end !== view.end)) onView(sight.view);
    setCursors(sight.cursors);
    setCursorNames([undefined, undefined]);
  });

  // The picture comes first; the numbers under it may follow a frame later.
  const [signal, window] = [useDeferredValue(active?.signal), useDeferredValue(view)];
  const measured = useMemo(() => (signal ? windowReadings(signal, window, end) : []), [signal, window, end]);

  function firstCursors(): Cursors {
    const next = (after: Time, share: number) => {
      const edge = active && edgeAfter(active.signal, after);
      return edge !== undefined && edge <= view.end ? edge : later(after, timeAt(view, share));
    };
    const a = next(view.start - 1n, 0.3);
    return [a, next(a + lengthOf(view) / 20n, 0.7)];
  }
  function toggleCursors() {
    setCursors(cursors ? undefined : firstCursors());
    setCursorNames([active?.signal.name, active?.signal.name]);
  }
  function moveCursor(index: number, time: Time, lane = active) {
    setCursors((old) => old && (index ? [old[0], time] : [time, old[1]]));
    setCursorNames((old) => old.with(index, lane?.signal.name));
  }
  const cursorLanes = cursorNames.map((name) => shown.find(({ signal }) => signal.name === name) ?? active);

  function stepCursor(find: typeof edgeAfter, { shiftKey }: KeyboardEvent) {
    if (!cursors) return toggleCursors();
    const index = Number(shiftKey);
    const time = active && find(active.signal, cursors[index]!);
    if (time === undefined) return;
    moveCursor(index, time);
    onView(showing(view, time, end));
  }

  /** About cursor A or the marked moment if in view, else about the nearest edge to the middle. */
  function zoom(factor: number) {
    const middle = timeAt(view, 0.5);
    const edges =
      active && factor < 1 ? [edgeAfter(active.signal, middle - 1n), edgeBefore(active.signal, middle)] : [];
    const focus = [cursors?.[0], mark?.start, ...edges].find(
      (time) => time !== undefined && time >= view.start && time <= view.end,
    );
    onView(zoomed(view, factor, shareOf(view, focus ?? middle), end));
  }

  useKeys({
    '+': () => zoom(0.5),
    '=': () => zoom(0.5),
    '-': () => zoom(2),
    f: () => onView(fit(end)),
    ',': () => onView(panned(view, -0.25, end)),
    '.': () => onView(panned(view, 0.25, end)),
    c: toggleCursors,
    '?': () => setDialog('keys'),
    ArrowLeft: (event) => stepCursor(edgeBefore, event),
    ArrowRight: (event) => stepCursor(edgeAfter, event),
  });

  function onClick(time: Time, lane: Lane) {
    setActiveName(lane.signal.name);
    if (cursors) moveCursor(Number(distance(time, cursors[1]) < distance(time, cursors[0])), time, lane);
    else props.onPick?.(time, lane.signal);
  }

  return (
    <section className="card scope" aria-label="Scope" data-stale={Boolean(stale)}>
      {stale && (
        <p className="stale">Stale: this is the last good run. Mend {stale.place.label} to update it.</p>
      )}
      <Overview
        trace={trace}
        view={view}
        current={props.section}
        resting={resting}
        onPress={(time, dragging) =>
          props.onSeek && !dragging ? props.onSeek(time) : onView(centred(view, time, end))
        }
      />
      <Lanes
        {...{ dimensions, view, active, cursors, cursorLanes, onView, onClick }}
        sought={props.sought}
        lanes={shown}
        runEnd={end}
        onActive={(lane) => setActiveName(lane.signal.name)}
        onName={(lane) => props.onName?.(lane.signal)}
        onCursor={moveCursor}
      >
        {shown.length === 0 && (
          <p className="empty">
            {lanes.length > 0
              ? 'No signal is shown. Press Signals to choose some.'
              : 'There is no signal yet.'}
          </p>
        )}
        {lit && lengthOf(lit) > lengthOf(view) && (
          <Marker className="veil" view={view} span={{ start: view.start, end: lit.start }} />
        )}
        {(resting !== undefined || lengthOf(view) * 100n > end) && <Playhead view={view} resting={resting} />}
        {mark && <Marker className="mark" view={view} span={mark} />}
      </Lanes>
      <footer>
        <div className="measurements">
          {signal && (
            <ReadingList label="In view" readings={[['over this window', signal.name], ...measured]} />
          )}
          <div aria-live="polite">
            {cursors && <ReadingList label="Cursor readings" readings={cursorReadings(cursors)} />}
          </div>
          {cursors &&
            active &&
            props.cursorTools?.(cursors.map((time, index) => ({ time, signal: cursorLanes[index]!.signal })))}
        </div>
        <div className="buttons">
          {props.children}
          <button onClick={() => onView(fit(end))}>Fit</button>
          <IconButton icon="minus" label="Zoom out" onClick={() => zoom(2)} />
          <IconButton icon="plus" label="Zoom in" onClick={() => zoom(0.5)} />
          <button aria-pressed={Boolean(cursors)} onClick={toggleCursors}>
            Cursors
          </button>
          <button onClick={() => setDialog('signals')}>Signals</button>
          <WordsButton {...{ trace, dimensions, view }} lanes={shown} />
          <IconButton icon="help" label="Keys" onClick={() => setDialog('keys')} />
        </div>
      </footer>
      {dialog === 'signals' && <SignalList arrangement={arrangement} onClose={() => setDialog(undefined)} />}
      {dialog === 'keys' && (
        <Dialog title="Keys" onClose={() => setDialog(undefined)}>
          <KeyList />
        </Dialog>
      )}
    </section>
  );
}
