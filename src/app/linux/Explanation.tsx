import type { ReactNode } from 'react';
import type { Problem } from '../../core/problem';
import { Term } from '../ui/Term';

interface Props {
  problem: Problem;
  /** How many others there are. */
  more?: number;
  /** Says where it is. */
  children?: ReactNode;
}

/** A problem beside the line that has it, with its errno. */
export function Explanation({
  problem: { severity, errno, message, why, remedy },
  more = 0,
  children,
}: Props) {
  const at = errno ? message.indexOf(errno) : -1;
  const term = errno && <Term word={errno} />;
  return (
    <p className={`problem-note ${severity}`} role={severity === 'error' ? 'alert' : 'note'}>
      {children} {errno && at < 0 && <code>{term}</code>}{' '}
      <strong>
        {at < 0 ? (
          message
        ) : (
          <>
            {message.slice(0, at)}
            {term}
            {message.slice(at + errno!.length)}
          </>
        )}
        .
      </strong>{' '}
      <span>
        {why} {remedy}
      </span>
      {more > 0 && <span className="hint"> {more} more marked.</span>}
    </p>
  );
}
