import { useMemo, useRef, useState, type CSSProperties } from 'react';
import type { Lesson } from '../../content/lessons/lesson';
import type { Span } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { usePlayer } from '../audio/player';
import { PlayButton, SilenceNotice, Volume } from '../audio/Transport';
import { clamp } from '../lists';
import { Picture } from '../loads/LoadView';
import { Lanes } from '../scope/Lanes';
import { ReadingList } from '../scope/Readings';
import '../scope/scope.css';
import { WordsButton } from '../scope/WordsButton';
import { useSize } from '../ui/use-size';
import './figure.css';
import { Bars, Looks, Tree } from './pictures';
import { sceneOf, soundOf } from './scene';
import type { Ran } from './use-run';

const ignore = () => undefined;
const NO_CURSORS = { cursors: undefined, cursorLanes: [], active: undefined, sought: undefined };
const NO_PICKING = { onActive: ignore, onName: ignore, onCursor: ignore, onClick: ignore };

/** The readings, the scope, and whichever picture the lesson asks for. A zoom lasts until `page` changes. */
export function FigureView({
  lesson,
  ran: { run, project, values },
  page,
}: {
  lesson: Lesson;
  ran: Ran;
  page: string;
}) {
  const figure = useMemo(() => lesson.figure(run, values), [lesson, run, values]);
  const { window, readings, bars, looks } = figure;
  const step = usePlayer(({ position }) =>
    run.kind === 'pwm' && run.steps.length > 1 && position !== undefined
      ? indexAt(run.steps, position)
      : undefined,
  );
  const { lanes, dimensions, start, end } = useMemo(
    () => sceneOf(run, figure, step ?? 0),
    [run, figure, step],
  );
  const programme = useMemo(() => (figure.hasSound ? soundOf(run) : undefined), [run, figure]);
  const [zoom, setZoom] = useState<{ page: string; view: Span }>();
  const usual = useMemo(() => ({ start: start - window / 40n, end: start + window }), [start, window]);
  const view = zoom?.page === page ? zoom.view : usual;
  const spec = project.kind === 'pwm' ? project.load : undefined;
  const scope = useRef<HTMLDivElement>(null);
  // The labels grow with the lesson's text, to be read from the back of a room.
  const textScale = clamp(useSize(scope).width / 600, 1, 1.6);

  return (
    <>
      {readings.length > 0 && (
        <div className="gauges">
          {run.kind === 'pwm' && spec && (
            <div className="load">
              <svg viewBox="0 0 100 64" aria-hidden="true">
                <Picture load={run.channel.load} spec={spec} segment={run.pin.segments[0]!} />
              </svg>
            </div>
          )}
          <ReadingList label="Readings" readings={readings} />
        </div>
      )}
      {figure.hasTree && run.kind === 'power' && <Tree run={run} />}
      <div
        className="scope"
        ref={scope}
        style={
          {
            '--lanes': lanes.length + (figure.hasTicks ? 0.7 : 0),
            '--text-scale': textScale,
          } as CSSProperties
        }
      >
        <Lanes
          {...{ lanes, dimensions, view, textScale, ...NO_CURSORS, ...NO_PICKING }}
          runEnd={end}
          onView={(view) => setZoom({ page, view })}
        >
          {null}
        </Lanes>
        <div className="figure-words">
          <WordsButton {...{ lanes, dimensions, view }} trace={{ ...run.trace, end }} />
        </div>
        {looks && <Looks {...{ looks, view }} />}
        {view !== usual && <button onClick={() => setZoom(undefined)}>Reset zoom</button>}
      </div>
      {figure.note && (
        <p className="notice warning" role="alert">
          {figure.note}
        </p>
      )}
      {bars && <Bars {...bars} current={step} />}
      {programme && (
        <div className="listen">
          <PlayButton programme={programme} />
          <Volume />
          <SilenceNotice />
        </div>
      )}
    </>
  );
}
