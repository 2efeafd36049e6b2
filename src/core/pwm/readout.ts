// What was asked for beside what the pin gives, in numbers for people.
import type { Register, Ticks } from '../chips/chip';
import { figure } from '../chips/roundings';
import { div, toNumber } from '../ratio';
import { toSeconds } from '../trace/time';
import {
  formatHertz,
  formatMeasuredHertz,
  formatPercent,
  formatSeconds,
  formatSigned,
  plural,
} from '../units/format';
import { cents } from '../units/notes';
import { checkTicks, frequencyOf, type Channel } from './channel';
import { delayOf, pulsesOf, type Pair } from './outputs';
import type { StepResult } from './simulate';

interface Figures {
  frequencyHz: number;
  periodSeconds: number;
  duty: number;
}

export interface Readout {
  asked: Figures;
  /** Absent where the request is out of range. */
  actual?: Figures & {
    onTicks: number;
    offTicks: number;
    errorCents: number;
    errorPercent: number;
    /** The frequencies one tick away, where the chip can make them. */
    nextLowerHz: number | null;
    nextHigherHz: number | null;
  };
}

export function readout(channel: Channel, { request, ticks }: StepResult): Readout {
  const askedHz = toNumber(request.frequency);
  const asked = { frequencyHz: askedHz, periodSeconds: 1 / askedHz, duty: toNumber(request.duty) };
  if (!ticks) return { asked };
  const period = ticks.on + ticks.off;
  const frequencyHz = toNumber(frequencyOf(channel, ticks));
  const neighbour = (total: number) => {
    const on = Math.round(total * asked.duty);
    const other = checkTicks(channel, { on, off: total - on });
    return other.ok ? toNumber(frequencyOf(channel, other.value)) : null;
  };
  return {
    asked,
    actual: {
      frequencyHz,
      periodSeconds: period / toNumber(channel.clock),
      duty: ticks.on / period,
      onTicks: ticks.on,
      offTicks: ticks.off,
      errorCents: cents(frequencyHz, askedHz),
      errorPercent: (frequencyHz / askedHz - 1) * 100,
      nextLowerHz: neighbour(period + 1),
      nextHigherHz: neighbour(period - 1),
    },
  };
}

/** A pair's dead time in seconds, as asked for and as given. */
export const deadTimes = ({ clock }: Channel, { deadTime, dead }: Pair) => ({
  asked: toSeconds(deadTime),
  given: dead / toNumber(clock),
});

/** In hertz: how often H − L repeats. */
export const loadFrequency = ({ pair }: Channel, hertz: number) =>
  pair?.mode === 'push-pull' ? hertz / 2 : hertz;

function pairWorking(channel: Channel, pair: Pair, ticks: Ticks): [string, string][] {
  const { mode, deadTime, dead } = pair;
  const { asked, given } = deadTimes(channel, pair);
  const tick = formatSeconds(1 / toNumber(channel.clock));
  const delay = delayOf(ticks, mode, dead);
  const lines: [string, string][] = [];
  if (dead > 0) {
    const exact = figure(div(deadTime, channel.tick));
    lines.push(
      ['Dead time, rounded up', `${formatSeconds(asked)} ÷ ${tick} = ${exact} → ${plural(dead, 'tick')}`],
      ['The dead time given', `${dead} × ${tick} = ${formatSeconds(given)}`],
    );
    if (mode === 'push-pull')
      lines.push([
        'The off time counts towards it',
        `max(0, ${dead} − ${ticks.off}) = ${plural(delay, 'tick')} to wait`,
      ]);
    else if (delay === 0) lines.push(['Nothing switches', 'so nothing waits']);
  }
  pulsesOf(ticks, mode).forEach((length, side) => {
    const left = length < delay ? '< 0, so never' : `= ${plural(length - delay, 'tick')}`;
    lines.push([
      `${'HL'[side]} is active`,
      delay > 0 ? `${length} − ${delay} ${left}` : plural(length, 'tick'),
    ]);
  });
  if (mode === 'push-pull') {
    const hertz = toNumber(frequencyOf(channel, ticks));
    lines.push([
      'H − L repeats every second period',
      `${formatMeasuredHertz(hertz)} ÷ 2 = ${formatMeasuredHertz(hertz / 2)}`,
    ]);
  }
  return lines;
}

export const registersOf = (channel: Channel, { ticks }: StepResult): Register[] =>
  ticks ? channel.chip.registers(ticks, channel.source, channel.polarity) : [];

export const formatWord = (value: number) => `0x${value.toString(16).toUpperCase().padStart(8, '0')}`;

/** The arithmetic of a step, line by line. The rounding writes its own lines, so they cannot drift from it. */
export function working(channel: Channel, step: StepResult): [what: string, sum: string][] {
  const lines: [string, string][] = [];
  const { asked, actual } = readout(channel, step);
  const clock = `${figure(channel.clock)} Hz`;
  if (step.direct)
    lines.push(['Given, so nothing is rounded', `${actual?.onTicks} ticks on, ${actual?.offTicks} off`]);
  else channel.rounding.ticks(step.request, channel.clock, (what, sum) => lines.push([what, sum]));
  if (!actual)
    return [
      ...lines,
      ['Out of range', `the period is 2 ticks or more, each count ${channel.chip.maxTicks} or less`],
    ];
  const period = actual.onTicks + actual.offTicks;
  const quotient = `${formatHertz(actual.frequencyHz)} ÷ ${formatHertz(asked.frequencyHz)}`;
  return [
    ...lines,
    [
      "The pin's period",
      `${period} × ${formatSeconds(1 / toNumber(channel.clock))} = ${formatSeconds(actual.periodSeconds)}`,
    ],
    ["The pin's frequency", `${clock} ÷ ${period} = ${formatMeasuredHertz(actual.frequencyHz)}`],
    ["The pin's duty", `${actual.onTicks} ÷ ${period} = ${formatPercent(actual.duty)}`],
    ['Error in per cent', `${quotient} − 1 = ${formatSigned(actual.errorPercent, 3)} %`],
    ['Error in cents', `1200 × log₂(${quotient}) = ${formatSigned(actual.errorCents, 1)}`],
    ...(channel.pair ? pairWorking(channel, channel.pair, step.ticks!) : []),
  ];
}
