import { toNumber } from '../../core/ratio';
import { loadReport } from '../../core/loads/figures';
import { outputsOf, type Channel } from '../../core/pwm/channel';
import { deadTimes, loadFrequency, readout, type Readout } from '../../core/pwm/readout';
import { formatWord, registersOf } from '../../core/pwm/registers';
import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import { toSeconds } from '../../core/trace/time';
import { formatHertz, formatMeasuredHertz, formatPercent, formatSeconds } from '../../core/units/format';
import { formatSigned, formatTime, plural } from '../../core/units/format';
import { override } from '../overrides';
import { shortTable, table } from '../terminal';
import type { Kind } from './kind';

const OUT_OF_RANGE = 'out of range';

function pairLines(channel: Channel): string[] {
  const { pair } = channel;
  if (!pair) return [];
  const { asked, given } = deadTimes(channel, pair);
  const dead = `, dead time ${formatSeconds(given)} (${plural(pair.dead, 'tick')}, asked ${formatSeconds(asked)})`;
  return [`${pair.mode} outputs${pair.dead > 0 ? dead : ''}`];
}

function channelLine({ chip, clock, rounding, polarity }: Channel): string {
  const hertz = toNumber(clock);
  const tick = formatSeconds(1 / hertz);
  return `${chip.name}, ${formatHertz(hertz)} clock (tick ${tick}), ${rounding.id} rounding, ${polarity} polarity`;
}

function reportOfLoad(channel: Channel, { ticks }: StepResult) {
  const [pin, low] = outputsOf(channel, ticks);
  return channel.load && loadReport(channel.load, pin, 1 / toNumber(channel.clock), low);
}

function toneLines(channel: Channel, step: StepResult): string[] {
  const { asked, actual } = readout(channel, step);
  const rows = [
    ['', 'asked for', 'the pin gives'],
    [
      'frequency',
      formatHertz(asked.frequencyHz),
      actual ? formatMeasuredHertz(actual.frequencyHz) : OUT_OF_RANGE,
    ],
    ['period', formatSeconds(asked.periodSeconds), actual ? formatSeconds(actual.periodSeconds) : ''],
    ['duty', formatPercent(asked.duty), actual ? formatPercent(actual.duty) : ''],
  ];
  if (!actual) return table('lll', rows);
  const neighbour = (hertz: number | null) => (hertz === null ? 'none' : formatMeasuredHertz(hertz));
  rows.push(
    ['ticks', '', `${actual.onTicks} on, ${actual.offTicks} off`],
    ['error', '', `${formatSigned(actual.errorCents, 1)} cents, ${formatSigned(actual.errorPercent, 3)} %`],
    ['one tick away', '', `${neighbour(actual.nextLowerHz)} below, ${neighbour(actual.nextHigherHz)} above`],
  );
  if (channel.pair) rows.push(['H − L', '', formatMeasuredHertz(loadFrequency(channel, actual.frequencyHz))]);
  const load = reportOfLoad(channel, step);
  if (load)
    rows.push(...load.figures.map(([name, value]) => [name, '', value]), [
      'load',
      channel.load!.type,
      load.note,
    ]);
  const registers = registersOf(channel, step.ticks).map(({ name, value, meaning }) => [
    name,
    formatWord(value),
    meaning,
  ]);
  return table('lll', registers.length > 0 ? [...rows, [], ...registers] : rows);
}

function stepLines({ channel, steps }: PwmRun): string[] {
  const heading = ['step', 'note', 'start', 'asked', 'duty', 'pin gives', 'duty', 'on', 'off', 'cents'];
  return shortTable('rlrrrrrrrr', heading, steps, (step, index) => {
    const { asked, actual } = readout(channel, step);
    const given = actual && [
      formatMeasuredHertz(actual.frequencyHz),
      formatPercent(actual.duty),
      String(actual.onTicks),
      String(actual.offTicks),
      formatSigned(actual.errorCents, 1),
    ];
    const request = [formatHertz(asked.frequencyHz), formatPercent(asked.duty)];
    return [String(index + 1), step.label, formatTime(step.start), ...request, ...(given ?? [OUT_OF_RANGE])];
  });
}

// Spelled out key by key, so that a change to the core's own types cannot change the report.
const figuresData = ({ frequencyHz, periodSeconds, duty }: Readout['asked']) => ({
  frequencyHz,
  periodSeconds,
  dutyPercent: Number((duty * 100).toPrecision(15)),
});

function stepData(channel: Channel, step: StepResult) {
  const { asked, actual } = readout(channel, step);
  return {
    label: step.label,
    startSeconds: toSeconds(step.start),
    durationSeconds: toSeconds(step.end - step.start),
    asked: figuresData(asked),
    actual: actual
      ? {
          ...figuresData(actual),
          onTicks: actual.onTicks,
          offTicks: actual.offTicks,
          errorCents: actual.errorCents,
          errorPercent: actual.errorPercent,
          nextLowerHz: actual.nextLowerHz,
          nextHigherHz: actual.nextHigherHz,
        }
      : null,
    load: reportOfLoad(channel, step)?.data ?? null,
    registers: Object.fromEntries(registersOf(channel, step.ticks).map(({ name, value }) => [name, value])),
  };
}

function pairData(channel: Channel) {
  const { pair } = channel;
  if (!pair) return {};
  const { asked, given } = deadTimes(channel, pair);
  return { mode: pair.mode, deadTime: { askedSeconds: asked, actualSeconds: given, ticks: pair.dead } };
}

export const pwm: Kind<PwmProject, PwmRun> = {
  hasChannel: () => true,
  override,

  lines: ({ name }, run) => [
    `${name}: ${plural(run.steps.length, 'step')}, ${formatTime(run.trace.end)}`,
    channelLine(run.channel),
    ...pairLines(run.channel),
    '',
    ...(run.steps.length === 1 ? toneLines(run.channel, run.steps[0]!) : stepLines(run)),
  ],

  data: ({ channel, steps }) => ({
    channel: {
      chip: channel.chip.id,
      clockHz: toNumber(channel.clock),
      tickSeconds: 1 / toNumber(channel.clock),
      rounding: channel.rounding.id,
      polarity: channel.polarity,
      ...pairData(channel),
      load: channel.load?.type ?? 'none',
    },
    steps: steps.map((step) => stepData(channel, step)),
  }),
};
