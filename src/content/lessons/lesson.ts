// What a lesson is. Text may have **bold** and `code`.
import type { Project } from '../../core/project';
import type { AnyRun } from '../../core/simulate';
import type { Span, Time } from '../../core/trace/time';

/** What the controls hold, as text. A list has one item a line. */
export type Values<K extends string = string> = Readonly<Record<K, string>>;

type Options = readonly (readonly [value: string, label: string])[];

export type Control = { readonly label: string } & (
  | {
      readonly type: 'slider';
      readonly range: readonly [number, number];
      readonly unit: string;
      /** Without one it is logarithmic. */
      readonly step?: number;
    }
  | { readonly type: 'field'; readonly quantity?: 'time' | 'duty' }
  | { readonly type: 'choice'; readonly options: Options }
  | { readonly type: 'order'; readonly options: Options }
  /** Each press adds its line to the list. */
  | { readonly type: 'buttons'; readonly rows: readonly { name: string; options: Options }[] }
  | { readonly type: 'terminal' }
);

export interface Bar {
  readonly label: string;
  /** Of the full height. Absent where there is nothing to measure. */
  readonly share: number | undefined;
  readonly text: string;
}

export interface Look extends Span {
  readonly look: 'dark' | 'white' | 'picture';
}

/** What is drawn of a run. The scope and the readings are always there. */
export interface Figure {
  /** The length of the scope's view. */
  readonly window: Time;
  readonly readings: readonly [name: string, value: string][];
  /** What the last action did wrong. */
  readonly note?: string;
  readonly hasSound?: boolean;
  readonly hasTicks?: boolean;
  readonly hasTree?: boolean;
  readonly bars?: { readonly title: string; readonly bars: readonly Bar[] };
  /** What a display shows as time goes by. */
  readonly looks?: readonly Look[];
}

export interface Prediction<K extends string = string> {
  readonly question: string;
  readonly options: readonly string[];
  readonly answer: string;
  /** Set once the learner has chosen, so that the figure shows the answer. */
  readonly reveal: Partial<Values<K>>;
  readonly because: string;
}

export interface Challenge<R = AnyRun> {
  /** Progress is kept under it. */
  readonly id: string;
  readonly task: string;
  readonly hints: readonly string[];
  /** What is still wrong, if anything. It sees only the run, so any right way passes. */
  fault(run: R): string | undefined;
  readonly praise: string;
}

export interface Page<R = AnyRun, K extends string = string> {
  readonly title: string;
  readonly text: readonly string[];
  /** Where it starts, over the lesson's own start. */
  readonly set?: Partial<Values<K>>;
  /** With a prediction, they appear once it is made. */
  readonly controls?: readonly K[];
  /** Lines to offer under a terminal. */
  readonly commands?: readonly string[];
  readonly prediction?: Prediction<K>;
  readonly challenge?: Challenge<R>;
}

export interface Lesson<R = AnyRun, K extends string = string> {
  /** Its link is `#learn/ID`. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly start: Values<K>;
  readonly controls: Readonly<Partial<Record<K, Control>>>;
  project(values: Values<K>): Project;
  figure(run: R, values: Values<K>): Figure;
  readonly pages: readonly Page<R, K>[];
}

export const linesOf = (list: string) => list.split('\n').filter(Boolean);

/** A page's values before the learner has touched a control. */
export const startOf = (lesson: Lesson, page: Page, isRevealed: boolean) =>
  ({ ...lesson.start, ...page.set, ...(isRevealed && page.prediction?.reveal) }) as Values;
