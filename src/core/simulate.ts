import type { ScriptRun } from './linux/run';
import { simulateScript } from './linux/simulate';
import { simulatePower, type PowerRun } from './power/simulate';
import type { Project } from './project';
import { simulatePwm, type PwmRun } from './pwm/simulate';
import type { Outcome, SimulateOptions } from './run';

export type AnyRun = PwmRun | ScriptRun | PowerRun;

/** Pure and deterministic: the same project always gives the same run. */
export function simulate(project: Project, options: SimulateOptions = {}): Outcome<AnyRun> {
  switch (project.kind) {
    case 'pwm':
      return simulatePwm(project, options);
    case 'script':
      return simulateScript(project, options);
    case 'power':
      return simulatePower(project, options);
  }
}
