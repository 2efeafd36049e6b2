// What was asked for beside what the pin gives, in numbers for people.
import type { Ticks } from '../chips/chip';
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
import { checkTicks, frequencyOf, tickOf, type Channel } from './channel';
import { delayOf, pulsesOf, type Pair } from './outputs';
import type { StepResult } from './simulate';
import { inClocks } from './waveform';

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
    /** Clocks in a tick. */
    divider: number;
    tickSeconds: number;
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
  const ways = ticks.centred ? 2 : 1;
  const neighbour = (total: number) => {
    const on = ways * Math.round((total * asked.duty) / ways);
    const other = checkTicks(channel, { ...ticks, on, off: total - on });
    return other.ok ? toNumber(frequencyOf(channel, other.value)) : null;
  };
  return {
    asked,
    actual: {
      frequencyHz,
      periodSeconds: toNumber(div(1, frequencyOf(channel, ticks))),
      divider: ticks.divider ? toNumber(ticks.divider) : 1,
      tickSeconds: toNumber(tickOf(channel, ticks)) / 1e12,
      duty: ticks.on / period,
      onTicks: ticks.on,
      offTicks: ticks.off,
      errorCents: cents(frequencyHz, askedHz),
      errorPercent: (frequencyHz / askedHz - 1) * 100,
      nextLowerHz: neighbour(period + ways),
      nextHigherHz: neighbour(period - ways),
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
      [
        channel.rounding.deadClocks ? 'Dead time' : 'Dead time, rounded up',
        `${formatSeconds(asked)} ÷ ${tick} = ${exact} → ${plural(dead, 'tick')}`,
      ],
      ['The dead time given', `${dead} × ${tick} = ${formatSeconds(given)}`],
    );
    if (mode === 'push-pull')
      lines.push([
        'The off time counts towards it',
        `max(0, ${dead} − ${inClocks(ticks).off}) = ${plural(delay, 'tick')} to wait`,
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

/** The arithmetic of a step, line by line. The rounding writes its own lines, so they cannot drift from it. */
export function working(channel: Channel, step: StepResult): [what: string, sum: string][] {
  const lines: [string, string][] = [];
  const { asked, actual } = readout(channel, step);
  const clock = `${figure(step.ticks?.clock ?? channel.clock)} Hz`;
  if (step.direct)
    lines.push(['Given, so nothing is rounded', `${actual?.onTicks} ticks on, ${actual?.offTicks} off`]);
  else channel.rounding.ticks(step.request, channel, (what, sum) => lines.push([what, sum]));
  if (!actual) return [...lines, ['Out of range', `${channel.chip.bounds}, and a period is 2 ticks or more`]];
  const period = actual.onTicks + actual.offTicks;
  const quotient = `${formatHertz(actual.frequencyHz)} ÷ ${formatHertz(asked.frequencyHz)}`;
  return [
    ...lines,
    [
      "The pin's period",
      `${period} × ${formatSeconds(actual.tickSeconds)} = ${formatSeconds(actual.periodSeconds)}`,
    ],
    [
      "The pin's frequency",
      `${clock} ÷ ${actual.divider === 1 ? period : `(${actual.divider} × ${period})`} = ${formatMeasuredHertz(actual.frequencyHz)}`,
    ],
    ["The pin's duty", `${actual.onTicks} ÷ ${period} = ${formatPercent(actual.duty)}`],
    ['Error in per cent', `${quotient} − 1 = ${formatSigned(actual.errorPercent, 3)} %`],
    ['Error in cents', `1200 × log₂(${quotient}) = ${formatSigned(actual.errorCents, 1)}`],
    ...(channel.pair ? pairWorking(channel, channel.pair, step.ticks!) : []),
  ];
}
