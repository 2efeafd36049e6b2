import type { Request, Ticks } from '../chips/chip';
import { appended } from '../lists';
import { buzzerOf } from '../loads/load';
import { remember } from '../memo';
import { fail, isError, ok, type Fault, type Path } from '../problem';
import { compare, ratio, toNumber } from '../ratio';
import { Reader } from '../reader';
import type { Outcome, Run, SimulateOptions } from '../run';
import { earlier, later, type Time } from '../trace/time';
import { indexAt, type Section } from '../trace/trace';
import { gapIn, playedAt, readPerformance, type Performance } from '../tune/performance';
import { formatTime, plural } from '../units/format';
import { MAX_TIME, readDuration } from '../units/values';
import { lostPulse, outputsOf, readChannel, type Channel } from './channel';
import { swallowedPulse } from './outputs';
import { outOfRange, reachableRange } from './range';
import { ChannelRecorder, pinsOf, type Output } from './recorder';
import { channelsOf } from './channels-of';
import type { PwmProject, PwmStep } from './schema';
import { conflictOf, nameOf, unitOf } from './sharing';
import { readSetting, restInRange, type Setting } from './step';

/** Of all channels together. */
const MAX_STEPS = 100_000;

/** One step as it ran: its request is transposed, and its times are at the tempo. */
export interface StepResult extends Section, Pick<Setting, 'request' | 'ticks' | 'direct'> {
  /** The start of its first period: later than `start` where it waits for the period before, or for a dead time. */
  readonly origin: Time;
  /** When the channel is stopped for the gap that ends a note. Without a gap, and in a rest, it is `end`. */
  readonly release: Time;
}

export interface ChannelRun {
  readonly channel: Channel;
  readonly steps: readonly StepResult[];
  readonly pin: Output;
  /** The pin as it would be without ticks. */
  readonly asked: Output;
}

/** Its own channel is the first of `channels`. */
export interface PwmRun extends Run, ChannelRun {
  readonly kind: 'pwm';
  readonly channels: readonly ChannelRun[];
  readonly performance: Performance;
}

function placeLabel(path: Path): string {
  const [key, index, ...rest] = path;
  if (key === 'moreChannels' && typeof index === 'number')
    return [`channel ${index + 2} of the project`, placeLabel(rest)].filter(Boolean).join(', ');
  return (typeof index === 'number' ? [`step ${index + 1}`, ...rest] : path).join(', ');
}

/** A channel while its steps are being run. */
class Track {
  readonly steps: StepResult[] = [];
  end: Time = 0n;
  /** The notes that are no longer than the gap. */
  readonly swallowed: Path[] = [];
  private readonly pin: ChannelRecorder;
  private readonly asked: ChannelRecorder;
  // A tune has few different notes, and the search for the best divider is not free.
  private readonly settings = new Map<string, Setting>();

  constructor(
    readonly channel: Channel,
    readonly specs: readonly PwmStep[],
    readonly path: Path,
    private readonly performance: Performance,
    private readonly isTune: boolean,
  ) {
    this.pin = new ChannelRecorder(channel);
    this.asked = new ChannelRecorder(channel, ratio(1));
  }

  /** `group` are the channels before it that draw on the same counter. */
  run(reader: Reader, until: Time, group: readonly Track[]): void {
    let written = 0n;
    const list = [...this.path, 'steps'];
    this.specs.forEach((step, index) => {
      const [cause, start] = [appended<Path[number]>(list, index), this.end];
      const duration = reader.read(readDuration, step.duration, cause, 'duration');
      this.end = playedAt(this.performance, (written += duration ?? 0n));
      const length = this.end - start;
      const wanted = gapIn(this.performance, length);
      const gap = wanted < length ? wanted : length / 2n;
      const setting = this.settingOf(reader, step, cause, length - gap);
      if (!setting || !duration) return;
      if (this.end > MAX_TIME && start <= MAX_TIME)
        reader.report('error', [...cause, 'duration'], {
          message: 'The steps run past 1000 h',
          remedy: 'Shorten them.',
        });
      if (start >= until) return;
      const { request, ticks, direct, label } = setting;
      const beside = group
        .map((other) => other.stepAt(start))
        .find((other) => other?.ticks?.on && start < other.release);
      const alongside = beside && { start: beside.origin, ticks: beside.ticks! };
      const origin = this.pin.run(start, ticks, cause, { outputs: setting.pin, alongside });
      this.asked.drive(start, setting.asked, cause);
      const end = earlier(this.end, until);
      const isNote = request.duty.num > 0n;
      const release = isNote ? earlier(this.end - gap, end) : end;
      if (isNote && gap < wanted) this.swallowed.push(cause);
      if (release < end)
        for (const each of [this.pin, this.asked])
          each.drive(release, outputsOf(this.channel, undefined), cause);
      this.steps.push({ start, end, label, cause, request, ticks, direct, origin, release });
    });
  }

