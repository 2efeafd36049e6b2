import type { SweepRow } from '../../../core/power/sweep';
import type { Time } from '../../../core/trace/time';
import { formatTime, plural } from '../../../core/units/format';
import { Table } from '../../ui/Table';
import type { Review } from './use-review';
import type { Sweep } from './use-sweep';

const COLUMNS = [
  { title: 'Failure' },
  { title: 'At', className: 'number' },
  { title: 'Left powered', className: 'clipped' },
  { title: 'Rules broken', className: 'clipped grow' },
];
const MOST_NAMED = 12;

/** What a clean run leaves off comes first, with a mark. */
export function LeftOn({ leftOn, stranded }: Pick<SweepRow, 'leftOn' | 'stranded'>) {
  if (leftOn.length === 0) return <span className="none">nothing</span>;
  const marked = new Set(stranded);
  const names = [...new Set([...stranded, ...leftOn])];
  return (
    <span title={names.join(', ')}>
      {names.slice(0, MOST_NAMED).map((name, at) => (
        <span key={name}>
          {at > 0 && ', '}
          {marked.has(name) ? <strong className="warning">▲ {name}</strong> : name}
        </span>
      ))}
      {names.length > MOST_NAMED && ` and ${names.length - MOST_NAMED} more`}
    </span>
  );
}

function statusOf({ rows, total, isRunning, isOutdated, error }: Sweep): string {
  if (total === 0) return 'The scenario has no operation that could fail.';
  if (!rows) {
    const lead = isOutdated ? 'The board has changed since the last sweep. ' : '';
    return `${lead}A sweep runs the scenario once for each of its ${plural(total, 'operation')}, and makes that one fail.`;
  }
  if (isRunning) return `${rows.length} of ${total} tried…`;
  const count = (key: 'stranded' | 'newlyBroken') => rows.filter((row) => row[key].length > 0).length;
  const done =
    rows.length === total
      ? `${plural(total, 'failure')} tried`
      : `${error ? `Stopped (${error})` : 'Cancelled'} after ${rows.length} of ${total}`;
  return `${done}: ${count('newlyBroken')} with a newly broken rule, ${count('stranded')} with something powered that a clean run leaves off (▲).`;
}

interface Props {
  sweep: Sweep;
  review: Review;
  isStale: boolean;
  onSeek: (time: Time) => void;
}

export function FaultSweep({ sweep, review, isStale, onSeek }: Props) {
  const { rows = [], total, isRunning } = sweep;
  const { rules } = review.typical!;

  function row(index: number) {
    const { label, time, broken, newlyBroken, ...left } = rows[index]!;
    const old = broken.filter((at) => !newlyBroken.includes(at));
    const numbers = (some: readonly number[]) => some.map((at) => at + 1).join(', ');
    const sentences = newlyBroken.map((at) => rules[at]!.sentence).join('; ');
    const verdict = (
      <>
        {sentences ? (
          <span className="error" title={sentences}>
            ✕ {numbers(newlyBroken)}
            <span className="wide">: {sentences}</span>
          </span>
        ) : (
          <span className="none">{old.length > 0 ? 'none new' : 'none'}</span>
        )}
        {old.length > 0 && <span className="none wide"> (broken without it too: {numbers(old)})</span>}
      </>
    );
    return { cells: [label, formatTime(time), <LeftOn {...left} />, verdict] };
  }
  return (
    <div className="review fault-sweep">
      <header>
        <p className="hint" role="status" aria-label="Sweep" aria-busy={isRunning}>
          {isStale ? 'Mend the board to sweep it.' : statusOf(sweep)}
        </p>
        {isRunning && <progress aria-label="Sweep progress" value={rows.length} max={total} />}
        <button
          className={sweep.rows ? '' : 'primary'}
          disabled={isStale || total === 0}
          onClick={isRunning ? sweep.cancel : sweep.begin}
        >
          {isRunning ? 'Cancel' : 'Run sweep'}
        </button>
      </header>
      {rows.length > 0 && (
        <Table
          label="Failures"
          columns={COLUMNS}
          count={rows.length}
          row={row}
          selected={review.failure?.operation}
          onSelect={(index) => {
            review.openFailure(rows[index]);
            onSeek(rows[index]!.time);
          }}
        />
      )}
    </div>
  );
}
