// What a file in rows/ exports as `rows`, and the targets that a row can have.

export type Unit = 'ms' | 'bytes' | 'dB' | '';

/** Our figure, then the baseline's. */
export type Figures = readonly [ours: number, baseline: number];

export interface Target {
  readonly text: string;
  judge(figures: Figures): { result: string; holds: boolean };
}

export interface Row {
  readonly work: string;
  readonly baseline: string;
  readonly unit: Unit;
  readonly target: Target;
  /** Throws if either side did not do the work. */
  measure(): Figures | Promise<Figures>;
}

export const rounded = (value: number) => String(Number(value.toPrecision(3)));

const onRatio = (text: string, holds: (ratio: number) => boolean): Target => ({
  text,
  judge: ([ours, baseline]) => ({ result: `${rounded(ours / baseline)} ×`, holds: holds(ours / baseline) }),
});

export const within = (times: number) => onRatio(`at most ${times} ×`, (ratio) => ratio <= times);
export const atLeast = (times: number) => onRatio(`at least ${times} ×`, (ratio) => ratio >= times);

export const atMostBytes = (bytes: number): Target => ({
  text: `at most ${bytes / 1000} kB`,
  judge: ([ours, baseline]) => ({ result: `${rounded(ours / baseline)} ×`, holds: ours <= bytes }),
});

export const faster = (times: number): Target => ({
  text: `${times} × faster`,
  judge: ([ours, baseline]) => ({
    result: `${rounded(baseline / ours)} × faster`,
    holds: baseline / ours >= times,
  }),
});

export const laterBy = (ms: number): Target => ({
  text: `at most ${ms} ms more`,
  judge: ([ours, baseline]) => ({
    result: `${rounded(ours - baseline)} ms more`,
    holds: ours - baseline <= ms,
  }),
});

export const belowDecibels = (limit: number): Target => ({
  text: `at most ${limit} dB`,
  judge: ([ours, baseline]) => ({ result: `${rounded(baseline - ours)} dB lower`, holds: ours <= limit }),
});