  stepAt(time: Time): StepResult | undefined {
    return time < this.end ? this.steps[indexAt(this.steps, time)] : undefined;
  }

  finish(end: Time): ChannelRun {
    const { channel, steps, pin, asked } = this;
    if (this.end < end) for (const each of [pin, asked]) each.drive(this.end, outputsOf(channel, undefined));
    const buzzer = buzzerOf(channel.load);
    return {
      channel,
      steps,
      pin: pin.finish(end, { name: `pwm${channel.index}`, buzzer }),
      asked: asked.finish(end, { name: 'asked', buzzer }),
    };
  }

  private settingOf(reader: Reader, step: PwmStep, cause: Path, duration: Time): Setting | undefined {
    const key = 'frequency' in step && !step.second && `${step.frequency}\n${step.duty}\n${duration}`;
    if (key && this.settings.has(key)) return this.settings.get(key);
    const read = readSetting(reader, this.channel, step, cause, duration, this.performance.transpose);
    if (!key || !read) return read;
    const setting = this.isTune ? restInRange(this.channel, read) : read;
    remember(this.settings, key, setting);
    return setting;
  }
}

const NEVER_LANDS: Fault = {
  message: 'This step is over before it takes effect',
  why: 'The chip takes new values only when it is ready for them, at the end of a period or after waking.',
  remedy: 'Lengthen it.',
};

function reportRounding(reader: Reader, { channel, steps, specs }: Track, until: Time): void {
  const ranges = new Map<number, [number, number]>();
  const doubts = new Set<string>();
  const rangeOf = ({ duty }: Request) => {
    if (!ranges.has(toNumber(duty))) ranges.set(toNumber(duty), reachableRange(channel, duty));
    return ranges.get(toNumber(duty));
  };
  steps.forEach(({ request, ticks, cause, origin, release }, index) => {
    const field = ['period', 'frequency', 'registers', 'on'].find((key) => key in specs[index]!)!;
    if (!ticks)
      return reader.report('error', [...cause, field], outOfRange(channel, request, rangeOf(request)));
    const lost = ticks.doubt ? undefined : (lostPulse(request, ticks) ?? swallowedPulse(channel.pair, ticks));
    if (lost) reader.report('warning', [...cause, 'duty'], lost);
    if (origin >= release && release < until) reader.report('warning', [...cause, 'duration'], NEVER_LANDS);
    if (!ticks.doubt || doubts.has(ticks.doubt.message)) return;
    doubts.add(ticks.doubt.message);
    reader.report('warning', [...cause, field], ticks.doubt);
  });
}

/** A channel that rests needs nothing of what it shares. */
const isRunning = (ticks: Ticks | undefined): ticks is Ticks => ticks !== undefined && ticks.on > 0;

/** Tells of the first conflict of two channels, and counts the rest. */
function reportConflict(reader: Reader, mine: Track, theirs: Track): void {
  let first: [Path, Fault] | undefined;
  let count = 0;
  for (const { start, release: end, ticks, cause } of theirs.steps.length > 0 ? mine.steps : []) {
    if (!isRunning(ticks)) continue;
    for (let at = indexAt(theirs.steps, start); (theirs.steps[at]?.start ?? end) < end; at++) {
      const other = theirs.steps[at]!;
      if (other.release <= start || !isRunning(other.ticks)) continue;
      const fault = conflictOf(
        { channel: mine.channel, ticks },
        { channel: theirs.channel, ticks: other.ticks },
      );
      if (!fault) continue;
      first ??= [cause, fault];
      count++;
      break;
    }
  }
  if (!first) return;
  const [path, fault] = first;
  const more = count > 1 ? ` So it is in ${count} steps.` : '';
  reader.report('error', path, {
    ...fault,
    why: `${fault.why}${more} The scope shows each as if it ran alone.`,
  });
}

