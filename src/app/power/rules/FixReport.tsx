import type { Fix, NoFix } from '../../../core/power/fix/fix';
import { formatExactTime, plural } from '../../../core/units/format';
import { useBoard } from '../board';
import { PlaceLink } from './PlaceLink';
import type { Fixing } from './use-fix';

function Changes({ changes, gained }: Fix) {
  if (changes.length === 0)
    return (
      <p>
        <strong>Nothing to change.</strong> No rule breaks at worst case, and no wait that a rule bounds can
        be shorter.
      </p>
    );
  const amount = formatExactTime(gained < 0n ? -gained : gained);
  return (
    <div>
      <p>
        <strong>{plural(changes.length, 'wait')} changed.</strong>{' '}
        {gained === 0n ? 'No time gained or lost.' : `${amount} ${gained > 0n ? 'gained' : 'lost'}.`}
      </p>
      <ul>
        {changes.map(({ path, label, before, after }) => (
          <li key={path.join()}>
            <PlaceLink path={path}>{label}</PlaceLink>{' '}
            <code>
              {formatExactTime(before)} → {formatExactTime(after)}
            </code>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Refusal({ message, why, remedy, rules, steps }: NoFix) {
  const { sentenceOf, project } = useBoard();
  return (
    <div>
      <p>
        <strong>{message}.</strong> {why} {remedy}
      </p>
      <ul>
        {rules.map((index) => (
          <li key={index}>
            <PlaceLink path={['rules', index]}>
              {`rule ${index + 1}: ${sentenceOf(project.rules![index]!)}`}
            </PlaceLink>
          </li>
        ))}
        {steps.map((path) => (
          <li key={path.join()}>
            <PlaceLink path={path} />
          </li>
        ))}
      </ul>
    </div>
  );
}

export function FixReport({ result, undo, dismiss }: Fixing) {
  if (!result) return null;
  return (
    <div className="callout" data-tone={result.ok ? 'good' : 'bad'} role="status" aria-label="Fix">
      {result.ok ? <Changes {...result.value} /> : <Refusal {...result.fault} />}
      <div className="buttons">
        {result.ok && result.value.changes.length > 0 && <button onClick={undo}>Undo fix</button>}
        <button onClick={dismiss}>Dismiss</button>
      </div>
    </div>
  );
}
