// What was asked for beside what the pin gives, in numbers for people.
import type { Register } from '../chips/chip';
import { figure } from '../chips/roundings';
import { toNumber } from '../ratio';
import {
  formatHertz,
  formatMeasuredHertz,
  formatPercent,
  formatSeconds,
  formatSigned,
} from '../units/format';
import { cents } from '../units/notes';
import { checkTicks, frequencyOf, type Channel } from './channel';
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
  ];
}
