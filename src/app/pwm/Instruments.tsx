import { useMemo, useState } from 'react';
import type { Ticks } from '../../core/chips/chip';
import type { Problem } from '../../core/problem';
import { pinsOf } from '../../core/pwm/recorder';
import type { ChannelRun, PwmRun } from '../../core/pwm/simulate';
import type { Span, Time } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import type { Shown } from '../scope/layout';
import { useOffer } from '../export/offered';
import { Scope } from '../scope/Scope';
import { lengthOf, placed } from '../scope/view';
import { useViewState } from '../share/view';
import { Comparison } from './Comparison';
import { dimensionsOf, lanesOf, periodsView } from './picture';
import { RampLane } from './RampLane';

interface Props {
  run: PwmRun;
  /** The chosen channel. */
  track: ChannelRun;
  stale: Problem | undefined;
  shown: number;
  onSelect: (index: number, channel?: number) => void;
  onTicks: (ticks: Ticks) => void;
}

const isOf = ({ pin }: ChannelRun, signal: Shown) =>
  pinsOf(pin).some((own) => own === (signal.kind === 'filtered' ? signal.pin : signal));

/** The scope on one step, and that step's figures. */
export function Instruments({ run, track, stale, shown, onSelect, onTicks }: Props) {
  useOffer(run, stale);
  const step = track.steps[shown]!;
  const [showsRamp, setShowsRamp] = useViewState('counter', false);
  const trace = useMemo(() => ({ ...run.trace, sections: track.steps }), [run, track]);
  const [ownView, setOwnView] = useState<Span>();
  const lanes = useMemo(() => lanesOf(run, track), [run, track]);
  const dimensions = useMemo(() => dimensionsOf(track, step), [track, step]);
  const periods = useMemo(() => periodsView(track, shown, run.trace.end), [run, track, shown]);

  // A view of the user's own keeps its zoom, and moves only when the step leaves it.
  const [viewed, setViewed] = useState(shown);
  if (viewed !== shown) {
    setViewed(shown);
    if (ownView && (step.end <= ownView.start || step.start >= ownView.end - lengthOf(ownView) / 20n)) {
      setOwnView(placed(step.start - lengthOf(ownView) / 25n, lengthOf(ownView), run.trace.end));
    }
  }
  const view = useMemo(
    () => (ownView ? placed(ownView.start, lengthOf(ownView), run.trace.end) : periods),
    [run, ownView, periods],
  );

  /** A click on another channel's lane goes to that channel. */
  function pick(time: Time, signal: Shown) {
    const owner = run.channels.find((each) => isOf(each, signal)) ?? track;
    onSelect(indexAt(owner.steps, time), run.channels.indexOf(owner));
  }

  return (
    <div className="instruments">
      <Scope
        {...{ lanes, dimensions, view, stale, trace }}
        section={shown}
        chosen={lanes
          .map(({ signal }) => signal)
          .filter((signal) => isOf(track, signal))
          .map(({ name }) => name)}
        onView={setOwnView}
        onSeek={(time) => onSelect(indexAt(track.steps, time))}
        onPick={pick}
        onName={(signal) => pick(step.start, signal)}
      >
        <button
          aria-pressed={!ownView}
          title="Show a few periods of the step"
          onClick={() => setOwnView(undefined)}
        >
          Periods
        </button>
        <button
          aria-pressed={showsRamp}
          title="Draw the counter over its compare value"
          onClick={() => setShowsRamp(!showsRamp)}
        >
          Counter
        </button>
        {showsRamp && <RampLane {...{ track, step, view }} runEnd={trace.end} onView={setOwnView} />}
      </Scope>
      <Comparison channel={track.channel} step={step} onTicks={onTicks} />
    </div>
  );
}
