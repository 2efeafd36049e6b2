// RTTTL has one voice, the notes of the scale, and twelve lengths at one tempo.
import { fail, ok } from '../../core/problem';
import type { StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { toSeconds } from '../../core/trace/time';
import { formatSeconds } from '../../core/units/format';
import { cents, nearestNote, noteName } from '../../core/units/notes';
import { noteIf, noteOn, toneNotes } from './notes';
import type { Target } from './target';

/** In 64ths of a whole note, longest first. */
const LENGTHS = [1, 2, 4, 8, 16, 32].flatMap((value) => [
  { value, dot: '.', size: 96 / value },
  { value, dot: '', size: 64 / value },
]);
type Length = (typeof LENGTHS)[number];
const LONGEST = LENGTHS[0]!;

const TEMPO = { least: 25, usual: 120, greatest: 900 };
const LONGEST_NAME = 10;
const MOST_NOTES = 100_000;
/** The tempo is fitted to this many of the commonest lengths. */
const MOST_FITTED = 48;

interface Sound {
  readonly step: StepResult;
  /** Absent for a rest. */
  readonly note: number | undefined;
  readonly seconds: number;
}

const unitOf = (tempo: number) => 240 / tempo / 64;
const octaveOf = (note: number) => Math.floor(note / 12) - 1;
const hertzOf = ({ request }: StepResult) => toNumber(request.frequency);

function noteOf(step: StepResult): number | undefined {
  const note = step.request.duty.num === 0n ? undefined : nearestNote(hertzOf(step));
  return note !== undefined && octaveOf(note) >= 1 && octaveOf(note) <= 8 ? note : undefined;
}

/** A note is one length, unless it is far too long for that. A rest is as many as it takes. */
function fit({ note, seconds }: Sound, tempo: number) {
  const exact = seconds / unitOf(tempo);
  const parts: Length[] = [];
  let longest = 0;
  if (note !== undefined && exact < LONGEST.size * 1.1) {
    parts.push(LENGTHS.reduce((a, b) => (Math.abs(b.size - exact) < Math.abs(a.size - exact) ? b : a)));
  } else {
    let left = exact >= 1 ? Math.max(2, Math.round(exact)) : 0;
    longest = Math.max(0, Math.floor((left - 2) / LONGEST.size));
    left -= longest * LONGEST.size;
    // No length is a single 64th, so none may be left over.
    while (left > 0) {
      parts.push(LENGTHS.find(({ size }) => size === left || size < left - 1)!);
      left -= parts.at(-1)!.size;
    }
  }
  const size = parts.reduce((sum, part) => sum + part.size, longest * LONGEST.size);
  return { longest, parts, count: longest + parts.length, error: Math.abs(size - exact) * unitOf(tempo) };
}

function commonest<T>(items: readonly T[], keyOf: (item: T) => unknown = (item) => item): [T, number][] {
  const counts = new Map<unknown, [T, number]>();
  for (const item of items) counts.set(keyOf(item), [item, (counts.get(keyOf(item))?.[1] ?? 0) + 1]);
  return [...counts.values()].sort((a, b) => b[1] - a[1]);
}

/** The least error in time. Among equals: unsplit notes, few dots and a usual tempo. */
function bestTempo(sounds: readonly Sound[]): number {
  const kinds = commonest(sounds, ({ note, seconds }) => (note === undefined ? -seconds : seconds));
  const fitted = kinds.slice(0, MOST_FITTED);
  const total = fitted.reduce((sum, [{ seconds }, count]) => sum + seconds * count, 0);
  let best = { tempo: TEMPO.usual, cost: Infinity };
  for (let tempo = TEMPO.least; tempo <= TEMPO.greatest; tempo++) {
    let cost = 1e-6 * Math.abs(Math.log2(tempo / TEMPO.usual));
    for (const [sound, times] of fitted) {
      const { parts, count, error } = fit(sound, tempo);
      const split = count < 2 ? 0 : sound.note === undefined ? 1e-5 : 0.02;
      cost += (times * (error + sound.seconds * (split + (parts[0]?.dot ? 3e-6 : 0)))) / total;
    }
    if (cost < best.cost) best = { tempo, cost };
  }
  return best.tempo;
}

function centsOff(step: StepResult): number {
  const note = noteOf(step);
  return note === undefined ? 0 : Math.abs(cents(hertzOf(step), 440) - 100 * (note - 69));
}

const largest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), 0);

