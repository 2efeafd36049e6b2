import { remember } from './memo';
import type { Fault, Path, Problem, Result } from './problem';

/** Turns the text in a project into values, and collects what is wrong, each problem at its place. */
export class Reader {
  readonly problems: Problem[] = [];
  // Large projects repeat a few values many times.
  private readonly parsed = new Map<unknown, Map<string, Result<unknown>>>();

  constructor(private readonly label: (path: Path) => string) {}

  report(severity: Problem['severity'], path: Path, fault: Fault): void {
    this.problems.push({ severity, ...fault, place: { label: this.label(path), path } });
  }

  /** The value, or nothing once its fault has been reported at `path`. */
  take<T>(result: Result<T>, path: Path): T | undefined {
    if (result.ok) return result.value;
    this.report('error', path, result.fault);
    return undefined;
  }

  /** Reads `text`, which stands under `key` in the part at `path`. */
  read<T>(parse: (text: string) => Result<T>, text: string, path: Path, key: string): T | undefined {
    let known = this.parsed.get(parse);
    if (!known) this.parsed.set(parse, (known = new Map<string, Result<unknown>>()));
    const result = (known.get(text) ?? remember(known, text, parse(text))) as Result<T>;
    return result.ok ? result.value : this.take<T>(result, [...path, key]);
  }
}
