import { compare, toNumber } from '../../core/ratio';
import { loadReport } from '../../core/loads/figures';
import { outputsOf, tickOf, type Channel } from '../../core/pwm/channel';
import { deadTimes, loadFrequency, readout, type Readout } from '../../core/pwm/readout';
import { formatWord, registersOf } from '../../core/pwm/registers';
import { channelsOf } from '../../core/pwm/channels-of';
import type { PwmProject } from '../../core/pwm/schema';
import { nameOf } from '../../core/pwm/sharing';
import type { ChannelRun, PwmRun, StepResult } from '../../core/pwm/simulate';
import { toSeconds } from '../../core/trace/time';
import type { Performance } from '../../core/tune/performance';
import { formatHertz, formatMeasuredHertz, formatPercent, formatSeconds } from '../../core/units/format';
import { formatSigned, formatTime, plural } from '../../core/units/format';
import { override, type Overrides } from '../overrides';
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

function channelLine(channel: Channel, isNamed: boolean): string {
  const { chip, clock, rounding, polarity, centred, bits } = channel;
  const hertz = toNumber(clock);
  const tick = formatSeconds(1 / hertz);
  return [
    `${chip.name}${isNamed || channel.index > 0 ? ` ${nameOf(channel)}` : ''}`,
    `${formatHertz(hertz)} clock (${chip.hasDivider ? '' : 'tick '}${tick})`,
    `${rounding.id} rounding`,
    `${polarity} polarity`,
    ...(centred ? ['centre-aligned'] : []),
    ...(bits ? [`${bits} bits`] : []),
  ].join(', ');
}

function performanceLines({ transpose, speed, bpm, gap }: Performance): string[] {
  const parts = [
    transpose !== 0 && `transposed by ${formatSigned(transpose, 0)}`,
    bpm
      ? `${Number(toNumber(bpm).toFixed(2))} bpm`
      : speed.num !== speed.den && `${formatPercent(toNumber(speed), 1)} tempo`,
    gap !== 0n && `gaps of ${typeof gap === 'bigint' ? formatTime(gap) : formatPercent(toNumber(gap), 1)}`,
  ].filter(Boolean);
  return parts.length > 0 ? [parts.join(', ')] : [];
}

function reportOfLoad(channel: Channel, { ticks }: StepResult) {
  const [pin, low] = outputsOf(channel, ticks);
  return channel.load && loadReport(channel.load, pin, toNumber(tickOf(channel, ticks)) / 1e12, low);
}

/** Software or registers may select a clock other than the channel's. */
const otherClock = (channel: Channel, { ticks }: StepResult) =>
  ticks?.clock && compare(ticks.clock, channel.clock) !== 0 ? formatHertz(toNumber(ticks.clock)) : undefined;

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
    [
      'ticks',
      '',
      `${actual.onTicks} on, ${actual.offTicks} off${actual.divider === 1 ? '' : `, of ${actual.divider} clocks each`}`,
    ],
    ['error', '', `${formatSigned(actual.errorCents, 1)} cents, ${formatSigned(actual.errorPercent, 3)} %`],
  );
  const clock = otherClock(channel, step);
  if (clock) rows.push(['clock', formatHertz(toNumber(channel.clock)), clock]);
  if (actual.nextLowerHz ?? actual.nextHigherHz)
    rows.push([
      'one tick away',
      '',
      `${neighbour(actual.nextLowerHz)} below, ${neighbour(actual.nextHigherHz)} above`,
    ]);
  if (channel.pair) rows.push(['H − L', '', formatMeasuredHertz(loadFrequency(channel, actual.frequencyHz))]);
  const load = reportOfLoad(channel, step);
  if (load)
    rows.push(...load.figures.map(([name, value]) => [name, '', value]), [
      'load',
      channel.load!.type,
      load.note,
    ]);
  const registers = registersOf(channel, step.ticks).map(({ name, value, bits, meaning }) => [
    name,
    `${formatWord(value, bits)}${bits < 32 ? ` (${value})` : ''}`,
    meaning,
  ]);
  return table('lll', registers.length > 0 ? [...rows, [], ...registers] : rows);
}

function stepLines({ channel, steps }: ChannelRun): string[] {
  const isDivided = steps.some(({ ticks }) => ticks?.divider);
  const hasClocks = steps.some((step) => otherClock(channel, step));
  const heading = [
    'step',
    'note',
    'start',
    'asked',
    'duty',
    'pin gives',
    'duty',
    'on',
    'off',
    ...(isDivided ? ['divider'] : []),
    ...(hasClocks ? ['clock'] : []),
    'cents',
  ];
  return shortTable('rlrrrrrrrrrr', heading, steps, (step, index) => {
    const { asked, actual } = readout(channel, step);
    const isRest = asked.duty === 0;
    const given = actual && [
      isRest ? 'no pulses' : formatMeasuredHertz(actual.frequencyHz),
      formatPercent(actual.duty),
      String(actual.onTicks),
      String(actual.offTicks),
      ...(isDivided ? [String(actual.divider)] : []),
      ...(hasClocks ? [otherClock(channel, step) ?? formatHertz(toNumber(channel.clock))] : []),
      isRest ? '' : formatSigned(actual.errorCents, 1),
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
    gapSeconds: toSeconds(step.end - step.release),
    asked: figuresData(asked),
    actual: actual
      ? {
          ...figuresData(actual),
          onTicks: actual.onTicks,
          offTicks: actual.offTicks,
          divider: actual.divider,
          startSeconds: toSeconds(step.origin),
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

const channelData = ({ channel, steps }: ChannelRun) => ({
  channel: {
    chip: channel.chip.id,
    number: channel.index,
    clockHz: toNumber(channel.clock),
    tickSeconds: 1 / toNumber(channel.clock),
    rounding: channel.rounding.id,
    polarity: channel.polarity,
    align: channel.centred ? 'centre' : 'edge',
    ...pairData(channel),
    load: channel.load?.type ?? 'none',
  },
  steps: steps.map((step) => stepData(channel, step)),
});

function overrideAll(project: PwmProject, overrides: Overrides): PwmProject {
  const { channel } = overrides;
  const first = { ...override(project, overrides), ...(channel !== undefined && { channel }) };
  if (!project.moreChannels) return first;
  const moreChannels = channelsOf(project)
    .slice(1)
    .map(({ settings }, index) => {
      const { clock, rounding, align, resolution, load } = override(settings, overrides);
      return {
        ...project.moreChannels![index]!,
        clock: clock === first.clock ? undefined : clock,
        rounding: rounding === first.rounding ? undefined : rounding,
        align,
        resolution,
        load,
      };
    });
  return { ...first, moreChannels };
}

export const pwm: Kind<PwmProject, PwmRun> = {
  hasChannel: () => true,
  override: overrideAll,

  lines: ({ name }, { channels, trace, performance }) => [
    `${name}: ${plural(channels.flatMap(({ steps }) => steps).length, 'step')}, ${formatTime(trace.end)}`,
    ...performanceLines(performance),
    ...channels.flatMap((own, index) => [
      ...(index > 0 ? [''] : []),
      channelLine(own.channel, channels.length > 1),
      ...pairLines(own.channel),
      '',
      ...(own.steps.length === 1 ? toneLines(own.channel, own.steps[0]!) : stepLines(own)),
    ]),
  ],

  data: (run) => ({ ...channelData(run), moreChannels: run.channels.slice(1).map(channelData) }),
};
