import { useState, type ReactNode } from 'react';
import { isWithin, type Path } from '../../../core/problem';
import { valueAt } from '../../../core/tree';
import { useBoard } from '../board';
import { useProblemsAt } from './problem-index';

interface Rare {
  hint: string;
  input: (path: Path) => ReactNode;
  /** Keys that always have a value, and so show only for a problem or on request. */
  covers?: readonly string[];
}

interface Props {
  path: Path;
  fields: Record<string, Rare>;
  /** Tells two of these in one form apart. */
  noun?: string;
}

/** The rare keys of the part at `path`. Those in use show, and the rest unfold on request. */
export function More({ path, fields, noun = 'settings' }: Props) {
  const { project, selected } = useBoard();
  const problems = useProblemsAt(path);
  const [isUnfolded, setUnfolded] = useState(false);
  // A field that is emptied must not vanish under the user's hands.
  const [seen, setSeen] = useState<readonly string[]>([]);
  const all = Object.entries(fields);
  const needed = all.filter(
    ([key, { covers }]) =>
      seen.includes(key) ||
      (!covers && valueAt(project, [...path, key]) !== undefined) ||
      (covers ?? [key]).some((each) => problems?.children.has(each) || isWithin(selected, [...path, each])),
  );
  if (needed.length > seen.length) setSeen(needed.map(([key]) => key));

  return (
    <>
      {(isUnfolded ? all : needed).map(([key, { hint, input }]) => (
        <div key={key} className="rare" title={isUnfolded ? undefined : hint}>
          {input([...path, key])}
          {isUnfolded && <p className="hint">{hint}</p>}
        </div>
      ))}
      <button className="link quiet more" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
        {`${isUnfolded ? 'Fewer' : 'More'} ${noun}`}
      </button>
    </>
  );
}
