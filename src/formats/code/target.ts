import type { Result } from '../../core/problem';
import type { PwmRun } from '../../core/pwm/simulate';

export interface Code {
  readonly text: string;
  /** What the target cannot express of this project, a sentence or two each. */
  readonly notes: readonly string[];
  /** Where it is not the target's usual one. */
  readonly extension?: string;
}

export interface Target {
  readonly id: string;
  readonly name: string;
  readonly language: 'c' | 'shell' | 'rtttl';
  readonly extension: string;
  readonly write: (name: string, run: PwmRun) => Result<Code>;
}
