import { useCallback, useEffect, useMemo, useState } from 'react';
import { isError } from '../core/problem';
import type { Project } from '../core/project';
import type { Outcome, Run } from '../core/run';
import { saveProject, useStore } from './store';

export type Edit<P> = (change: (project: P) => P) => void;

/** A workspace's project, which is `first` until there is another. */
export function useStoredProject<P extends Project>(first: P) {
  const current = useCallback(() => (useStore.getState().projects[first.kind] ?? first) as P, [first]);
  const project = useStore(current);
  const [opened] = useState(() => useStore.getState().opened[first.kind]);
  const edit: Edit<P> = useCallback(
    (change) => {
      // An editor that is closing must not write into the project that follows it.
      if (useStore.getState().opened[first.kind] === opened) saveProject(change(current()));
    },
    [current, first, opened],
  );
  useEffect(() => saveProject(current()), [current]);
  return { project, edit };
}

/** A workspace's project and its run. While the project is invalid, the run is the last good one. */
export function useProject<P extends Project, R extends Run>(first: P, simulate: (project: P) => Outcome<R>) {
  const { project, edit } = useStoredProject(first);
  const outcome = useMemo(() => simulate(project), [simulate, project]);
  const [lastGood, setLastGood] = useState<R>();
  if (outcome.ok && outcome.value !== lastGood) setLastGood(outcome.value);
  return {
    project,
    edit,
    run: outcome.ok ? outcome.value : lastGood,
    problems: outcome.ok ? outcome.value.problems : outcome.fault,
    /** The problem that keeps the run from being current. */
    stale: outcome.ok ? undefined : outcome.fault.find(isError),
  };
}
