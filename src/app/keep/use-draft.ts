import { useCallback, useState } from 'react';
import { CLEAR_DESK, freshId, setDesk, useStore, type Kind } from '../store';

/**
 * Text of an editor that is not part of its project yet. It is saved with the project, but is in no file, link
 * or undo step. A name that starts with a dot is for an editor's own bookkeeping.
 */
export function useDraft(kind: Kind, name: string): [string | undefined, (text: string | undefined) => void] {
  const [opened] = useState(() => useStore.getState().opened[kind]);
  const text = useStore(({ desks }) => desks[kind]?.drafts[name]);
  const setText = useCallback(
    (next: string | undefined) => {
      const state = useStore.getState();
      const [project, { id, drafts }] = [state.projects[kind], state.desks[kind] ?? CLEAR_DESK];
      if (!project || state.opened[kind] !== opened || drafts[name] === next) return;
      const { [name]: _, ...others } = drafts;
      setDesk(project, {
        id: id ?? freshId(),
        drafts: next === undefined ? others : { ...others, [name]: next },
      });
    },
    [kind, name, opened],
  );
  return [text, setText];
}
