// The one model of a PWM channel: every workspace asks it for a frequency and a duty, and gets ticks.
import { CHIPS } from '../chips';
import type { Chip, ClockSource, Polarity, Request, Rounding, Ticks } from '../chips/chip';
import { readLoad, type Load } from '../loads/load';
import { fail, listOf, ok, quote, type Fault, type Path, type Result } from '../problem';
import { compare, div, ratio, round, mul, toNumber, type Ratio } from '../ratio';
import type { Reader } from '../reader';
import { flip, repeating, steady, type Level, type Waveform } from '../trace/pattern';
import { SECOND } from '../trace/time';
import { formatHertz, formatPercent } from '../units/format';
import { readFrequency, readTime } from '../units/values';
import { deadTicks, pairWaveforms, type Outputs, type Pair } from './outputs';
import type { ChannelSettings } from './schema';

export interface Channel {
  readonly chip: Chip;
  readonly source: ClockSource;
  /** In hertz. */
  readonly clock: Ratio;
  /** In picoseconds. */
  readonly tick: Ratio;
  readonly rounding: Rounding;
  readonly polarity: Polarity;
  readonly load?: Load;
  /** Of a channel with two outputs. */
  readonly pair?: Pair;
}

export function defaultSettings(chip: Chip = CHIPS[0]): ChannelSettings {
  return {
    chip: chip.id,
    clock: chip.defaultClock.name,
    rounding: chip.roundings[0]!.id,
    polarity: 'normal',
  };
}

function byId<T extends { id: string }>(choices: readonly T[], id: string, what: string): Result<T> {
  const found = choices.find((choice) => choice.id === id.trim().toLowerCase());
  if (found) return ok(found);
  return fail({
    message: `${quote(id)} is not ${what}`,
    remedy: `Use ${listOf(choices.map((choice) => choice.id))}.`,
  });
}

export const findChip = (id: string) => byId(CHIPS, id, 'a known chip');

/** The source that has this rate, else one that can be given it. */
export function findSource(chip: Chip, clock: Ratio): Result<ClockSource> {
  const hertz = toNumber(clock);
  const source =
    chip.clocks.find((candidate) => compare(clock, candidate.hertz) === 0) ??
    chip.clocks.find(({ range }) => range && hertz >= range[0] && hertz <= range[1]);
  if (source) return ok(source);
  const offered = chip.clocks.map(({ name, range }) =>
    range ? `a crystal of ${formatHertz(range[0])} to ${formatHertz(range[1])} (usually ${name})` : name,
  );
  return fail({
    message: `The ${chip.name} has no ${formatHertz(hertz)} clock`,
    remedy: `Use ${listOf(offered)}.`,
  });
}

export function readChannel(reader: Reader, settings: ChannelSettings, path: Path): Channel | undefined {
  const chip = reader.read(findChip, settings.chip, path, 'chip');
  const clock = reader.read(readFrequency, settings.clock, path, 'clock');
  const load = settings.load && readLoad(reader, settings.load, [...path, 'load']);
  const { mode, polarity } = settings;
  const deadTime = reader.read(readTime, settings.deadTime ?? '0', path, 'deadTime') ?? 0n;
  if (!mode && deadTime > 0n) {
    reader.report('error', [...path, 'deadTime'], {
      message: 'A dead time needs two outputs',
      remedy: 'Set the mode to complementary or push-pull, or leave the dead time out.',
    });
  }
  if (!chip || !clock) return undefined;
  const source = reader.take(findSource(chip, clock), [...path, 'clock']);
  const rounding = reader.take(byId(chip.roundings, settings.rounding, `a rounding of the ${chip.name}`), [
    ...path,
    'rounding',
  ]);
  if (!source || !rounding) return undefined;
  const doubt = chip.checkClock?.(toNumber(clock));
  if (doubt) reader.report('warning', [...path, 'clock'], doubt);
  const tick = div(SECOND, clock);
  const pair = mode && { mode, deadTime, dead: deadTicks(deadTime, tick) };
  return { chip, source, clock, tick, rounding, polarity, load, pair };
}

export const onClock = (
  channel: Pick<Channel, 'chip' | 'rounding' | 'polarity'>,
  source: ClockSource,
): Channel => ({
  ...channel,
  source,
  clock: ratio(Math.round(source.hertz)),
  tick: ratio(SECOND, Math.round(source.hertz)),
});

// A period needs one tick on and one off.
const fits = (chip: Chip, { on, off }: Ticks) => on + off >= 2 && Math.max(on, off) <= chip.maxTicks;

/** The counts for a request, if the chip can hold them. */
export function reach(channel: Channel, request: Request): Ticks | undefined {
  const ticks = channel.rounding.ticks(request, channel.clock);
  return ticks && fits(channel.chip, ticks) ? ticks : undefined;
}

/** The least and greatest frequency that can be asked for at a duty, to five digits and rounded inwards. */
export function reachableRange(channel: Channel, duty: Ratio): [number, number] {
  const works = (hertz: number) =>
    reach(channel, { frequency: ratio(BigInt(Math.round(hertz * 1e12)), 1e12), duty });
  // Found by asking the rounding itself, since each has its own limits.
  const limit = (outside: number) => {
    let inside = toNumber(channel.clock) / 1000;
    if (works(outside)) return outside;
    for (let halving = 0; halving < 60; halving++) {
      const middle = Math.sqrt(inside * outside);
      if (works(middle)) inside = middle;
      else outside = middle;
    }
    const shown = Number(inside.toPrecision(5));
    const lastDigit = 10 ** (Math.floor(Math.log10(inside)) - 4);
    return works(shown)
      ? shown
      : Number((shown + (shown < toNumber(channel.clock) / 1000 ? 1 : -1) * lastDigit).toPrecision(5));
  };
  return [limit(1e-6), limit(toNumber(channel.clock))];
}

