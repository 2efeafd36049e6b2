import type { Fix, NoFix, WaitChange } from '../../../core/power/fix/fix';
import { formatExactTime, plural } from '../../../core/units/format';
import { useBoard } from '../board';
import { PlaceLink } from './PlaceLink';
import type { Fixing } from './use-fix';

const MOST_NAMED = 3;

function RuleLink({ index }: { index: number }) {
  const { sentenceOf, project } = useBoard();
  const rule = project.rules?.[index];
  return rule && <PlaceLink path={['rules', index]}>{`rule ${index + 1}: ${sentenceOf(rule)}`}</PlaceLink>;
}

function Reason({ rules, isCapped }: Pick<WaitChange, 'rules' | 'isCapped'>) {
  if (rules.length === 0) return <p className="reason">Other delays already give its rules their time.</p>;
  return (
    <p className="reason">
      {isCapped ? 'No rule needs it. Shortened just enough for ' : 'Set by '}
      {rules.slice(0, MOST_NAMED).map((index, at) => (
        <span key={index}>
          {at > 0 && '; '}
          <RuleLink index={index} />
        </span>
      ))}
      {rules.length > MOST_NAMED && ` and ${rules.length - MOST_NAMED} more`}
    </p>
  );
}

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
        {changes.map(({ path, label, before, after, ...reason }) => (
          <li key={path.join()}>
            <PlaceLink path={path}>{label}</PlaceLink>{' '}
            <code>
              {formatExactTime(before)} → {formatExactTime(after)}
            </code>
            <Reason {...reason} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function Refusal({ message, why, remedy, rules, steps }: NoFix) {
  return (
    <div>
      <p>
        <strong>{message}.</strong> {why} {remedy}
      </p>
      <ul>
        {rules.map((index) => (
          <li key={index}>
            <RuleLink index={index} />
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
