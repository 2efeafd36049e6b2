// Reads one step of a PWM project, in whichever way it is given.
import type { Request, Ticks } from '../chips/chip';
import { MAX_STAY } from '../chips/mt3620';
import { buzzerOf } from '../loads/load';
import { fail, ok, quote, type Path, type Result } from '../problem';
import { compare, div, ratio, toNumber, type Ratio } from '../ratio';
import type { Reader } from '../reader';
import type { Time } from '../trace/time';
import { transposed } from '../tune/performance';
import { formatHertz } from '../units/format';
import { nearestNote, noteName } from '../units/notes';
import { readDuty, readFrequency, readPeriod, readTicks } from '../units/values';
import { askedOutputs, checkTicks, frequencyOf, outputsOf, reach, type Channel } from './channel';
import type { Outputs } from './outputs';
import { outOfRange, reachableRange } from './range';
import { readRegisters } from './registers';
import type { PwmStep } from './schema';

export interface Setting {
  readonly request: Request;
  /** Absent where the chip cannot make the request; the pin then idles. */
  readonly ticks: Ticks | undefined;
  /** Whether counts or registers were given, not rounded from a request. */
  readonly direct: boolean;
  readonly label: string;
  readonly pin: Outputs;
  readonly asked: Outputs;
}

/** A note for the ear; for the other loads, what matters to them. */
function labelOf({ load }: Channel, { frequency, duty }: Request): string {
  const hertz = toNumber(frequency);
  if (load && !buzzerOf(load))
    return `${load.type === 'led' ? `${formatHertz(hertz, 3)} ` : ''}${Number((100 * toNumber(duty)).toFixed(2))} %`;
  const note = nearestNote(hertz);
  return duty.num === 0n ? 'rest' : note === undefined ? formatHertz(hertz, 3) : noteName(note);
}

function readDivider(text: string): Result<Ratio> {
  const [, whole, fraction = ''] = /^\s*(\d{1,9})(?:\.(\d{1,12}))?\s*$/.exec(text) ?? [];
  const divider = whole && ratio(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
  if (divider && compare(divider, 1) >= 0) return ok(divider);
  return fail({
    message: `${quote(text)} is not a divider`,
    remedy: 'Give the clocks in a tick, such as 8 or 38.125.',
  });
}

function readCounts(reader: Reader, channel: Channel, step: Extract<PwmStep, { on: string }>, path: Path) {
  const on = reader.read(readTicks, step.on, path, 'on');
  const off = reader.read(readTicks, step.off, path, 'off');
  const divider = reader.read(readDivider, step.divider ?? '1', path, 'divider');
  if (on === undefined || off === undefined || !divider) return undefined;
  const ticks = {
    on,
    off,
    ...(compare(divider, 1) > 0 && { divider }),
    ...(channel.centred && { centred: true, rise: off + on / 2 }),
  };
  return reader.take(checkTicks(channel, ticks), [...path, off > on ? 'off' : 'on']);
}

function readRequest(
  reader: Reader,
  step: { duty: string } & ({ period: string } | { frequency: string }),
  path: Path,
  transpose: number,
) {
  const period = 'period' in step ? reader.read(readPeriod, step.period, path, 'period') : undefined;
  const frequency =
    'frequency' in step
      ? reader.read(readFrequency, step.frequency, path, 'frequency')
      : period && div(1, period);
  const duty = reader.read(readDuty, step.duty, path, 'duty');
  // A rest has no pitch to move, and could only be moved out of range.
  return frequency && duty && { frequency: transposed(frequency, duty.num > 0n ? transpose : 0), duty };
}

function readSecond(
  reader: Reader,
  channel: Channel,
  spec: NonNullable<Extract<PwmStep, { on: string }>['second']>,
  path: Path,
  transpose: number,
): Ticks['second'] {
  const { after, stay } = spec;
  if (!channel.chip.hasSecondState) {
    const fault = {
      message: `The ${channel.chip.name} has no second state`,
      remedy: 'Use the MT3620, or make it a step of its own.',
    };
    return void reader.report('error', path, fault);
  }
  for (const [key, periods] of Object.entries({ after, stay })) {
    if (periods === undefined || (Number.isInteger(periods) && periods >= 1 && periods <= MAX_STAY)) continue;
    const fault = {
      message: `A state cannot stay for ${periods} periods`,
      remedy: `Give a whole number from 1 to ${MAX_STAY}.`,
    };
    return void reader.report('error', [...path, key], fault);
  }
  const request = readRequest(reader, spec, path, transpose);
  const counts = request && reach(channel, request);
  if (request && !counts) reader.report('error', [...path, 'frequency'], outOfRange(channel, request));
  return counts && { on: counts.on, off: counts.off, after, stay };
}

/** A tune's rest has a frequency only because every step has one, so any that the chip can count will do. */
export function restInRange(channel: Channel, rest: Setting): Setting {
  if (rest.ticks || rest.request.duty.num > 0n) return rest;
  const range = reachableRange(channel, rest.request.duty);
  const hertz = toNumber(rest.request.frequency) > range[1] ? 0.99 * range[1] : 1.01 * range[0];
  const inside = readFrequency(formatHertz(hertz, 3));
  if (!inside.ok) return rest;
  const request = { ...rest.request, frequency: inside.value };
  const ticks = reach(channel, request);
  return ticks ? { ...rest, request, ticks } : rest;
}

export function readSetting(
  reader: Reader,
  channel: Channel,
  step: PwmStep,
  path: Path,
  duration: Time,
  transpose = 0,
): Setting | undefined {
  let request: Request | undefined;
  let ticks: Ticks | undefined;
  const direct = 'on' in step || 'registers' in step;
  if (direct) {
    ticks =
      'on' in step
        ? readCounts(reader, channel, step, path)
        : readRegisters(reader, channel, step.registers, [...path, 'registers']);
    request = ticks && {
      frequency: frequencyOf(channel, ticks),
      duty: ratio(ticks.on, ticks.on + ticks.off),
    };
  } else {
    const asked = readRequest(reader, step, path, transpose);
    request = asked && { frequency: asked.frequency, duty: asked.duty, duration };
    ticks = request && reach(channel, request);
  }
  if (!request) return undefined;
  if ('second' in step && step.second) {
    const second = readSecond(reader, channel, step.second, [...path, 'second'], transpose);
    ticks = ticks && { ...ticks, second };
  }
  if (ticks?.second && channel.pair) {
    const fault = {
      message: 'A second state is simulated for one output only',
      remedy: 'Use one output, or leave the second state out.',
    };
    return void reader.report('error', path, fault);
  }
  const pin = outputsOf(channel, ticks);
  // What was given directly is exactly what was asked for.
  const asked = direct || ticks?.second ? pin : askedOutputs(channel, request);
  return { request, ticks, direct, label: labelOf(channel, request), pin, asked };
}