/** The notes and rests at their best tempo. */
function arrange(steps: readonly StepResult[], withGaps: boolean) {
  const sounds = steps.flatMap((step): Sound[] => {
    const release = withGaps ? step.release : step.end;
    const gap = release < step.end ? [{ step, note: undefined, seconds: toSeconds(step.end - release) }] : [];
    return [{ step, note: noteOf(step), seconds: toSeconds(release - step.start) }, ...gap];
  });
  const tempo = bestTempo(sounds);
  const fits = sounds.map((sound) => ({ ...sound, ...fit(sound, tempo) }));
  const moved = new Set(fits.flatMap(({ step, error, seconds }) => (error > 1e-4 * seconds ? [step] : [])));
  return { tempo, fits, moved, withGaps };
}

export const writeRtttl: Target['write'] = (name, run) => {
  // Gaps that RTTTL has no rests for would spoil the rhythm, which matters more.
  const whole = arrange(run.steps, true);
  const hasGaps = whole.fits.length > run.steps.length;
  const { tempo, fits, moved, withGaps } =
    hasGaps && whole.moved.size > 0 ? arrange(run.steps, false) : whole;
  if (fits.reduce((sum, { count }) => sum + count, 0) > MOST_NOTES)
    return fail({
      message: `As RTTTL this would take more than ${MOST_NOTES} notes`,
      remedy: 'Shorten the steps, or use another target.',
    });
  const written = fits.flatMap(({ note, longest, parts }) =>
    [...Array<Length>(longest).fill(LONGEST), ...parts].map((length) => ({ ...length, note })),
  );
  if (written.length === 0)
    return fail({
      message: 'The steps are rests that are too short for RTTTL',
      remedy: 'Add a note, or use another target.',
    });

  const octaves = written.flatMap(({ note }) => (note === undefined ? [] : [octaveOf(note)]));
  const usualValue = commonest(written.map(({ value }) => value))[0]![0];
  const usualOctave = commonest(octaves.filter((octave) => octave >= 4 && octave <= 7))[0]?.[0] ?? 5;
  const commands = written.map(({ value, dot, note }) => {
    const letter = note === undefined ? 'p' : noteName(note).replace(/\d+/, '').toLowerCase();
    const octave = note === undefined || octaveOf(note) === usualOctave ? '' : octaveOf(note);
    return `${value === usualValue ? '' : value}${letter}${dot}${octave}`;
  });
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z\d]+/gi) ?? ['Tune'];
  const title = words
    .map((word) => word[0]!.toUpperCase() + word.slice(1))
    .join('')
    .slice(0, LONGEST_NAME);

  const first = run.channels.slice(0, 1);
  const repeated = new Set(
    fits.flatMap(({ step, note, count }) => (note !== undefined && count > 1 ? [step] : [])),
  );
  const mostLate = formatSeconds(largest(fits.map(({ error }) => error)), 3);
  const notes = [
    ...noteIf(run.channels.length > 1, 'RTTTL has one voice, so only the first channel is written.'),
    ...noteOn(
      first,
      (step) => centsOff(step) >= 0.1,
      `RTTTL has only the notes of the scale, so pitches move by up to ${largest(run.steps.map(centsOff)).toFixed(1)} cents`,
    ),
    ...noteOn(
      first,
      (step) => step.request.duty.num > 0n && noteOf(step) === undefined,
      'RTTTL has no note under C1 or over B8, so a rest stands in',
    ),
    ...noteOn(
      first,
      (step) => [1, 2, 3, 8].includes(octaveOf(noteOf(step) ?? 0)),
      'Standard RTTTL has only octaves 4 to 7, and some players refuse others',
    ),
    ...noteOn(
      first,
      (step) => moved.has(step),
      `RTTTL has twelve lengths at one tempo, so durations move by up to ${mostLate}`,
    ),
    ...noteOn(first, (step) => repeated.has(step), 'RTTTL has no ties, so a long note is repeated'),
    ...noteIf(!withGaps, 'RTTTL has no lengths for these gaps between notes, so they are left out.'),
    ...toneNotes(first, 'RTTTL'),
  ];
  return ok({ text: `${title}:d=${usualValue},o=${usualOctave},b=${tempo}:${commands.join(',')}\n`, notes });
};
