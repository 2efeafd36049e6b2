import type { Request, Ticks } from '../chips/chip';
import { buzzerOf } from '../loads/load';
import { fail, isError, ok, type Path } from '../problem';
import { div, ratio, toNumber } from '../ratio';
import { Reader } from '../reader';
import type { Outcome, Run, SimulateOptions } from '../run';
import { earlier, type Time } from '../trace/time';
import type { Section } from '../trace/trace';
import { formatHertz } from '../units/format';
import { nearestNote, noteName } from '../units/notes';
import { MAX_TIME, readDuration, readDuty, readFrequency, readPeriod, readTicks } from '../units/values';
import {
  askedOutputs,
  checkTicks,
  frequencyOf,
  lostPulse,
  outOfRange,
  outputsOf,
  reach,
  reachableRange,
  readChannel,
  type Channel,
} from './channel';
import { swallowedPulse, type Outputs } from './outputs';
import { ChannelRecorder, pinsOf, type Output } from './recorder';
import type { PwmProject, PwmStep } from './schema';

/** One step as it ran. */
export interface StepResult extends Section {
  readonly request: Request;
  /** Absent where the chip cannot make the request; the pin then idles. */
  readonly ticks: Ticks | undefined;
  /** Whether the counts were given, not rounded from a request. */
  readonly direct: boolean;
  /** The start of its first period: later than `start` where a pair must first wait out its dead time. */
  readonly origin: Time;
}

export interface PwmRun extends Run {
  readonly kind: 'pwm';
  readonly channel: Channel;
  readonly steps: readonly StepResult[];
  readonly pin: Output;
  /** The pin as it would be without ticks. */
  readonly asked: Output;
}

type Setting = Pick<StepResult, 'request' | 'ticks' | 'direct' | 'label'> & {
  pin: Outputs;
  asked: Outputs;
};

const placeLabel = ([key, index, field]: Path) =>
  typeof index === 'number'
    ? `step ${index + 1}${field ? `, ${field}` : ''}`
    : [key, index].filter(Boolean).join(', ');

/** A note for the ear; for the other loads, what matters to them. */
function labelOf({ load }: Channel, { frequency, duty }: Request): string {
  const hertz = toNumber(frequency);
  if (load && !buzzerOf(load))
    return `${load.type === 'led' ? `${formatHertz(hertz, 3)} ` : ''}${Number((100 * toNumber(duty)).toFixed(2))} %`;
  const note = nearestNote(hertz);
  return duty.num === 0n ? 'rest' : note === undefined ? formatHertz(hertz, 3) : noteName(note);
}

function readSetting(reader: Reader, channel: Channel, step: PwmStep, path: Path): Setting | undefined {
  let request: Request;
  let ticks: Ticks | undefined;
  if ('on' in step) {
    const on = reader.read(readTicks, step.on, path, 'on');
    const off = reader.read(readTicks, step.off, path, 'off');
    if (on === undefined || off === undefined) return undefined;
    ticks = reader.take(checkTicks(channel, { on, off }), [...path, off > on ? 'off' : 'on']);
    if (!ticks) return undefined;
    request = { frequency: frequencyOf(channel, ticks), duty: ratio(on, on + off) };
  } else {
    const period = 'period' in step ? reader.read(readPeriod, step.period, path, 'period') : undefined;
    const frequency =
      'frequency' in step
        ? reader.read(readFrequency, step.frequency, path, 'frequency')
        : period && div(1, period);
    const duty = reader.read(readDuty, step.duty, path, 'duty');
    if (!frequency || !duty) return undefined;
    request = { frequency, duty };
    ticks = reach(channel, request);
  }
  return {
    request,
    ticks,
    direct: 'on' in step,
    label: labelOf(channel, request),
    pin: outputsOf(channel, ticks),
    asked: askedOutputs(channel, request),
  };
}

function reportRounding(reader: Reader, channel: Channel, project: PwmProject, steps: readonly StepResult[]) {
  const ranges = new Map<number, [number, number]>();
  steps.forEach(({ request, ticks, cause }, index) => {
    if (ticks) {
      const lost = lostPulse(request, ticks) ?? swallowedPulse(channel.pair, ticks);
      if (lost) reader.report('warning', [...cause, 'duty'], lost);
      return;
    }
    const duty = toNumber(request.duty);
    if (!ranges.has(duty)) ranges.set(duty, reachableRange(channel, request.duty));
    const field = 'period' in project.steps[index]! ? 'period' : 'frequency';
    reader.report('error', [...cause, field], outOfRange(channel, request, ranges.get(duty)));
  });
}

export function simulatePwm(
  project: PwmProject,
  { until = MAX_TIME }: SimulateOptions = {},
): Outcome<PwmRun> {
  const reader = new Reader(placeLabel);
  const channel = readChannel(reader, project, []);
  if (project.steps.length === 0) {
    reader.report('error', ['steps'], { message: 'There are no steps', remedy: 'Add a step.' });
  }
  if (!channel) return fail(reader.problems);

  const pin = new ChannelRecorder(channel);
  const asked = new ChannelRecorder(channel, ratio(1));
  const steps: StepResult[] = [];
  let start: Time = 0n;
  project.steps.forEach((step, index) => {
    const cause = ['steps', index];
    const setting = readSetting(reader, channel, step, cause);
    const duration = reader.read(readDuration, step.duration, cause, 'duration');
    if (!setting || !duration) return;
    const end = start + duration;
    if (end > MAX_TIME && start <= MAX_TIME) {
      reader.report('error', [...cause, 'duration'], {
        message: 'The steps run past 1000 h',
        remedy: 'Shorten them.',
      });
    }
    if (start < until) {
      const { request, ticks, direct, label } = setting;
      const origin = pin.drive(start, setting.pin, cause);
      asked.drive(start, setting.asked, cause);
      steps.push({ start, end: earlier(end, until), label, cause, request, ticks, direct, origin });
    }
    start = end;
  });
  if (reader.problems.some(isError)) return fail(reader.problems);
  reportRounding(reader, channel, project, steps);

  const end = earlier(start, until);
  const buzzer = buzzerOf(channel.load);
  const output = pin.finish(end, { name: 'pwm0', buzzer });
  return ok({
    kind: 'pwm',
    channel,
    steps,
    pin: output,
    asked: asked.finish(end, { name: 'asked', buzzer }),
    trace: { signals: pinsOf(output), sections: steps, end },
    events: [],
    problems: reader.problems,
  });
}
