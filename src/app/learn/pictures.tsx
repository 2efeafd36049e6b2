// What a figure may have beside the scope.
import type { Bar, Look } from '../../content/lessons/lesson';
import type { Part, PowerRun } from '../../core/power/run';
import { stateAfter } from '../../core/power/state';
import type { Span } from '../../core/trace/time';
import { formatTime } from '../../core/units/format';
import { Marker } from '../scope/Markers';

export const Bars = ({ title, bars, current }: { title: string; bars: readonly Bar[]; current?: number }) => (
  <figure className="bars">
    <figcaption>{title}</figcaption>
    <ul>
      {bars.map(({ label, share, text }, index) => (
        <li key={index} data-current={index === current} data-missing={share === undefined}>
          <b>{label}</b>
          <span className="bar">
            <i style={{ height: `${100 * (share ?? 0)}%` }} />
          </span>
          <span>{text}</span>
        </li>
      ))}
    </ul>
  </figure>
);

/** A display through time, under the scope's axis. Drawn still, it shows a flash without flashing. */
export const Looks = ({ looks, view }: { looks: readonly Look[]; view: Span }) => (
  <div className="looks">
    <span>you see</span>
    <div
      role="img"
      aria-label={looks.map(({ look, start }) => `${look} from ${formatTime(start)}`).join(', ')}
    >
      {looks.map((span) => (
        <Marker key={span.look} {...{ view, span }} data-look={span.look}>
          {span.look}
        </Marker>
      ))}
    </div>
  </div>
);

/** A small board as the run leaves it, from the supply down. The workspace's graph is too wide for a phone. */
export function Tree({ run }: { run: PowerRun }) {
  const state = stateAfter(run, run.events.length);
  function branch(parts: readonly Part[]) {
    return (
      <ul>
        {parts.map((part) => {
          const { status, count } = state.get(part)!;
          const users = run.parts.filter(({ needs }) => needs.has(part));
          const isCounted = users.length > 0 || [...part.needs].some(({ kind }) => kind === 'domain');
          return (
            <li key={part.name} data-on={status === 'on'}>
              <p>
                <strong>{part.name}</strong>{' '}
                <span>
                  {status === 'on' ? 'on' : 'off'}
                  {isCounted && ` · count ${count}`}
                </span>
              </p>
              {users.length > 0 && branch(users)}
            </li>
          );
        })}
      </ul>
    );
  }
  return (
    <div className="holders" role="group" aria-label="Power tree">
      {branch(run.parts.filter(({ needs }) => needs.size === 0))}
    </div>
  );
}
