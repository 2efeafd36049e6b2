import type { PowerRun } from '../../../core/power/run';
import { SECOND, US, type Time } from '../../../core/trace/time';
import { formatExactTime } from '../../../core/units/format';
import { Table } from '../../ui/Table';
import { useMoment, type Playhead } from './use-playhead';

const COLUMNS = [{ title: 'Event', className: 'grow' }];

/** As dmesg has it: whole microseconds, rounded down. */
const stamp = (time: Time) =>
  `[${String(time / SECOND).padStart(5)}.${String((time % SECOND) / US).padStart(6, '0')}]`;

export function EventLog({ run, playhead }: { run: PowerRun; playhead: Playhead }) {
  const { count, event } = useMoment(run, playhead.resting);
  if (run.events.length === 0)
    return <p className="empty">Nothing happens. Add an action to the scenario.</p>;

  function row(index: number) {
    const { time, source, text, level } = run.events[index]!;
    const line = (
      <>
        <span className="stamp" title={formatExactTime(time)}>
          {stamp(time)}
        </span>{' '}
        {level !== 'info' && (
          <>
            <span className="badge">{level}</span>{' '}
          </>
        )}
        <span className="source">{source}:</span> {text}
      </>
    );
    return { cells: [line], className: `${level} ${index < count ? 'past' : ''}` };
  }
  return (
    <div className="event-log">
      <Table
        label="Events"
        columns={COLUMNS}
        count={run.events.length}
        row={row}
        selected={event}
        onSelect={playhead.goToEvent}
      />
    </div>
  );
}
