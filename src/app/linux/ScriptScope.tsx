import { useMemo, useState } from 'react';
import type { ScriptRun } from '../../core/linux/run';
import type { Problem } from '../../core/problem';
import { periodOf } from '../../core/trace/pattern';
import { nearestTime, type Span, type Time } from '../../core/trace/time';
import { indexAt, type DigitalSignal } from '../../core/trace/trace';
import { usePlayer } from '../audio/player';
import type { Shown } from '../scope/layout';
import { Scope } from '../scope/Scope';
import { fit, lengthOf, placed, showing } from '../scope/view';
import { pulsingNear, segmentNear, type Choice } from './moments';
import { lanesOf } from './outputs';

const PERIODS = 3.2;

const pinOf = (signal: Shown) => (signal.kind === 'filtered' ? signal.pin : (signal as DigitalSignal));

interface Props {
  run: ScriptRun;
  stale: Problem | undefined;
  /** The output whose periods can be shown. */
  signal: DigitalSignal | undefined;
  /** The moment to show while nothing plays. */
  time: Time;
  mark: Span | undefined;
  resting: Time | undefined;
  onChoose: (choice: Choice) => void;
  onOutput: (name: string) => void;
}

/** The whole run, a few periods that follow the playhead, or a view of the user's own. */
export function ScriptScope({ run, stale, signal, time, mark, resting, onChoose, onOutput }: Props) {
  const { trace } = run;
  const { end } = trace;
  const lanes = useMemo(() => lanesOf(run), [run]);
  const [wanted, setWanted] = useState<Span | 'periods'>();
  const pulsing = usePlayer(({ position }) =>
    signal && wanted === 'periods' ? pulsingNear(signal, position ?? time) : undefined,
  );
  const section = usePlayer(({ position }) =>
    position === undefined ? undefined : indexAt(trace.sections, position),
  );
  const view = useMemo(() => {
    if (typeof wanted === 'object') return placed(wanted.start, lengthOf(wanted), end);
    if (!pulsing?.pattern) return fit(end);
    const length = nearestTime(PERIODS * periodOf(pulsing.pattern));
    return placed(pulsing.start - length / 25n, length, end);
  }, [wanted, pulsing, end]);

  const [shownTime, setShownTime] = useState(time);
  if (time !== shownTime) {
    setShownTime(time);
    if (typeof wanted === 'object' && (mark || resting !== undefined)) setWanted(showing(view, time, end));
  }

  return (
    <Scope
      {...{ trace, lanes, view, stale, mark, resting, section }}
      onView={(next) => setWanted(lengthOf(next) < lengthOf(fit(end)) ? next : undefined)}
      onSeek={(at) => onChoose({ time: at, cause: signal && segmentNear(signal, at)?.cause })}
      onPick={(at, shown) => {
        onOutput(pinOf(shown).name);
        onChoose({ time: at, cause: segmentNear(pinOf(shown), at)?.cause });
      }}
      onName={(shown) => onOutput(pinOf(shown).name)}
    >
      <button
        aria-pressed={wanted === 'periods'}
        title="Show a few periods at the playhead"
        disabled={!signal?.segments.some(({ pattern }) => pattern)}
        onClick={() => setWanted(wanted === 'periods' ? undefined : 'periods')}
      >
        Periods
      </button>
    </Scope>
  );
}
