import { useMemo, useState } from 'react';
import type { Problem } from '../../core/problem';
import type { PwmRun } from '../../core/pwm/simulate';
import type { Span } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { Scope } from '../scope/Scope';
import { lengthOf, placed } from '../scope/view';
import { Comparison } from './Comparison';
import { dimensionsOf, lanesOf, periodsView } from './picture';

interface Props {
  run: PwmRun;
  stale: Problem | undefined;
  shown: number;
  onSelect: (index: number) => void;
  onTicks: (on: number, off: number) => void;
}

/** The scope on one step, and that step's figures. */
export function Instruments({ run, stale, shown, onSelect, onTicks }: Props) {
  const step = run.steps[shown]!;
  const [ownView, setOwnView] = useState<Span>();
  const lanes = useMemo(() => lanesOf(run), [run]);
  const dimensions = useMemo(() => dimensionsOf(run, step), [run, step]);
  const periods = useMemo(() => periodsView(run, shown), [run, shown]);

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

  return (
    <div className="instruments">
      <Scope
        {...{ lanes, dimensions, view, stale }}
        trace={run.trace}
        section={shown}
        onView={setOwnView}
        onSeek={(time) => onSelect(indexAt(run.steps, time))}
        onPick={(time) => onSelect(indexAt(run.steps, time))}
      >
        <button
          aria-pressed={!ownView}
          title="Show a few periods of the step"
          onClick={() => setOwnView(undefined)}
        >
          Periods
        </button>
      </Scope>
      <Comparison channel={run.channel} step={step} onTicks={onTicks} />
    </div>
  );
}
