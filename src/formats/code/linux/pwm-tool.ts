// A command for pwm-tool, which plays whole hertz for whole milliseconds.
import { ok } from '../../../core/problem';
import type { ChannelRun, StepResult } from '../../../core/pwm/simulate';
import { round, toNumber } from '../../../core/ratio';
import { MS } from '../../../core/trace/time';
import { cents } from '../../../core/units/notes';
import { changesOf, holdsOf, unitsBetween } from '../changes';
import { noteIf, noteOn, timeNote, toneNotes } from '../notes';
import type { Target } from '../target';
import { paragraphs, shellHeading, wrap } from '../text';
import { driverNotes } from './states';

const MOST_HERTZ = 500_000_000n;
/** Linux's limit on one argument. */
const LONGEST_ARGUMENT = 131_071;

/** 0 is a rest. */
function hertzOf({ request }: StepResult): bigint {
  const hertz = request.duty.num === 0n ? 0n : round(request.frequency);
  return hertz > MOST_HERTZ ? 0n : hertz;
}

const centsOff = (step: StepResult) =>
  hertzOf(step) ? Math.abs(cents(Number(hertzOf(step)), toNumber(step.request.frequency))) : 0;

function commandOf(track: ChannelRun): string {
  const changes = changesOf(track);
  const holds = holdsOf(changes, MS);
  const tones = changes
    .map(({ step }, at) => ({ hertz: step ? hertzOf(step) : 0n, ms: holds[at]! }))
    .filter(({ ms }) => ms > 0n);
  // Without k the tool switches off between two tones.
  const words = tones.map(({ hertz, ms }, at) =>
    hertz ? `f${hertz}d${ms}${tones[at + 1]?.hertz ? 'k' : ''}` : `d${ms}`,
  );
  return wrap(`pwm -p 0 -c ${track.channel.index} -s "${words.join(' ')}"`.split(' '), '  ').join('\n');
}

export const writePwmTool: Target['write'] = (name, run) => {
  const { channels } = run;
  const commands = channels.map(commandOf);
  const worst = channels
    .flatMap(({ steps }) => steps)
    .reduce((most, step) => Math.max(most, centsOff(step)), 0);
  const notes = [
    ...toneNotes(channels, 'pwm-tool'),
    ...noteOn(
      channels,
      (step) => centsOff(step) > 0,
      `pwm-tool takes whole hertz, so pitches move by up to ${Number(worst.toPrecision(2))} cents`,
    ),
    ...noteOn(
      channels,
      (step) => step.request.duty.num > 0n && !hertzOf(step),
      'pwm-tool plays 1 Hz to 500 MHz, so a rest stands in',
    ),
    ...timeNote(channels, MS, 'milliseconds'),
    ...noteOn(
      channels,
      ({ start, release }) => !unitsBetween(start, release, MS),
      'What rounds to 0 ms is left out',
    ),
    ...noteIf(
      channels.length > 1,
      'pwm-tool drives one channel, so one copy runs for each. They start only roughly together, and channels that share a period cannot change it while they sound.',
    ),
    ...noteIf(
      commands.some(({ length }) => length > LONGEST_ARGUMENT),
      'The tune is longer than the 128 KiB that Linux allows an argument. Split it, or use the sysfs script.',
    ),
    ...driverNotes(run, 'pwm-tool'),
  ];
  const text = paragraphs(
    shellHeading(name, ['For pwm-tool. -p is the number of the pwmchip, and -c the channel.'], notes),
    commands.length > 1 ? [...commands.map((command) => `${command} &`), 'wait'].join('\n') : commands[0]!,
  );
  return ok({ text, notes });
};
