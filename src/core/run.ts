import type { Path, Problem, Result } from './problem';
import type { Time } from './trace/time';
import type { Trace } from './trace/trace';

export interface RunEvent {
  readonly time: Time;
  /** Who acted, as at the start of a line of dmesg. */
  readonly source: string;
  readonly text: string;
  readonly cause: Path;
}

export interface Run {
  readonly trace: Trace;
  readonly events: readonly RunEvent[];
  /** What went wrong while it ran. */
  readonly problems: readonly Problem[];
}

/** A run, or the problems that make the project impossible to run. */
export type Outcome<R extends Run> = Result<R, readonly Problem[]>;

export interface SimulateOptions {
  /** Cuts the run off at this time. */
  until?: Time;
}
