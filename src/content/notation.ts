// Short ways to write the parts of a board.
import type { EdgeSpec, LevelSpec } from '../core/power/rules/schema';
import type { DelaySpec, StepSpec } from '../core/power/schema';

export const enable = (resource: string): StepSpec => ({ action: 'enable', resource });
export const disable = (resource: string): StepSpec => ({ action: 'disable', resource });
export const wait = (time: DelaySpec): StepSpec => ({ action: 'wait', time });

export const milliseconds = (least: number, typical: number, greatest: number): DelaySpec => ({
  typical: `${typical} ms`,
  least: `${least} ms`,
  greatest: `${greatest} ms`,
});

const at = (threshold?: string) => (threshold === undefined ? {} : { threshold });

export const rises = (signal: string, threshold?: string): EdgeSpec => ({
  signal,
  direction: 'rises',
  ...at(threshold),
});
export const falls = (signal: string, threshold?: string): EdgeSpec => ({
  signal,
  direction: 'falls',
  ...at(threshold),
});
export const high = (signal: string, threshold?: string): LevelSpec => ({
  signal,
  level: 'high',
  ...at(threshold),
});
export const low = (signal: string, threshold?: string): LevelSpec => ({
  signal,
  level: 'low',
  ...at(threshold),
});

export const ILLUSTRATIVE = 'Illustrative: from no data sheet';
