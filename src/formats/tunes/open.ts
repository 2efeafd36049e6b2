// A file with a tune becomes a PWM project.
import { ok, type Problem, type Result } from '../../core/problem';
import type { PwmProject } from '../../core/pwm/schema';
import { isMidi, MAX_MIDI_BYTES, toBase64, withTrack } from './midi';
import { notationOf, readTune } from './text';
import { blankProject, withTune } from './tune';

/** A file of pwm-tool's commands is left to the Linux workspace, which runs the tool itself. */
export const isTuneFile = (bytes: Uint8Array, text: string | undefined) =>
  isMidi(bytes) || (text !== undefined && (notationOf(text) ?? 'pwm-tool') !== 'pwm-tool');

/** `onto` lends its chip and its settings. */
export function openTune(
  fileName: string,
  bytes: Uint8Array,
  text: string,
  onto = blankProject(),
): Result<PwmProject, readonly Problem[]> {
  const name = fileName.replace(/(?<=.)\.\w{1,5}$/, '').replace('<stdin>', 'Tune');
  if (isMidi(bytes)) return withTrack({ ...onto, name }, toBase64(bytes.subarray(0, MAX_MIDI_BYTES + 1)));
  const tune = readTune(text);
  if (!tune.ok) return tune;
  return ok(
    withTune({ ...onto, name: tune.value.name ?? name }, tune.value, { text: text.replace(/\r\n?/g, '\n') }),
  );
}
