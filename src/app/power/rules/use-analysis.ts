import { useMemo, useState } from 'react';
import type { BoardRun } from '../board';
import { useJob } from '../workers/use-job';
import { findingsOf, type Finding } from '../../../core/power/rules/findings';

const PATIENCE_MS = 80;

const start = () => new Worker(new URL('../workers/worst-case.ts', import.meta.url), { type: 'module' });

export interface Analysis {
  /** What was analysed. For a moment after an edit it is the run before, so that nothing flickers. */
  readonly run: BoardRun;
  readonly findings?: readonly Finding[];
  readonly error?: string;
}

/** The worst case of a run. Where delays vary it comes from a worker, so that typing never waits for it. */
export function useAnalysis(run: BoardRun | undefined): Analysis | undefined {
  const atOnce = useMemo(
    () =>
      run && (run.varying.length === 0 || run.rules.length === 0)
        ? { run, findings: findingsOf(run.project, run) }
        : undefined,
    [run],
  );
  const [last, setLast] = useState<Analysis>();
  if (atOnce && last) setLast(undefined);
  useJob({
    start,
    request: atOnce || last?.run === run ? undefined : run?.project,
    patience: PATIENCE_MS,
    onReply: (findings: Finding[]) => setLast({ run: run!, findings }),
    onError: (error) => setLast({ run: run!, error }),
  });
  // Findings go by position, so they cannot stand in once the rules themselves have changed.
  return atOnce ?? (last?.run.project.rules === run?.project.rules ? last : undefined);
}
