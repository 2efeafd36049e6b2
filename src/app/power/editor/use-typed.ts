import { useState } from 'react';
import type { PowerProject } from '../../../core/power/schema';
import { stamped } from '../../../formats/stamp';
import { useDraft } from '../../keep/use-draft';
import { readBoard, type Draft } from './draft';

/** Applied text keeps its layout while the board that it made is in use. */
const applied = new WeakMap<PowerProject, Draft>();

/** What was last typed. Text that is not applied is saved with the project, and so is the board it started from. */
export function useTyped(project: PowerProject): [Draft | undefined, (draft: Draft | undefined) => void] {
  const [text, setText] = useDraft('power', 'json');
  const [baseText, setBaseText] = useDraft('power', '.json-base');
  const [typed, setTyped] = useState((): Draft | undefined => {
    if (text === undefined) return applied.get(project);
    const [read, base] = [readBoard(text), readBoard(baseText ?? '')];
    return {
      text,
      base: base.ok ? base.value : project,
      isApplied: false,
      faults: read.ok ? [] : read.fault,
    };
  });
  function keep(draft: Draft | undefined) {
    setTyped(draft);
    if (draft?.isApplied) applied.set(draft.base, draft);
    const waiting = draft?.isApplied ? undefined : draft;
    setText(waiting?.text);
    setBaseText(waiting && JSON.stringify(stamped(waiting.base)));
  }
  return [typed, keep];
}
