import type { Result } from './problem';
import type { PwmProject, PwmStep } from './pwm/schema';
import { simulatePwm } from './pwm/simulate';

export function valueOf<T>(result: Result<T, unknown>): T {
  if (!result.ok) throw new Error(`Expected a value, got ${JSON.stringify(result.fault)}`);
  return result.value;
}

export function faultOf<F>(result: Result<unknown, F>): F {
  if (result.ok) throw new Error('Expected a fault, got a value');
  return result.fault;
}

export const step = (frequency: string, duty = '50 %', duration = '1 s'): PwmStep => ({
  frequency,
  duty,
  duration,
});

export const pwmProject = (steps: PwmStep[], settings: Partial<PwmProject> = {}): PwmProject => ({
  kind: 'pwm',
  name: 'Test',
  chip: 'mt3620',
  clock: '2 MHz',
  rounding: 'nearest',
  polarity: 'normal',
  steps,
  ...settings,
});

export const pwmRun = (steps: PwmStep[], settings: Partial<PwmProject> = {}) =>
  valueOf(simulatePwm(pwmProject(steps, settings)));
