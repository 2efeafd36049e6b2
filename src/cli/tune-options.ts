// --transpose, --tempo, --gap and --track, laid over a PWM project.
import type { Command } from 'commander';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import type { PwmProject } from '../core/pwm/schema';
import { bestTuning, describeGain } from '../core/tune/best';
import { readBpm, readGap, readSpeed, readTranspose } from '../core/tune/performance';
import { openKept, trackNames, withTrack } from '../formats/tunes/midi';
import { errorAt } from './problems';

const KEYS = ['transpose', 'tempo', 'gap', 'track'] as const;
export type TuneOptions = Partial<Record<(typeof KEYS)[number] | 'clock', string>>;

interface Tuned {
  readonly project: Project;
  readonly problems: readonly Problem[];
}

export const addTuneOptions = (command: Command) =>
  command
    .option('--transpose <semitones>', 'such as -12; "best" finds the key and clock that are most in tune')
    .option('--tempo <tempo>', 'in beats a minute, or such as 150% of the written tempo')
    .option('--gap <time>', 'the silence that ends each note, such as 20ms or 10%')
    .option('--track <number>', 'which track of a MIDI file, by number or name');

const idle = (key: string, why: string): Problem => ({
  ...errorAt(`--${key}`, { message: 'This has no effect', why, remedy: 'Leave it out.' }),
  severity: 'warning',
});

function chooseTrack(
  project: PwmProject,
  track: string | undefined,
): Result<Tuned & { project: PwmProject }, Problem> {
  const kept = project.tune?.midi;
  if (!kept)
    return ok({
      project,
      problems: track === undefined ? [] : [idle('track', 'The input is not a MIDI file.')],
    });
  const midi = openKept(kept.file);
  if (!midi.ok) return track === undefined ? ok({ project, problems: [] }) : fail(midi.fault[0]!);
  const names = trackNames(midi.value);
  const remedy = `Use ${listOf(names)}.`;
  if (track === undefined) {
    const message = `This is track ${kept.track} of ${names.length}`;
    const note = { ...errorAt('--track', { message, remedy }), severity: 'note' as const };
    return ok({ project, problems: names.length > 1 ? [note] : [] });
  }
  const named = midi.value.parts.findIndex(({ name }) => name.toLowerCase() === track.toLowerCase());
  const number = /^\d+$/.test(track) ? Number(track) : named + 1;
  if (!names[number - 1])
    return fail(errorAt('--track', { message: `There is no track ${quote(track)}`, remedy }));
  const chosen = withTrack(project, kept.file, number);
  return chosen.ok ? ok({ project: chosen.value, problems: [] }) : fail(chosen.fault[0]!);
}

/** Comes after the chip and the clock are chosen, since the best key depends on them. */
export function withTuneOptions(given: Project, options: TuneOptions): Result<Tuned, Problem> {
  if (given.kind !== 'pwm') {
    const keys = KEYS.filter((key) => options[key] !== undefined);
    return ok({
      project: given,
      problems: keys.map((key) => idle(key, 'The input is not a tune or a PWM project.')),
    });
  }
  const chosen = chooseTrack(given, options.track);
  const { transpose, tempo, gap, clock } = options;
  if (!chosen.ok || (transpose ?? tempo ?? gap) === undefined) return chosen;
  const { project, problems } = chosen.value;
  const wantsBest = transpose?.toLowerCase() === 'best';
  const written = readBpm(project.tune?.writtenTempo ?? '');
  const semitones = transpose === undefined || wantsBest ? undefined : readTranspose(transpose);
  const checks = {
    transpose: semitones,
    tempo: tempo === undefined ? undefined : readSpeed(tempo, written.ok ? written.value : undefined),
    gap: gap === undefined ? undefined : readGap(gap),
  };
  for (const [key, check] of Object.entries(checks))
    if (check && !check.ok) return fail(errorAt(`--${key}`, check.fault));
  const tune = {
    ...project.tune,
    ...(semitones?.ok && { transpose: semitones.value }),
    ...(tempo && { tempo }),
    ...(gap && { gap }),
  };
  const tuned = { ...project, tune };
  const best = wantsBest ? bestTuning(tuned, clock !== undefined) : undefined;
  // A fault with a place is one of the project, which the run reports.
  if (best && !best.ok && !('place' in best.fault)) return fail(errorAt('--transpose', best.fault));
  if (!best?.ok) return ok({ project: tuned, problems });
  const { after } = best.value;
  const gain = errorAt('--transpose', {
    message: describeGain(best.value),
    remedy: `This is --transpose ${after.transpose} --clock ${after.clock.replaceAll(' ', '')}.`,
  });
  return ok({ project: best.value.project, problems: [...problems, { ...gain, severity: 'note' }] });
}
