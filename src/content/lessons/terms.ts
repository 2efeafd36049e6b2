// The words that the workspaces explain, and the lesson that teaches each.
import type { MEANINGS } from './meanings';

interface Term {
  readonly name: keyof typeof MEANINGS;
  readonly lesson: string;
  /** Other labels that mean it. */
  readonly also?: readonly string[];
}

export const TERMS: readonly Term[] = [
  { name: 'frequency', lesson: 'period' },
  { name: 'period', lesson: 'period' },
  { name: 'duty', lesson: 'duty', also: ['duty, inversed'] },
  { name: 'tick', lesson: 'ticks', also: ['one tick', 'on ticks'] },
  { name: 'clock', lesson: 'clocks' },
  { name: 'rounding', lesson: 'clocks' },
  { name: 'cents', lesson: 'clocks', also: ['error'] },
  { name: 'polarity', lesson: 'outputs' },
  { name: 'dead time', lesson: 'outputs' },
  { name: 'EINVAL', lesson: 'linux' },
  { name: 'rail', lesson: 'order', also: ['supply'] },
  { name: 'ramp', lesson: 'order' },
  { name: 'power sequence', lesson: 'order', also: ['sequence'] },
  { name: 'use count', lesson: 'sharing' },
  { name: 'domain', lesson: 'sharing', also: ['pm domains'] },
];

const BY_WORD = new Map(
  TERMS.flatMap((term) => [term.name, ...(term.also ?? [])].map((word) => [word.toLowerCase(), term])),
);

export const findTerm = (word: string) => BY_WORD.get(word.toLowerCase());
