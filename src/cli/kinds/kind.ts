import type { Problem } from '../../core/problem';
import type { Overrides } from '../overrides';

/** What `check` finds beyond the run. */
export interface Checked {
  /** How many there are. */
  readonly rules: number;
  readonly lines: readonly string[];
  /** Laid over the keys of `run` in the JSON report. */
  readonly data: Record<string, unknown>;
  readonly problems: readonly Problem[];
}

/** What the command line knows about one kind of project. */
export interface Kind<P, R> {
  hasChannel(project: P): boolean;
  override(project: P, overrides: Overrides): P;
  /** The report for people. */
  lines(project: P, run: R): string[];
  /** The keys that this kind adds to `run` in the JSON report. Each is a lasting promise. */
  data(run: R, project: P): Record<string, unknown>;
  /** Absent where the kind has no rules. `faults` asks for the sweep too. */
  check?(project: P, run: R, faults: boolean): Checked;
}
