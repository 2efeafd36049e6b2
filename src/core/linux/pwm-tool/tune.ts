// The script language of pwm-tool.
import type { Position } from '../../shell/process';
import { wrapped } from './options';

/** A frequency of 0 is a rest. The duration is in milliseconds. */
export interface Tone {
  frequency: number;
  duration: number;
  keep: boolean;
}

const OPERATION = /[fFdD]\d*|k/g;

/** Each command in turn, up to and with the first bad one, which is given as its text. */
export function* tonesOf(script: string, start: Omit<Tone, 'keep'>): Generator<Tone | string, void> {
  const defaults = { ...start };
  for (const command of script.split(/[ \t-\r]+/).filter(Boolean)) {
    if (command.replace(OPERATION, '') !== '') {
      yield command;
      return;
    }
    const tone = { frequency: 0, duration: defaults.duration, keep: command.includes('k') };
    for (const [operation] of command.replaceAll('k', '').matchAll(OPERATION)) {
      const [letter, digits] = [operation[0]!, operation.slice(1)];
      const key = 'fF'.includes(letter) ? 'frequency' : 'duration';
      tone[key] = digits ? wrapped(digits) : defaults[key];
      if ('FD'.includes(letter)) defaults[key] = tone[key];
    }
    yield tone;
  }
}

/** Where each command of a bare tune stands. */
export const placesOf = (text: string): Position[] =>
  text
    .split(/\r\n?|\n/)
    .flatMap((line, at) =>
      [...line.matchAll(/\S+/g)].map(({ index }) => ({ line: at + 1, column: index + 1 })),
    );

/** Whether a text is a tune and no shell script. Its first word decides, so that a mistake later is the tune's. */
export function isTune(text: string): boolean {
  const [first = ''] = /\S+/.exec(text) ?? [];
  return (
    first !== '' && first.replace(OPERATION, '') === '' && (/\d/.test(first) || /^[fFdDk\d\s]*$/.test(text))
  );
}
