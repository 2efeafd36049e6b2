// Finds the transposition and clock on which a project is most in tune.
import type { Request } from '../chips/chip';
import { fail, isError, ok, type Result } from '../problem';
import { frequencyOf, onClock, reach, type Channel } from '../pwm/channel';
import { distinct } from '../pwm/compare';
import type { PwmProject } from '../pwm/schema';
import { simulatePwm } from '../pwm/simulate';
import { toNumber } from '../ratio';
import { formatHertz, plural } from '../units/format';
import { cents } from '../units/notes';
import { MAX_TRANSPOSE, transposed } from './performance';

const OCTAVE = 12;
/** No ear or crystal tells this many cents apart, so it is no reason to leave the written key. */
const SAME = 0.05;

export interface Tuning {
  readonly transpose: number;
  readonly clock: string;
  /** How many different notes the chip cannot make. */
  readonly outOfRange: number;
  /** The greatest error of the others. */
  readonly cents: number;
}

interface Voice {
  readonly channel: Channel;
  readonly requests: readonly Request[];
}

/** Gives up, with what it has, as soon as that is clearly worse than `best`. */
function judge(voices: readonly Voice[], transpose: number, clock: string, best?: Tuning): Tuning {
  const tuning = { transpose, clock, outOfRange: 0, cents: 0 };
  for (const { channel, requests } of voices)
    for (const { frequency: written, duty } of requests) {
      const frequency = transposed(written, transpose);
      const ticks = reach(channel, { frequency, duty });
      if (!ticks || ticks.doubt?.isMisfire) tuning.outOfRange++;
      else {
        const error = cents(toNumber(frequencyOf(channel, ticks)), toNumber(frequency));
        tuning.cents = Math.max(tuning.cents, Math.abs(error));
      }
      if (best && !isAsGood(tuning, best)) return tuning;
    }
  return tuning;
}

const isAsGood = (a: Tuning, b: Tuning) =>
  a.outOfRange === b.outOfRange ? a.cents <= b.cents + SAME : a.outOfRange < b.outOfRange;

export interface Retuned {
  readonly project: PwmProject;
  readonly before: Tuning;
  readonly after: Tuning;
}

/** Looks an octave each way, and further only while notes are out of range. */
export function bestTuning(project: PwmProject, keepClock = false): Result<Retuned> {
  const outcome = simulatePwm({ ...project, tune: { ...project.tune, transpose: 0 } });
  if (!outcome.ok) return fail(outcome.fault.find(isError)!);
  const { channels, channel } = outcome.value;
  const voices = channels.map((each) => ({
    channel: each.channel,
    requests: distinct(
      each.steps.flatMap(({ direct, request }) => (direct || request.duty.num === 0n ? [] : request)),
    ),
  }));
  if (voices.every(({ requests }) => requests.length === 0))
    return fail({
      message: 'There are no notes to tune',
      remedy: 'Give a step a frequency and a duty above 0.',
    });
  // Another clock would change the pitch of ticks, and could clash with a channel's own.
  const isBound =
    keepClock ||
    channels.some(({ steps }) => steps.some(({ direct }) => direct)) ||
    project.moreChannels?.some(({ clock }) => clock !== undefined);
  const clocks = [
    { clock: project.clock, voices },
    ...(isBound ? [] : channel.chip.clocks)
      .filter((source) => source !== channel.source)
      .map((source) => ({
        clock: formatHertz(source.hertz, 10),
        voices: voices.map((voice) => ({ ...voice, channel: onClock(voice.channel, source) })),
      })),
  ];

  const before = judge(voices, project.tune?.transpose ?? 0, project.clock);
  const tried = [before];
  let best = before;
  for (let away = 0; away <= OCTAVE || (best.outOfRange > 0 && away <= MAX_TRANSPOSE); away++)
    for (const { clock, voices: those } of clocks)
      for (const transpose of away === 0 ? [0] : [away, -away]) {
        const tuning = judge(those, transpose, clock, best);
        tried.push(tuning);
        if ((tuning.outOfRange - best.outOfRange || tuning.cents - best.cents) < 0) best = tuning;
      }
  const after = tried.find((tuning) => isAsGood(tuning, best))!;
  const tune = { ...project.tune, transpose: after.transpose };
  return ok({
    project: after === before ? project : { ...project, clock: after.clock, tune },
    before,
    after,
  });
}

/** What it gained, in a sentence without its full stop. */
export function describeGain({ before, after }: Retuned): string {
  const off = ({ cents: error }: Tuning) => `${error.toFixed(2)} cents`;
  const left = after.outOfRange > 0 ? `, with ${plural(after.outOfRange, 'note')} still out of range` : '';
  if (after === before) return `Nothing is more in tune: the worst note is ${off(after)} off${left}`;
  const { transpose, clock } = after;
  const key =
    transpose === 0
      ? 'As written'
      : `${plural(Math.abs(transpose), 'semitone')} ${transpose > 0 ? 'up' : 'down'}`;
  const was = before.outOfRange > 0 ? `${plural(before.outOfRange, 'note')} out of range` : off(before);
  return `${key}, on the ${clock} clock, the worst note is ${off(after)} off${left}; before, ${was}`;
}