function reportTune(
  reader: Reader,
  { tune }: PwmProject,
  tracks: Track[],
  { transpose, gap }: Performance,
): void {
  for (const remark of tune?.remarks ?? []) reader.report('warning', ['tune'], remark);
  if (tune && tracks.some(({ steps }) => steps.some(({ ticks }) => !ticks)))
    reader.report('note', ['tune', 'transpose'], {
      message: 'Some notes are out of range in this key',
      remedy: 'Use "Find best tuning", or --transpose best, to look for a key and a clock that reach them.',
    });
  const swallowed = tracks.flatMap((track) => track.swallowed);
  if (swallowed[0] && typeof gap === 'bigint')
    reader.report('warning', ['tune', 'gap'], {
      message: `A gap of ${formatTime(gap)} leaves nothing of ${plural(swallowed.length, 'note')}`,
      why: `Such a note sounds for half its length instead. The first is ${placeLabel(swallowed[0])}.`,
      remedy: 'Shorten the gap, or give it as a share of each note, such as 10 %.',
    });
  const fixed = transpose === 0 ? [] : tracks.flatMap(({ steps }) => steps.filter(({ direct }) => direct));
  if (fixed[0])
    reader.report('warning', ['tune', 'transpose'], {
      message: `This leaves out ${plural(fixed.length, 'step')} given in ticks or registers`,
      why: `The first is ${placeLabel(fixed[0].cause)}.`,
      remedy: 'Give a frequency or a period there.',
    });
}

function readTracks(reader: Reader, project: PwmProject, performance: Performance): Track[] {
  const tracks: Track[] = [];
  if (channelsOf(project).reduce((count, { steps }) => count + steps.length, 0) > MAX_STEPS) {
    const message = `The project has more than ${MAX_STEPS.toLocaleString('en-US')} steps`;
    reader.report('error', ['steps'], { message, remedy: 'Split it.' });
    return tracks;
  }
  for (const { settings, steps, path } of channelsOf(project)) {
    const channel = readChannel(reader, settings, path);
    if (steps.length === 0)
      reader.report('error', [...path, 'steps'], { message: 'There are no steps', remedy: 'Add a step.' });
    // The others have the first one's chip and clock, and would only repeat what is wrong with those.
    if (!channel) break;
    if (tracks.some((other) => other.channel.index === channel.index)) {
      reader.report('error', [...path, 'channel'], {
        message: `${nameOf(channel)} is used twice`,
        remedy: 'Choose another channel.',
      });
      break;
    }
    if (tracks[0] && !channel.chip.hasClockPerGroup && compare(tracks[0].channel.clock, channel.clock) !== 0)
      reader.report('error', [...path, 'clock'], {
        message: `The ${channel.chip.name} has one clock for all channels`,
        remedy: 'Leave this one out.',
      });
    tracks.push(new Track(channel, steps, path, performance, project.tune !== undefined));
  }
  return tracks;
}

export function simulatePwm(
  project: PwmProject,
  { until = MAX_TIME }: SimulateOptions = {},
): Outcome<PwmRun> {
  const reader = new Reader(placeLabel);
  const performance = readPerformance(reader, project.tune);
  const tracks = readTracks(reader, project, performance);
  tracks.forEach((track, index) => {
    const group = tracks.slice(0, index).filter(({ channel }) => unitOf(channel) === unitOf(track.channel));
    track.run(reader, until, group);
  });
  if (reader.problems.some(isError)) return fail(reader.problems);
  reportTune(reader, project, tracks, performance);
  tracks.forEach((track, index) => {
    reportRounding(reader, track, until);
    for (const other of tracks.slice(0, index)) reportConflict(reader, track, other);
  });

  const end = earlier(
    tracks.reduce((last, track) => later(last, track.end), 0n),
    until,
  );
  const channels = tracks.map((track) => track.finish(end));
  const first = channels[0]!;
  return ok({
    kind: 'pwm',
    ...first,
    channels,
    performance,
    trace: { signals: channels.flatMap(({ pin }) => pinsOf(pin)), sections: first.steps, end },
    events: [],
    problems: reader.problems,
  });
}
