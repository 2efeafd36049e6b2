// What diagrams say about a run.
import { measuredWords, type RuleResult } from '../../core/power/rules/check';
import { formatAmount, holds, type Occurrence } from '../../core/power/rules/rule';
import { meanOf, periodOf, type Waveform } from '../../core/trace/pattern';
import { lengthOf, type Span, type Time } from '../../core/trace/time';
import { formatExactTime, formatHertz, formatTime } from '../../core/units/format';
import type { Scene } from './scene';

/** Without control codes, the marks that reorder a line, and what UTF-8 or XML cannot hold. */
export const oneLine = (text: string) =>
  text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, ' ').replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');

export const windowWords = ({ start, end }: Span) => `${formatExactTime(start)} to ${formatExactTime(end)}`;

export const patternWords = (waveform: Waveform) =>
  `${formatHertz(1e12 / periodOf(waveform.pattern!), 5)}, ${Number((100 * meanOf(waveform)).toPrecision(4))} %`;

export const CURSOR_NAMES = ['A', 'B'] as const;

export function cursorWords(cursors: readonly Time[]): string {
  const [a, b] = cursors;
  const places = cursors.map((time, index) => `${CURSOR_NAMES[index]} ${formatExactTime(time)}`);
  if (a === undefined || b === undefined) return places.join('');
  const rate = a === b ? [] : [`1/Δt ${formatHertz(1e12 / Math.abs(Number(b - a)), 5)}`];
  return [...places, `Δt ${formatExactTime(b - a)}`, ...rate].join(' · ');
}

/** A rule as a diagram shows it. */
export interface Finding {
  /** R1 for the project's first rule, whatever the window. */
  readonly tag: string;
  readonly rule: RuleResult;
  readonly verdict: string;
  /** In the window: the tightest occurrence, then the other broken ones. */
  readonly marks: readonly Occurrence[];
}

/** More of one rule's breaks than this are counted, and not drawn. */
const MOST_MARKS = 12;

export const spanOf = ({ start, end }: Span): Span =>
  start <= end ? { start, end } : { start: end, end: start };

export const markWords = (tag: string, { measured, note }: Occurrence) =>
  measured === undefined || note ? tag : `${tag} ${formatAmount(measured)}`;

/** A rule without a limit says all in its sentence. */
export const needsWords = ({ needs }: RuleResult) => (/\d/.test(needs) ? `, needs ${needs}` : '');

export function findingsOf({ rules, window, lanes }: Scene): Finding[] {
  const names = new Set(lanes.map(({ name }) => name));
  return rules.map((rule, index) => {
    const seen = rule.occurrences
      .filter(
        (one) => names.has(one.signal) && spanOf(one).end >= window.start && spanOf(one).start <= window.end,
      )
      .toSorted((a, b) => Number(holds(a)) - Number(holds(b)) || Number(a.margin) - Number(b.margin));
    const marks = seen.filter((one, at) => at === 0 || !holds(one));
    const { tightest, verdict, isRequired } = rule;
    const parts = [
      ...(tightest ? [`${measuredWords(tightest)}${needsWords(rule)}`] : []),
      ...(isRequired ? [] : ['recommended']),
      ...(tightest && !seen.includes(tightest) ? [`at ${formatTime(tightest.start)}, not shown`] : []),
      ...(marks.length > MOST_MARKS ? [`${MOST_MARKS} of ${marks.length} breaks are drawn`] : []),
    ];
    return {
      tag: `R${index + 1}`,
      rule,
      verdict: [verdict, parts.join('; ')].filter(Boolean).join(': '),
      marks: marks.slice(0, MOST_MARKS),
    };
  });
}

/** A run of no length still gets a picture. */
export const drawable = (window: Span): Span =>
  lengthOf(window) > 0n ? window : { start: window.start, end: window.start + 1000n };
