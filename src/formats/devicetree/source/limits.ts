// What a reader refuses, and how it stops.
import type { Problem } from '../../../core/problem';
import type { Position } from '../tree';

/** Each is far above any board of the kernel's. */
export const LIMITS = {
  /** Of everything that is read. A file counts each time it is included. */
  bytes: { most: 16_000_000, of: 'bytes of input' },
  nodes: { most: 50_000, of: 'nodes' },
  values: { most: 1_000_000, of: 'values and references' },
  depth: { most: 100, of: 'levels of nested nodes' },
  name: { most: 1000, of: 'characters in a name' },
  includes: { most: 10_000, of: 'includes' },
  includeDepth: { most: 64, of: 'levels of nested includes' },
  nesting: { most: 200, of: 'levels of nested expressions or macro calls' },
  expansion: { most: 2_000_000, of: 'tokens in macros and expressions' },
};

export function problemAt(
  severity: Problem['severity'],
  { file, line, column }: Position,
  message: string,
  remedy: string,
  why?: string,
): Problem {
  const place = line === undefined ? { label: '', file } : { label: '', file, line, column };
  return { severity, message, ...(why && { why }), remedy, place };
}

/** Ends the reading from any depth. `readTree` gives its problem back as a value. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(at: Position, message: string, remedy: string, why?: string) {
    super(message);
    this.problem = problemAt('error', at, message, remedy, why);
  }
}

export function checkLimit(limit: keyof typeof LIMITS, count: number, at: Position): void {
  const { most, of } = LIMITS[limit];
  if (count <= most) return;
  throw new Refusal(
    at,
    `This device tree has more than ${most.toLocaleString('en')} ${of}`,
    limit === 'bytes' || limit === 'nodes' || limit === 'values'
      ? 'Give the files of one board.'
      : 'Look here for something that repeats or refers to itself.',
    'That is the limit, and far more than a real board needs.',
  );
}
