import { useMemo, useState } from 'react';
import type { PowerRun } from '../../../core/power/run';
import { eventsBy } from '../../../core/power/state';
import type { Path } from '../../../core/problem';
import { earlier, type Time } from '../../../core/trace/time';
import { playWithin, stop, usePlayer } from '../../audio/player';
import { anchorFor, anchorOf, eventAt, type Anchor, type Moment } from './moments';

/** Without a time, the playhead rests just after the anchor's event; without either, at boot. */
interface Rest {
  anchor?: Anchor;
  time?: Time;
  /** Where it stays while the anchor has no event, as with a step that never runs. */
  otherwise?: Time;
}

function momentOf(run: PowerRun | undefined, { anchor, time: own, otherwise }: Rest): Moment {
  if (!run) return { time: 0n, count: 0, event: undefined };
  const event = anchor && eventAt(run, anchor);
  const time = own ?? (event === undefined ? otherwise : undefined);
  if (time !== undefined) return { time: earlier(time, run.trace.end), count: eventsBy(run, time), event };
  if (event !== undefined) return { time: run.events[event]!.time, count: event + 1, event };
  return { time: 0n, count: run.actions[0]?.first ?? eventsBy(run, 0n), event };
}

/** Where the playhead rests and what is selected in the editor, which move together. */
export function usePlayhead(run: PowerRun | undefined) {
  const [rest, setRest] = useState<Rest>({});
  const [selected, setSelected] = useState<Path>();
  const resting = useMemo(() => momentOf(run, rest), [run, rest]);

  function restAt(event: number | undefined, time?: Time) {
    const anchor = run && event !== undefined ? anchorOf(run, event) : undefined;
    setRest({ anchor, time });
    if (anchor) setSelected([...anchor.cause]);
  }
  function goToEvent(event: number) {
    stop();
    restAt(event);
  }
  /** The event that a step forwards or back leads to, if there is one. */
  function neighbour(
    by: 1 | -1,
    time = rest.time ?? (resting.event === undefined ? rest.otherwise : undefined),
  ): number | undefined {
    if (!run) return undefined;
    const index =
      time === undefined
        ? (resting.event ?? -1) + by
        : by > 0
          ? eventsBy(run, time)
          : eventsBy(run, time - 1n) - 1;
    return run.events[index] && index;
  }

  return {
    resting,
    selected,
    goToEvent,
    /** Selects in the editor, and goes to the first time that it runs. */
    select: (path: Path | undefined) => {
      // A new array, so that choosing the same place again opens it again.
      setSelected(path && [...path]);
      const anchor = run && path && anchorFor(run, path);
      setRest({ anchor, otherwise: resting.time > 0n ? resting.time : undefined });
    },
    /** Goes to a time, playing or not, and selects an event if given one. */
    seek: (time: Time, event?: number) => {
      restAt(event, time);
      playWithin(time, time);
    },
    /** Rests where the playhead has got to. */
    pause: (time: Time) => {
      const count = run ? eventsBy(run, time) : 0;
      setRest({ time, anchor: run && count > 0 ? anchorOf(run, count - 1) : undefined });
    },
    canStep: (by: 1 | -1) => neighbour(by) !== undefined,
    step: (by: 1 | -1) => {
      const event = neighbour(by, usePlayer.getState().position);
      if (event !== undefined) goToEvent(event);
    },
    rewind: () => {
      stop();
      setRest({});
    },
  };
}

export type Playhead = ReturnType<typeof usePlayhead>;

/** The moving playhead while it plays, else the resting one. Its caller renders on every frame. */
export function useMoment(run: PowerRun, resting: Moment): Moment {
  const time = usePlayer((state) => state.position);
  if (time === undefined) return resting;
  const count = eventsBy(run, time);
  return { time, count, event: count > 0 ? count - 1 : undefined };
}
