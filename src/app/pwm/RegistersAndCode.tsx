import { lazy, Suspense, type ReactNode } from 'react';
import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';

const CodeView = lazy(() => import('../code/CodeView'));

interface Props {
  project: PwmProject;
  run: PwmRun;
  /** The registers of the selected step. */
  registers: ReactNode;
}

/** What to take back to the board: one step's registers, and code for the whole project. */
export function RegistersAndCode({ project, run, registers }: Props) {
  return (
    <>
      {registers}
      <Suspense>
        <CodeView {...{ project, run }} />
      </Suspense>
    </>
  );
}
