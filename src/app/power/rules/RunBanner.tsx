// Says so whenever the run on show is not the typical one.
import { useMemo, useState } from 'react';
import type { Corner } from '../../../core/power/rules/gap';
import { movedDelays } from '../../../core/power/rules/moved';
import { formatTime, plural } from '../../../core/units/format';
import type { BoardRun } from '../board';
import { LeftOn } from './FaultSweep';
import { PlaceLink } from './PlaceLink';
import type { Review } from './use-review';

const MOST_LISTED = 5;

function Ends({ run, corner }: { run: BoardRun; corner: Corner }) {
  const [isUnfolded, setUnfolded] = useState(false);
  const ends = useMemo(() => movedDelays(run.project, run.varying)(corner), [run, corner]);
  if (run.varying.length === 0)
    return <p>No delay varies, so this is the typical run. Give a wait or a ramp a range with ±.</p>;
  if (ends.length === 0) return <p>No range brings it closer to its limit, so this is the typical run.</p>;
  return (
    <ul className="ends">
      {(isUnfolded ? ends : ends.slice(0, MOST_LISTED)).map(({ words, path, typical, value }, at) => (
        <li key={at}>
          <PlaceLink path={path}>{words}</PlaceLink> <code>{formatTime(value)}</code>{' '}
          <span className="none">(typically {formatTime(typical)})</span>
        </li>
      ))}
      {!isUnfolded && ends.length > MOST_LISTED && (
        <li>
          <button className="link" onClick={() => setUnfolded(true)}>
            {ends.length - MOST_LISTED} more
          </button>
        </li>
      )}
    </ul>
  );
}

export function RunBanner({ review }: { review: Review }) {
  const { run, failure, timing, corner, rule, refusal, error, findings } = review;
  if (failure) {
    return (
      <div className="callout" data-tone="bad" role="status" aria-label="Run on show">
        <div>
          <p>
            <strong>
              Fault run: {failure.label} fails at {formatTime(failure.time)}
            </strong>
            , in <PlaceLink path={failure.cause} />
          </p>
          <p>
            Left powered: <LeftOn {...failure} />. {plural(failure.newlyBroken.length, 'rule')} broken by it
            {failure.broken.length > failure.newlyBroken.length &&
              `, and ${failure.broken.length - failure.newlyBroken.length} without it too`}
            .
          </p>
        </div>
        <button onClick={() => review.openFailure(undefined)}>Back to the clean run</button>
      </div>
    );
  }
  if (timing === 'typical') return null;
  const obstacle = refusal?.message ?? error;
  return (
    <div className="callout" role="status" aria-label="Run on show">
      {obstacle ? (
        <p>This is the typical run. The worst case cannot be shown: {obstacle}.</p>
      ) : corner ? (
        <div>
          <p>
            <strong>Worst case of “{run!.rules[rule!]!.sentence}”</strong>
            {findings![rule!]!.accuracy !== 'exact' && ', or the nearest to it that was found'}
          </p>
          <Ends run={run!} corner={corner} />
        </div>
      ) : (
        <p>Finding the worst case…</p>
      )}
    </div>
  );
}
