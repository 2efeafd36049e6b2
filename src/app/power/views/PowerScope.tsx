import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { signalsOf } from '../../../core/power/involved';
import type { RuleResult } from '../../../core/power/rules/check';
import type { Part } from '../../../core/power/run';
import type { Problem } from '../../../core/problem';
import type { Span, Time } from '../../../core/trace/time';
import type { Signal } from '../../../core/trace/trace';
import { usePlayer } from '../../audio/player';
import { useOffer } from '../../export/offered';
import { filteredLanes } from '../../loads/lanes';
import type { Lane, Shown } from '../../scope/layout';
import { Scope } from '../../scope/Scope';
import { fit, lengthOf, placed, showing } from '../../scope/view';
import { signalColor } from '../../ui/theme';
import type { BoardRun } from '../board';
import { CursorRule } from '../rules/CursorRule';
import { dimensionsOf } from '../rules/dimensions';
import { eventBehind } from './moments';
import type { Playhead } from './use-playhead';

/** It moves once boot is over. */
function isSwitched(signal: Signal, since: Time): boolean {
  if (signal.kind === 'rail') return signal.pieces.some(({ start }) => start >= since);
  return signal.segments.some(({ start, pattern }) => pattern ?? start >= since);
}

function lanesOf(run: BoardRun, shown: ReadonlySet<Part> | undefined) {
  const { trace, channels } = run;
  const kept = shown && new Set(signalsOf(run, shown));
  const signals = [...trace.signals.entries()];
  if (run.project.imported && !shown) {
    // A real board starts with dozens of rails that are always on, which would fill the screen.
    const isSteady = (signal: Signal) => Number(!isSwitched(signal, trace.sections[0]?.start ?? 0n));
    signals.sort(([, a], [, b]) => isSteady(a) - isSteady(b));
  }
  return signals.flatMap(([index, signal]): Lane[] => {
    if (kept && !kept.has(signal)) return [];
    const channel = channels.get(signal.name);
    const filtered = channel && signal.kind === 'digital' ? filteredLanes(signal, channel) : [];
    return [{ signal, color: signalColor(index) }, ...filtered];
  });
}

/** The same view if a stretch can be made out in it, else one that it fills a quarter of. */
function framing(view: Span, stretch: Span, end: Time): Span {
  const length = lengthOf(stretch);
  if (length === 0n) return showing(view, stretch.start, end);
  const isClear = stretch.start >= view.start && stretch.end <= view.end && length * 25n >= lengthOf(view);
  return isClear ? view : placed(stretch.start - (length * 3n) / 2n, length * 4n, end);
}

interface Props {
  run: BoardRun;
  /** Without it, all parts are. */
  shown: ReadonlySet<Part> | undefined;
  /** The selected rule. Each change of `showings` brings it into view. */
  rule: RuleResult | undefined;
  showings: number;
  stale: Problem | undefined;
  playhead: Playhead;
  /** A click on a rail's lane or name. */
  onRail: (part: Part) => void;
}

/** The scope, with a view that keeps the playhead in sight. */
export function PowerScope({ run, shown, rule, showings, stale, playhead, onRail }: Props) {
  const { timing, failOperation } = run.options;
  useOffer(
    run,
    stale,
    timing ? 'at worst-case timing' : failOperation === undefined ? undefined : 'with a fault',
  );
  const { end } = run.trace;
  const { time, event } = playhead.resting;
  const lanes = useMemo(() => lanesOf(run, shown), [run, shown]);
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
  const look = (next: Span) => setOwnView(lengthOf(next) < lengthOf(fit(end)) ? next : undefined);
  const dimensions = useMemo(() => dimensionsOf(run.rules, rule), [run, rule]);
  const [sought, setSought] = useState<{ showings: number; lane?: string }>({ showings });
  if (showings !== sought.showings && rule) {
    setSought({ showings, lane: rule.tightest?.signal });
    if (rule.tightest) look(framing(view, rule.tightest, end));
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
      {...{ lanes, dimensions, sought, view, stale }}
      trace={run.trace}
      resting={time}
      mark={marked === undefined ? undefined : { start: marked, end: marked }}
      onView={look}
      cursorTools={(cursors) => !stale && <CursorRule {...{ run, cursors }} />}
      onSeek={(at) => playhead.seek(at)}
      onPick={pick}
      onName={choose}
    />
  );
}
