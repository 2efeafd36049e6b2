import { useState } from 'react';
import type { Cursor } from '../../scope/layout';
import { useBoard, type BoardRun } from '../board';
import { ruleFromCursors } from './from-cursors';

/** Adds the rule that the cursors describe, and opens its form. */
export function CursorRule({ run, cursors }: { run: BoardRun; cursors: readonly Cursor[] }) {
  const { project, edit, select } = useBoard();
  const place = cursors.map(({ time, signal }) => `${time} ${signal.name}`).join();
  const [refusal, setRefusal] = useState<{ place: string; text: string }>();

  function add() {
    const rule = ruleFromCursors(run, cursors);
    if (!rule.ok) return setRefusal({ place, text: rule.fault });
    edit((old) => ({ ...old, rules: [...(old.rules ?? []), rule.value] }));
    select(['rules', project.rules?.length ?? 0]);
  }
  return (
    <div className="cursor-rule">
      <button className="link" onClick={add}>
        Rule from cursors
      </button>
      {refusal?.place === place ? (
        <span className="warning" role="alert">
          {refusal.text}
        </span>
      ) : (
        <span className="hint">
          A on {cursors[0]!.signal.name}, B on {cursors[1]!.signal.name}
        </span>
      )}
    </div>
  );
}
