import { useMemo, useState } from 'react';
import type { ChannelHistory, ScriptRun } from '../../core/linux/run';
import type { Problem } from '../../core/problem';
import type { Span, Time } from '../../core/trace/time';
import { indexAt, type DigitalSignal } from '../../core/trace/trace';
import { usePlayer } from '../audio/player';
import type { Shown } from '../scope/layout';
import { useOffer } from '../export/offered';
import { Scope } from '../scope/Scope';
import { fit, lengthOf, placed, showing } from '../scope/view';
import { causeAt, pulsingNear, type Choice } from './moments';
import { lanesOf } from './outputs';
import { dimensionsOf, isOneTone, periodsView } from './periods';

const pinOf = (signal: Shown) => (signal.kind === 'filtered' ? signal.pin : (signal as DigitalSignal));

interface Props {
  run: ScriptRun;
  stale: Problem | undefined;
  /** The one whose periods can be shown. */
  channel: ChannelHistory | undefined;
  /** The moment to show while nothing plays. */
  time: Time;
  mark: Span | undefined;
  resting: Time | undefined;
  onChoose: (choice: Choice) => void;
  onOutput: (name: string) => void;
}

/** The whole run, a few periods that follow the playhead, or a view of the user's own. */
export function ScriptScope({ run, stale, channel, time, mark, resting, onChoose, onOutput }: Props) {
  useOffer(run, stale);
  const { trace } = run;
  const { end } = trace;
  const lanes = useMemo(() => lanesOf(run), [run]);
  const isOne = useMemo(() => isOneTone(run), [run]);
  const signal = channel?.outputs[0];
  const [picked, setWanted] = useState<Span | 'periods' | 'whole'>();
  const wanted = picked ?? (isOne ? 'periods' : 'whole');
  const pulsing = usePlayer(({ position }) =>
    signal && wanted === 'periods' ? pulsingNear(signal, position ?? time) : undefined,
  );
  const section = usePlayer(({ position }) =>
    position === undefined ? undefined : indexAt(trace.sections, position),
  );
  const view = useMemo(() => {
    if (typeof wanted === 'object') return placed(wanted.start, lengthOf(wanted), end);
    return pulsing ? periodsView(pulsing, end) : fit(end);
  }, [wanted, pulsing, end]);
  const dimensions = useMemo(() => channel && pulsing && dimensionsOf(channel, pulsing), [channel, pulsing]);

  const [shownTime, setShownTime] = useState(time);
  if (time !== shownTime) {
    setShownTime(time);
    if (typeof wanted === 'object' && (mark || resting !== undefined)) setWanted(showing(view, time, end));
  }

  return (
    <Scope
      {...{ trace, lanes, dimensions, view, stale, mark, resting, section }}
      onView={(next) => setWanted(lengthOf(next) < lengthOf(fit(end)) ? next : 'whole')}
      onSeek={(at) => onChoose({ time: at, cause: signal && causeAt(run, signal, at) })}
      onPick={(at, shown) => {
        onOutput(pinOf(shown).name);
        onChoose({ time: at, cause: causeAt(run, pinOf(shown), at) });
      }}
      onName={(shown) => onOutput(pinOf(shown).name)}
    >
      <button
        aria-pressed={wanted === 'periods'}
        title="Show a few periods at the playhead"
        disabled={!signal?.segments.some(({ pattern }) => pattern)}
        onClick={() => setWanted(wanted === 'periods' ? 'whole' : 'periods')}
      >
        Periods
      </button>
    </Scope>
  );
}
