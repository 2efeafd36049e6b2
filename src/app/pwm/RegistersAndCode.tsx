import type { ReactNode } from 'react';
import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';

interface Props {
  project: PwmProject;
  run: PwmRun;
  /** The registers of the selected step. */
  registers: ReactNode;
}

/** What to take back to the board: one step's registers, and code for the whole project. */
export function RegistersAndCode({ registers }: Props) {
  return <>{registers}</>;
}
