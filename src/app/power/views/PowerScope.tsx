import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Part, PowerRun } from '../../../core/power/run';
import type { Problem } from '../../../core/problem';
import type { Span, Time } from '../../../core/trace/time';
import { usePlayer } from '../../audio/player';
import { filteredLanes } from '../../loads/lanes';
import type { Lane, Shown } from '../../scope/layout';
import { Scope } from '../../scope/Scope';
import { fit, lengthOf, placed, showing } from '../../scope/view';
import { signalColor } from '../../ui/theme';
import { eventBehind } from './moments';
import type { Playhead } from './use-playhead';

const lanesOf = ({ trace, channels }: PowerRun) =>
  trace.signals.flatMap((signal, index): Lane[] => {
    const channel = channels.get(signal.name);
    const filtered = channel && signal.kind === 'digital' ? filteredLanes(signal, channel) : [];
    return [{ signal, color: signalColor(index) }, ...filtered];
  });

interface Props {
  run: PowerRun;
  stale: Problem | undefined;
  playhead: Playhead;
  /** A click on a rail's lane or name. */
  onRail: (part: Part) => void;
}

/** The scope, with a view that keeps the playhead in sight. */
export function PowerScope({ run, stale, playhead, onRail }: Props) {
  const { end } = run.trace;
  const { time, event } = playhead.resting;
  const lanes = useMemo(() => lanesOf(run), [run]);
  const [ownView, setOwnView] = useState<Span>();
  const view = useMemo(
    () => (ownView ? placed(ownView.start, lengthOf(ownView), end) : fit(end)),
    [ownView, end],
  );

  const [shownTime, setShownTime] = useState(time);
  if (time !== shownTime) {
    setShownTime(time);
    if (ownView) setOwnView(showing(view, time, end));
  }
  const turnPage = useEffectEvent((position: Time | undefined) => {
    if (!ownView || position === undefined || (position >= view.start && position <= view.end)) return;
    setOwnView(placed(position, lengthOf(view), end));
  });
  useEffect(() => usePlayer.subscribe(({ position }) => turnPage(position)), []);

  function choose({ name }: Shown) {
    const rail = run.parts.find((part) => part.kind === 'regulator' && part.name === name);
    if (rail) onRail(rail);
  }
  function pick(at: Time, signal: Shown) {
    playhead.seek(at, eventBehind(run, signal.kind === 'filtered' ? signal.pin : signal, at));
    choose(signal);
  }

  const marked = event === undefined ? undefined : run.events[event]!.time;
  return (
    <Scope
      {...{ lanes, view, stale }}
      trace={run.trace}
      resting={time}
      mark={marked === undefined ? undefined : { start: marked, end: marked }}
      onView={(next) => setOwnView(lengthOf(next) < lengthOf(fit(end)) ? next : undefined)}
      onSeek={(at) => playhead.seek(at)}
      onPick={pick}
      onName={choose}
    />
  );
}
