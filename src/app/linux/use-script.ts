import { useEffect, useState } from 'react';
import { threeBeeps } from '../../content/scripts';
import type { ScriptRun } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { isError, type Problem } from '../../core/problem';
import { useStoredProject } from '../use-project';
import { simulateAside } from './simulator';

/** A run that is quicker than this comes without a word. */
const SLOW_MS = 250;

/** A run with the project that it was made from, which the one being edited may be ahead of. */
export interface Ran {
  readonly project: ScriptProject;
  readonly run: ScriptRun;
}

interface Answer {
  readonly to?: ScriptProject;
  readonly lastGood?: Ran;
  readonly problems: readonly Problem[];
  readonly stale?: Problem;
}

const CANCELLED: Problem = {
  severity: 'error',
  message: 'The run was cancelled',
  remedy: 'Edit the script to run it again, or set an earlier cut-off.',
  place: { label: 'the script', path: ['script'] },
};

/** As `useProject`, but the run comes later, from a worker. */
export function useScript() {
  const { project, edit } = useStoredProject<ScriptProject>(threeBeeps);
  const [answer, setAnswer] = useState<Answer>({ problems: [] });
  const [slow, setSlow] = useState<ScriptProject>();
  const isCurrent = answer.to === project;

  useEffect(() => {
    if (isCurrent) return;
    const timer = setTimeout(() => setSlow(project), SLOW_MS);
    const cancel = simulateAside(project, (outcome) =>
      setAnswer(({ lastGood }) =>
        outcome.ok
          ? { to: project, lastGood: { project, run: outcome.value }, problems: outcome.value.problems }
          : { to: project, lastGood, problems: outcome.fault, stale: outcome.fault.find(isError) },
      ),
    );
    return () => {
      clearTimeout(timer);
      cancel();
    };
  }, [project, isCurrent]);

  const { lastGood: ran, problems, stale } = answer;
  const cancel = () => setAnswer({ to: project, lastGood: ran, problems: [CANCELLED], stale: CANCELLED });
  return { project, edit, cancel, ran, problems, stale, isSlow: !isCurrent && slow === project };
}
