// What every reader of tunes gives, and how that becomes a project.
import { fail, ok, type Fault, type Problem, type Result } from '../../core/problem';
import { defaultSettings } from '../../core/pwm/channel';
import type { PwmProject, PwmStep, TuneSettings } from '../../core/pwm/schema';
import { compare, mul, ratio, toNumber, type Ratio } from '../../core/ratio';
import { fromSeconds, MS } from '../../core/trace/time';
import { formatExactTime } from '../../core/units/format';
import { noteName } from '../../core/units/notes';
import { lineAndColumn } from '../text';

export const MAX_NOTES = 20_000;
export const MAX_CHARACTERS = 1_000_000;
const MAX_SECONDS = 1000 * 3600;
const MAX_FAULTS = 20;

export interface Note {
  /** As a step takes it: "A4" or "440 Hz". A rest has none. */
  readonly pitch?: string;
  readonly seconds: Ratio;
  /** 50 % if absent. */
  readonly duty?: string;
}

export interface Tune {
  readonly name?: string;
  /** The tempo that it starts with, if it has a beat. */
  readonly bpm?: Ratio;
  readonly notes: readonly Note[];
  /** What could not be carried over. */
  readonly remarks?: readonly Fault[];
}

export type TuneResult = Result<Tune, readonly Problem[]>;

export const REST_WORD = /^(?:rest|pause|silence|r|p|[-–—_])$/i;

const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11, h: 11 };

/** As MIDI counts: C4 is 60. H is the German name of B. */
export const noteNumber = (letter: string, accidental: string, octave: number) =>
  12 * (octave + 1) +
  SEMITONES[letter.toLowerCase()]! +
  (accidental === '' ? 0 : /[b♭]/i.test(accidental) ? -1 : 1);

/** Of a MIDI note number. Only octaves 0 to 10 have names. */
export const pitchOf = (note: number) =>
  note >= 12 && note < 144 ? noteName(note) : `${(440 * 2 ** ((note - 69) / 12)).toFixed(9)} Hz`;

/** Each dot adds half of what the one before it added. */
export const dotted = (length: Ratio, dots: number) => mul(length, ratio(2 ** (dots + 1) - 1, 2 ** dots));

export const refusal = (fault: Fault) =>
  fail<Problem[]>([{ severity: 'error', ...fault, place: { label: '' } }]);

export const TOO_MANY_NOTES: Fault = {
  message: `The tune has more than ${MAX_NOTES} notes and rests`,
  remedy: 'Split it.',
};

/** Gathers the notes of a text, and its faults with their places. */
export class Sheet {
  private readonly notes: Note[] = [];
  private readonly problems: Problem[] = [];

  constructor(private readonly text: string) {
    if (text.length > MAX_CHARACTERS)
      this.report(0, {
        message: `The tune is longer than ${MAX_CHARACTERS} characters`,
        remedy: 'Split it.',
      });
  }

  /** Reading on would be of no use. */
  get isFull(): boolean {
    return (
      this.problems.length >= MAX_FAULTS || this.notes.length > MAX_NOTES || this.text.length > MAX_CHARACTERS
    );
  }

  report(offset: number, fault: Fault, label = ''): undefined {
    const place = { label, ...lineAndColumn(this.text, offset) };
    this.problems.push({ severity: 'error', ...fault, place });
  }

  take<T>(offset: number, result: Result<T>, label?: string): T | undefined {
    return result.ok ? result.value : this.report(offset, result.fault, label);
  }

  add(offset: number, note: Note): void {
    if (compare(note.seconds, MAX_SECONDS) > 0 || compare(note.seconds, ratio(1, 1e9)) < 0)
      return this.report(offset, { message: 'This length is out of range', remedy: 'Give 1 ns to 1000 h.' });
    if (this.notes.push(note) > MAX_NOTES) this.report(offset, TOO_MANY_NOTES);
  }

  finish(about: Omit<Tune, 'notes'>): TuneResult {
    if (this.problems.length + this.notes.length === 0)
      this.report(this.text.trimEnd().length, { message: 'The tune has no notes', remedy: 'Add some.' });
    return this.problems.length > 0 ? fail(this.problems) : ok({ ...about, notes: this.notes });
  }
}

/** Every chip and clock can count it. At a duty of 0 it is never heard. */
const REST = { frequency: '1 kHz', duty: '0 %' };
/** A sum of thousands of different fractions would grow without bound; 10^-24 s is fine enough. */
const FINE = 10n ** 24n;

/** The ends of the notes are rounded to picoseconds, not their lengths, so no error adds up. */
export function stepsOf({ notes }: Tune): PwmStep[] {
  let [elapsed, end] = [0n, 0n];
  return notes.map(({ pitch, seconds, duty = '50 %' }) => {
    const start = end;
    elapsed += (seconds.num * FINE) / seconds.den;
    end = fromSeconds({ num: elapsed, den: FINE });
    const duration = formatExactTime(end - start, MS);
    return pitch ? { frequency: pitch, duty, duration } : { ...REST, duration };
  });
}

export type Source = Pick<TuneSettings, 'text' | 'midi'>;

/** The project with this tune on its first channel. Its chip, transposition and gap stay. */
export function withTune(project: PwmProject, tune: Tune, source: Source): PwmProject {
  const { transpose, tempo, gap } = project.tune ?? {};
  return {
    ...project,
    steps: stepsOf(tune),
    tune: {
      ...(transpose !== undefined && { transpose }),
      // Beats a minute mean nothing to a tune without a beat.
      ...(tempo !== undefined && (tune.bpm ?? tempo.includes('%')) && { tempo }),
      ...(gap !== undefined && { gap }),
      ...(tune.bpm && { writtenTempo: `${Number(toNumber(tune.bpm).toFixed(6))} bpm` }),
      ...(tune.remarks?.length && { remarks: [...tune.remarks] }),
      ...source,
    },
  };
}

export const blankProject = (): PwmProject => ({
  kind: 'pwm',
  name: 'Tune',
  ...defaultSettings(),
  load: { type: 'piezo' },
  steps: [],
});
