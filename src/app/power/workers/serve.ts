import type { PowerProject } from '../../../core/power/schema';
import { simulatePower, type PowerRun } from '../../../core/power/simulate';

/** A worker's end of a job. A run holds functions and cannot be sent, so the worker makes its own. */
export function serve(job: (project: PowerProject, run: PowerRun) => void): void {
  onmessage = ({ data: project }: MessageEvent<PowerProject>) => {
    const outcome = simulatePower(project);
    if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
    job(project, outcome.value);
  };
}
