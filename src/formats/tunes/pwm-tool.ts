// A script of pwm-tool, bare or in its command line, as a tune for any chip.
import { parseOptions } from '../../core/linux/pwm-tool/options';
import { isTune, tonesOf } from '../../core/linux/pwm-tool/tune';
import { quote, type Fault } from '../../core/problem';
import { ratio } from '../../core/ratio';
import { readFrequency } from '../../core/units/values';
import { Sheet, type TuneResult } from './tune';

const COMMAND = /^\s*(?:\$\s+)?(?:sudo\s+)?(?:\.\/)?pwm(?=\s+-|\s*$)/;
const MAX_WORDS = 64;
const WORD = /(?:[^\s"'“”‘’]|["“”][^"“”]*["“”]|['‘’][^'‘’]*['‘’])+/g;

export const isPwmTool = (text: string) => isTune(text) || COMMAND.test(text);

const KEPT: Fault = {
  message: 'The last tone is kept on, but here it ends with its duration',
  remedy: 'Lengthen it, or run the script in the Linux workspace.',
};
const EMPTY: Fault = { message: 'Commands that last 0 ms are left out', remedy: 'Give them a duration.' };

export function readPwmTool(whole: string): TuneResult {
  const sheet = new Sheet(whole);
  if (sheet.isFull) return sheet.finish({});
  const text = whole.replace(/\\(?=\r?\n)|[^\S\r\n]/g, ' ');
  const command = COMMAND.exec(text)?.[0];
  const words = command ? (text.slice(command.length).match(WORD) ?? []) : ['-s', text];
  const options = parseOptions(
    words.slice(0, MAX_WORDS).map((word) => (command ? word.replace(/["'“”‘’]/g, '') : word)),
  );
  if (
    !('duration' in options) ||
    words.length > MAX_WORDS ||
    (command && /[;&|]|\spwm\s/.test(text.slice(command.length)))
  ) {
    sheet.report(0, {
      message: 'bad' in options ? options.bad : 'This is not one command that plays a tune',
      remedy: 'Write it like pwm -s "F440D250 f d f". Longer scripts run in the Linux workspace.',
    });
    return sheet.finish({});
  }
  const script = options.script ?? (options.keep ? 'fdk' : 'fd');
  const start = Math.max(0, text.lastIndexOf(script));
  const commands = script.matchAll(/\S+/g);
  const remarks = new Set<Fault>(
    options.misread.map(([given, value]) => ({
      message: `${quote(given)} is read as ${value}`,
      remedy: 'Write plain digits.',
    })),
  );
  for (const tone of tonesOf(script, options)) {
    const at = start + (commands.next().value?.index ?? 0);
    if (sheet.isFull) break;
    if (typeof tone === 'string') {
      sheet.report(at, {
        message: `${quote(tone)} is not a command of pwm-tool`,
        remedy: 'Use only f, F, d and D, each with or without digits, and k.',
      });
      break;
    }
    const pitch = tone.frequency > 0 ? `${tone.frequency} Hz` : undefined;
    if (pitch) sheet.take(at, readFrequency(pitch));
    if (tone.duration > 0) sheet.add(at, { pitch, seconds: ratio(tone.duration, 1000) });
    else if (pitch) remarks.add(EMPTY);
    if (tone.keep && pitch) remarks.add(KEPT);
    else remarks.delete(KEPT);
  }
  return sheet.finish({ remarks: [...remarks] });
}
