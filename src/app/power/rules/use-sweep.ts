import { useState } from 'react';
import type { PowerProject } from '../../../core/power/schema';
import type { SweepRow } from '../../../core/power/sweep';
import { useJob } from '../workers/use-job';

const start = () => new Worker(new URL('../workers/sweep.ts', import.meta.url), { type: 'module' });

interface State {
  project: PowerProject;
  rows: readonly SweepRow[];
  isStopped?: boolean;
  error?: string;
}

/** `total` is the number of operations in the project's run. */
export function useSweep(project: PowerProject, total: number) {
  const [last, setLast] = useState<State>();
  const state = last?.project === project ? last : undefined;
  const isRunning = state !== undefined && !state.isStopped && state.rows.length < total;
  const stop = (error?: string) => setLast((old) => old && { ...old, isStopped: true, error });
  useJob({
    start,
    request: isRunning ? project : undefined,
    // A job starts over when its workspace comes back into sight, so a row may come twice.
    onReply: (rows: SweepRow[]) =>
      setLast((old) => {
        const fresh = rows.filter(({ operation }) => operation >= old!.rows.length);
        return { ...old!, rows: old!.rows.concat(fresh) };
      }),
    onError: stop,
  });
  return {
    total,
    rows: state?.rows,
    error: state?.error,
    isRunning,
    isOutdated: last !== state,
    begin: () => setLast({ project, rows: [] }),
    cancel: () => stop(),
  };
}

export type Sweep = ReturnType<typeof useSweep>;
