import { useMemo } from 'react';
import type { Part, PowerRun } from '../../../core/power/run';
import { whyOn, type Reason } from '../../../core/power/state';
import { formatTime } from '../../../core/units/format';
import { snapshotOf } from './conditions';
import type { Moment } from './moments';
import { useMoment } from './use-playhead';

const MOST_LINES = 200;
const DEEPEST = 8;

function linesOf(reasons: readonly Reason[]) {
  const lines: (Reason & { depth: number })[] = [];
  const add = (reason: Reason, depth: number) => {
    if (lines.length > MOST_LINES) return;
    lines.push({ ...reason, depth });
    for (const next of reason.because) add(next, depth + 1);
  };
  for (const reason of reasons) add(reason, 0);
  return lines;
}

interface Props {
  run: PowerRun;
  resting: Moment;
  part: Part;
  onChoose: (part: Part | undefined) => void;
}

/** Answers "why is this on?" at the playhead. */
export function Why({ run, resting, part, onChoose }: Props) {
  const { time, count } = useMoment(run, resting);
  const { state, conditionOf } = useMemo(() => snapshotOf(run, count), [run, count]);
  const lines = useMemo(() => linesOf(whyOn(state, part)), [state, part]);
  const { isOn, text } = conditionOf(part, time);
  const { status } = state.get(part)!;
  return (
    <aside className="why" aria-label="Why is this on?">
      <header>
        <strong>{isOn ? `Why is ${part.name} on?` : `${part.name} is ${status}`}</strong>
        <button className="link" onClick={() => onChoose(undefined)}>
          Close
        </button>
      </header>
      <p className="hint">
        At {formatTime(time, 4)}: {text}
      </p>
      <ul>
        {lines.slice(0, MOST_LINES).map(({ text, part: other, depth }, index) => (
          <li key={index} aria-level={depth + 1} style={{ marginLeft: 12 * Math.min(depth, DEEPEST) }}>
            {other ? (
              <button className="link" onClick={() => onChoose(other)}>
                {text}
              </button>
            ) : (
              text
            )}
          </li>
        ))}
      </ul>
      {lines.length > MOST_LINES && (
        <p className="hint">These are the first {MOST_LINES} links. Click one to go on from it.</p>
      )}
      {!isOn && lines.length === 0 && <p className="hint">Nothing holds it at the playhead.</p>}
    </aside>
  );
}
