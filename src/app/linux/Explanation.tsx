import type { ReactNode } from 'react';
import type { Problem } from '../../core/problem';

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
  return (
    <p className={`problem-note ${severity}`} role={severity === 'error' ? 'alert' : 'note'}>
      {children} {errno && !message.includes(errno) && <code>{errno}</code>} <strong>{message}.</strong>{' '}
      <span>
        {why} {remedy}
      </span>
      {more > 0 && <span className="hint"> {more} more marked.</span>}
    </p>
  );
}
