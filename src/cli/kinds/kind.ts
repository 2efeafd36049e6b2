import type { Overrides } from '../overrides';

/** What the command line knows about one kind of project. */
export interface Kind<P, R> {
  hasChannel(project: P): boolean;
  override(project: P, overrides: Overrides): P;
  /** The report for people. */
  lines(project: P, run: R): string[];
  /** The keys that this kind adds to `run` in the JSON report. Each is a lasting promise. */
  data(run: R): Record<string, unknown>;
}