/** Explains a request that `reach` has no counts for. */
export function outOfRange(
  channel: Channel,
  request: Request,
  range = reachableRange(channel, request.duty),
): Fault {
  const hertz = toNumber(request.frequency);
  const [least, greatest] = range;
  const others = channel.chip.clocks.filter(
    (source) => source !== channel.source && reach(onClock(channel, source), request),
  );
  const wholeHertz = hertz < 0.5 && !channel.rounding.ticks(request, channel.clock);
  const cause =
    hertz > greatest
      ? 'A period needs at least two ticks'
      : wholeHertz
        ? 'This rounding works in whole hertz'
        : `The on and off counts hold at most ${channel.chip.maxTicks} ticks each`;
  const roundings = channel.chip.roundings.filter((rounding) => reach({ ...channel, rounding }, request));
  const way =
    others.length > 0
      ? `Use the ${listOf(others.map((source) => source.name))} clock, or ask`
      : roundings.length > 0
        ? `Use ${listOf(roundings.map((rounding) => rounding.id))} rounding, or ask`
        : `No clock of this chip reaches it${hertz < least ? `; the slowest goes down to ${formatHertz(reachableRange(onClock(channel, channel.chip.clocks[0]!), request.duty)[0])}` : ''}. Ask`;
  const evenly = reach(channel, { ...request, duty: ratio(1, 2) })
    ? ' A duty nearer 50 % would also do.'
    : '';
  return {
    message: `${formatHertz(hertz)} is out of range on the ${formatHertz(toNumber(channel.clock))} clock`,
    why: `${cause}, so at ${formatPercent(toNumber(request.duty), 1)} duty it reaches ${formatHertz(least)} to ${formatHertz(greatest)}.`,
    remedy: `${way} for a frequency in that range.${evenly}`,
  };
}

/** Counts that were given directly, if the chip can hold them. */
export function checkTicks(channel: Channel, ticks: Ticks): Result<Ticks> {
  if (fits(channel.chip, ticks)) return ok(ticks);
  const tooShort = ticks.on + ticks.off < 2;
  const slower = channel.chip.clocks.some((source) => source.hertz < toNumber(channel.clock));
  return fail({
    message: `${ticks.on} ticks on and ${ticks.off} off ${tooShort ? 'make no period' : 'do not fit the registers'}`,
    why: `Each count is 0 to ${channel.chip.maxTicks}, and together they are at least 2.`,
    remedy: tooShort
      ? 'Raise a count.'
      : `Lower the count${slower ? ', and use a slower clock for a longer time' : ''}.`,
  });
}

/** A warning for a pulse, or a gap, that was asked for and rounded away. */
export function lostPulse({ duty }: Request, { on, off }: Ticks): Fault | undefined {
  const lostOn = on === 0 && duty.num > 0n;
  if (!lostOn && !(off === 0 && duty.num < duty.den)) return undefined;
  return {
    message: `The ${lostOn ? 'on' : 'off'} time rounds to 0 ticks, so the pin stays still`,
    why: `With ${on + off} ticks in a period, the duty moves in steps of ${formatPercent(1 / (on + off), 3)}.`,
    remedy: 'Move the duty towards 50 %, lower the frequency, or use a faster clock.',
  };
}

export const frequencyOf = ({ clock }: Channel, { on, off }: Ticks) => div(clock, on + off);

export const idleLevel = ({ polarity }: Channel): Level => (polarity === 'normal' ? 0 : 1);

function pulses(channel: Channel, tick: Ratio, { on, off }: Ticks): Waveform {
  const idle = idleLevel(channel);
  return repeating(tick, [
    [flip(idle), on],
    [idle, off],
  ]);
}

/** What the pin does with these counts; without any, it idles. */
export const pinWaveform = (channel: Channel, ticks: Ticks | undefined) =>
  ticks ? pulses(channel, channel.tick, ticks) : steady(idleLevel(channel));

/** What each output does with these counts. */
export function outputsOf(channel: Channel, ticks: Ticks | undefined): Outputs {
  const { tick, polarity, pair } = channel;
  return pair ? pairWaveforms(tick, polarity, ticks, pair.mode, pair.dead) : [pinWaveform(channel, ticks)];
}

/** What a chip without ticks would do. */
export function askedOutputs(channel: Channel, { frequency, duty }: Request): Outputs {
  const { pair } = channel;
  const period = div(SECOND, frequency);
  // A duty with very many digits is cut to parts of at least a picosecond, which a double can count.
  const finest = BigInt(Math.min(1e15, Math.floor(toNumber(period))));
  // So is a period with a dead time in it.
  const parts = duty.den >= finest ? finest : pair?.deadTime ? finest - (finest % duty.den) : duty.den;
  const on = Number(round(mul(duty, parts)));
  const [tick, ticks] = [div(period, parts), { on, off: Number(parts) - on }];
  if (!pair) return [pulses(channel, tick, ticks)];
  return pairWaveforms(tick, channel.polarity, ticks, pair.mode, deadTicks(pair.deadTime, tick));
}
