// The one model of a PWM channel: every workspace asks it for a frequency and a duty, and gets ticks.
import { CHIPS } from '../chips';
import type { Chip, ClockSource, Request, Rounding, Setup, Ticks } from '../chips/chip';
import { readLoad, type Load } from '../loads/load';
import { fail, listOf, ok, quote, type Fault, type Path, type Result } from '../problem';
import { compare, div, ratio, round, mul, toNumber, type Ratio } from '../ratio';
import type { Reader } from '../reader';
import { steady } from '../trace/pattern';
import { SECOND } from '../trace/time';
import { formatHertz, formatPercent } from '../units/format';
import { readFrequency, readTime } from '../units/values';
import { deadTicks, idleLevel, pairWaveforms, type Outputs, type Pair } from './outputs';
import type { ChannelSettings } from './schema';
import { pinWaveform } from './waveform';

export interface Channel extends Setup {
  readonly chip: Chip;
  /** One clock, in picoseconds. */
  readonly tick: Ratio;
  readonly rounding: Rounding;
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

export function findChip(id: string): Result<Chip> {
  const found = byId(CHIPS, id, 'a known chip');
  if (found.ok) return found;
  // The last word tells: a Raspberry Pi Pico is a Pico.
  const word =
    id
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.at(-1) ?? '';
  const meant = CHIPS.find(({ knownAs }) => knownAs?.includes(word));
  return meant ? fail({ ...found.fault, remedy: `Use ${meant.id}, which is the ${meant.name}.` }) : found;
}

/** The source that has this rate, else one that can be given it. */
export function findSource(chip: Chip, clock: Ratio): Result<ClockSource> {
  const hertz = toNumber(clock);
  const source =
    chip.clocks.find((candidate) => compare(clock, candidate.hertz) === 0) ??
    chip.clocks.find(({ range }) => range && hertz >= range[0] && hertz <= range[1]);
  if (source) return ok(source);
  const offered = chip.clocks.map(({ name, range, noun }) =>
    range
      ? `a${noun === 'oscillator' ? 'n' : ''} ${noun} of ${formatHertz(range[0])} to ${formatHertz(range[1])} (usually ${name})`
      : name,
  );
  return fail({
    message: `The ${chip.name} has no ${formatHertz(hertz)} clock`,
    remedy: `Use ${listOf(offered)}.`,
  });
}

const chipsThat = (test: (chip: Chip) => unknown) => listOf(CHIPS.filter(test).map(({ name }) => name));

/** The settings that only some chips have. */
function readFeatures(reader: Reader, chip: Chip, rounding: Rounding, settings: ChannelSettings, path: Path) {
  const { channel: index = 0, resolution } = settings;
  const centred = settings.align === 'centre';
  const bits =
    resolution === undefined ? undefined : Number(/^\s*(\d+)\s*(?:-?bits?)?\s*$/i.exec(resolution)?.[1]);
  const problems = reader.problems.length;
  const refuse = (key: string, message: string, remedy: string, errno?: string) =>
    reader.report('error', [...path, key], { message, remedy, ...(errno && { errno }) });
  if (chip.channels[index] === undefined)
    refuse(
      'channel',
      `The ${chip.name} has no channel ${index}`,
      `Give 0 to ${chip.channels.length - 1}.${chip.numbering ? ` ${chip.numbering}` : ''}`,
    );
  if (centred && !chip.canCentre)
    refuse(
      'align',
      `The ${chip.name} cannot count centre-aligned`,
      `Align to the edge, or use the ${chipsThat((other) => other.canCentre)}.`,
    );
  else if (centred && rounding.ownAlignment)
    refuse(
      'align',
      `${rounding.name} gives no choice of alignment`,
      'Align to the edge, or use nearest rounding.',
    );
  if (bits !== undefined && !chip.maxBits)
    refuse(
      'resolution',
      `The resolution of the ${chip.name} cannot be set`,
      `Leave it out, or use the ${chipsThat((other) => other.maxBits)}.`,
    );
  else if (bits !== undefined && !(bits >= 1 && bits <= chip.maxBits!))
    refuse(
      'resolution',
      `${quote(resolution!)} is no resolution of the ${chip.name}`,
      `Give 1 to ${chip.maxBits} bits.`,
      'ESP_ERR_INVALID_ARG',
    );
  if (chip.cannotInvert && settings.polarity === 'inversed')
    refuse(
      'polarity',
      `The ${chip.name} cannot invert one output`,
      'Keep it normal, and ask for 100 % less the duty.',
      'EINVAL',
    );
  return reader.problems.length === problems ? { index, centred, bits } : undefined;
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
  const features = rounding && readFeatures(reader, chip, rounding, settings, path);
  if (!source || !features) return undefined;
  const doubt = chip.checkClock?.(toNumber(clock));
  if (doubt) reader.report('warning', [...path, 'clock'], doubt);
  const tick = div(SECOND, clock);
  const channel = { chip, source, clock, tick, rounding, polarity, load, ...features };
  if (!mode) return channel;
  const own = (rounding.deadClocks ?? chip.deadClocks)?.(deadTime, clock);
  const dead = own ? reader.take(own, [...path, 'deadTime']) : { clocks: deadTicks(deadTime, tick) };
  if (dead?.doubt) reader.report('warning', [...path, 'deadTime'], dead.doubt);
  return dead && { ...channel, dead: dead.clocks, pair: { mode, deadTime, dead: dead.clocks } };
}

export const onClock = (
  channel: Pick<Channel, 'chip' | 'rounding' | 'polarity'> & Partial<Channel>,
  source: ClockSource,
): Channel => ({
  index: 0,
  centred: false,
  ...channel,
  source,
  clock: ratio(Math.round(source.hertz)),
  tick: ratio(SECOND, Math.round(source.hertz)),
});

/** The counts for a request, if the chip can hold them. */
export function reach(channel: Channel, request: Request): Ticks | undefined {
  const { chip, rounding } = channel;
  const ticks = rounding.ticks(request, channel);
  if (!ticks || ticks.words) return ticks;
  return chip.holds(ticks, channel) ? (chip.place?.(ticks, channel) ?? ticks) : undefined;
}

/** Counts that were given directly, if the chip can hold them. */
export function checkTicks(channel: Channel, ticks: Ticks): Result<Ticks> {
  const { chip, centred } = channel;
  if (chip.holds(ticks, channel)) return ok(chip.place?.(ticks, channel) ?? ticks);
  const tooShort = ticks.on + ticks.off < 2;
  const slower = chip.clocks.some((source) => source.hertz < toNumber(channel.clock));
  const divided = ticks.divider ? ` with a divider of ${toNumber(ticks.divider)}` : '';
  const { hasDivider } = chip;
  return fail({
    message: `${ticks.on} ticks on and ${ticks.off} off${divided} ${tooShort ? 'make no period' : 'do not fit the registers'}`,
    why: hasDivider
      ? `${chip.bounds}.${centred ? ' Centre-aligned, both counts are even.' : ''}`
      : `Each count is 0 to ${chip.maxTicks}, and together they are at least 2.${divided && ' There is no divider.'}`,
    remedy: tooShort
      ? 'Raise a count.'
      : hasDivider || divided
        ? 'Change the counts or the divider, or ask for a frequency.'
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

/** One clock of these counts, in picoseconds. */
const clockOf = (channel: Pick<Channel, 'tick'>, { clock }: Ticks) =>
  clock ? div(SECOND, clock) : channel.tick;

/** One of their ticks, in picoseconds; with a fractional divider, the mean. */
export const tickOf = (channel: Pick<Channel, 'tick'>, ticks: Ticks | undefined) =>
  ticks ? mul(clockOf(channel, ticks), ticks.divider ?? 1) : channel.tick;

export const frequencyOf = (channel: Channel, { on, off, divider, clock = channel.clock }: Ticks) =>
  div(clock, divider ? mul(divider, on + off) : on + off);

/** What each output does with these counts; without any, it idles. */
export function outputsOf(channel: Channel, ticks: Ticks | undefined): Outputs {
  const { pair } = channel;
  const polarity = ticks?.polarity ?? channel.polarity;
  const idle = idleLevel(polarity);
  if (!ticks) return pair ? [steady(idle), steady(idle)] : [steady(idle)];
  const clock = clockOf(channel, ticks);
  if (!pair) return [pinWaveform(clock, idle, ticks)];
  return pairWaveforms(
    clock,
    polarity,
    ticks,
    pair.mode,
    ticks.clock ? deadTicks(pair.deadTime, clock) : pair.dead,
  );
}

/** What a chip without ticks would do. */
export function askedOutputs(channel: Channel, { frequency, duty }: Request): Outputs {
  const { pair, polarity, centred } = channel;
  const period = div(SECOND, frequency);
  // A duty with very many digits is cut to parts of at least a picosecond, which a double can count.
  const finest = BigInt(Math.min(1e15, Math.floor(toNumber(period))));
  // So is a period with a dead time in it.
  const whole = centred ? 2n * duty.den : duty.den;
  const parts = whole >= finest ? finest : pair?.deadTime ? finest - (finest % whole) : whole;
  const on = Number(round(mul(duty, parts)));
  const off = Number(parts) - on;
  const [tick, ticks] = [div(period, parts), { on, off, rise: centred ? off + Math.ceil(on / 2) : 0 }];
  if (!pair) return [pinWaveform(tick, idleLevel(polarity), ticks)];
  return pairWaveforms(tick, polarity, ticks, pair.mode, deadTicks(pair.deadTime, tick));
}
