import { cMajorScale } from '../../content/c-major-scale';
import type { PwmProject, TuneSettings } from '../../core/pwm/schema';
import { readTune } from '../../formats/tunes/text';
import { withTune } from '../../formats/tunes/tune';

/** What is not set is left out, so that a project without a tune stays one. */
export function withSettings(project: PwmProject, change: TuneSettings): PwmProject {
  const kept = Object.entries({ ...project.tune, ...change }).filter(([, value]) => value);
  return { ...project, tune: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

/** Text that is not a tune yet is kept too, and leaves the steps as they are. */
export function withText(project: PwmProject, text: string): PwmProject {
  const tune = readTune(text);
  if (!tune.ok) return withSettings(project, { text });
  // The page starts on the scale, whose name would be wrong for other notes.
  const name = tune.value.name ?? (project.name === cMajorScale.name ? 'Tune' : project.name);
  return withTune({ ...project, name }, tune.value, { text });
}
