import { useState } from 'react';
import type { Fix, NoFix } from '../../../core/power/fix/fix';
import type { PowerProject } from '../../../core/power/schema';
import { fail, type Result } from '../../../core/problem';
import { valueAt, withValue } from '../../../core/tree';
import type { Edit } from '../../use-project';
import { useJob } from '../workers/use-job';

const start = () => new Worker(new URL('../workers/fix.ts', import.meta.url), { type: 'module' });

interface Attempt {
  before: PowerProject;
  after: PowerProject;
  result?: Result<Fix, NoFix>;
}

/** Sets the waits at `changes` to what they are in `source`, and shares all else with `project`. */
const withWaits = (project: PowerProject, { changes }: Fix, source: PowerProject) =>
  changes.reduce((next, { path }) => withValue(next, path, valueAt(source, path)), project);

/** A fix can be undone until the lists that it changed are edited. Any edit ends a search or a refusal. */
function stands({ after, result }: Attempt, project: PowerProject): boolean {
  if (!result?.ok || result.value.changes.length === 0) return after === project;
  return result.value.changes.every(({ path }) => {
    const list = path.slice(
      0,
      path.findLastIndex((key) => typeof key === 'number'),
    );
    return valueAt(after, list) === valueAt(project, list);
  });
}

export function useFix(project: PowerProject, edit: Edit<PowerProject>) {
  const [last, setLast] = useState<Attempt>();
  const attempt = last && stands(last, project) ? last : undefined;
  const result = attempt?.result;
  const isBusy = attempt !== undefined && !result;

  function finish(result: Result<Fix, NoFix>) {
    const after = result.ok ? withWaits(project, result.value, result.value.project) : project;
    edit(() => after);
    setLast({ before: project, after, result });
  }
  useJob({
    start,
    request: isBusy ? project : undefined,
    onReply: finish,
    onError: (why) =>
      finish(
        fail({ message: 'The solver stopped', why: `${why}.`, remedy: 'Try again.', rules: [], steps: [] }),
      ),
  });

  return {
    isBusy,
    result,
    /** Another search would find nothing, and take the undo away. */
    isFixed: result?.ok === true && attempt!.after === project,
    begin: () => setLast({ before: project, after: project }),
    dismiss: () => setLast(undefined),
    undo: () => {
      if (result?.ok) edit((old) => withWaits(old, result.value, attempt!.before));
      setLast(undefined);
    },
  };
}

export type Fixing = ReturnType<typeof useFix>;
