// NXP PCA9685: sixteen channels on one prescaler and one 12-bit counter, each with a count to rise at and one to fall at.
import { ok } from '../problem';
import { div, mul, ratio, round } from '../ratio';
import { US } from '../trace/time';
import { numbered, type Chip, type Setup, type Ticks } from './chip';
import { counting, settingOf, ticksOf } from './counter';
import { figure } from './roundings';
import { linuxDriver, NS_PER_SECOND, stopped, written } from './software';

const COUNTS = 4096;
const CHANNELS = 16;
/** Bit 12 of ON and of OFF. */
const FULL = 4096;
const PRE_SCALE = { least: 3, greatest: 255 };
const WAKING = 500n * US;
// The internal oscillator is off by some per cent on real parts, and a clock pin takes up to 50 MHz.
const CLOCK = { name: '25 MHz', hertz: 25e6, range: [1e6, 50e6], noun: 'oscillator' } as const;

const { roundings, holds } = counting(() => ({
  dividers: { least: PRE_SCALE.least + 1, greatest: PRE_SCALE.greatest + 1 },
  counts: [COUNTS],
}));

const place = (ticks: Ticks, { staggered, index }: Setup) =>
  staggered ? { ...ticks, rise: (COUNTS / CHANNELS) * index } : ticks;

function encode(ticks: Ticks) {
  const { on, off, rise = 0 } = ticks;
  const [ON, OFF] = on === 0 ? [0, FULL] : off === 0 ? [FULL, 0] : [rise, (rise + on) % COUNTS];
  return { PRE_SCALE: settingOf(ticks).divider - 1, ON, OFF };
}

const decode: Chip['decode'] = (word) => {
  const [prescale, rise, fall] = [word('PRE_SCALE'), word('ON'), word('OFF')];
  if (prescale < PRE_SCALE.least) return stopped('PRE_SCALE is under 3', 'Give 3 to 255.');
  const on = fall & FULL ? 0 : rise & FULL ? COUNTS : (fall - rise + COUNTS) % COUNTS;
  return ok({ ...ticksOf(ratio(prescale + 1), COUNTS, on), rise: rise % COUNTS });
};

const linux = linuxDriver(
  'pwm-pca9685: the nearest prescaler, and the duty rounded up as a share of the period asked for.',
  ({ period, duty }, setup, show) => {
    const exact = div(mul(setup.clock, period), NS_PER_SECOND * BigInt(COUNTS));
    const prescale = Number(round(exact)) - 1;
    const on = Number((BigInt(COUNTS) * duty + period - 1n) / period);
    show?.(
      'PRE_SCALE',
      `${period} ns × ${figure(setup.clock)} Hz ÷ 4096 = ${figure(exact)} → ${prescale + 1}, less 1`,
    );
    show?.('Counts on, rounded up', `4096 × ${duty} ÷ ${period} → ${on}`);
    if (prescale > PRE_SCALE.greatest) return undefined;
    return written(decode, encode(place(ticksOf(ratio(prescale + 1), COUNTS, on), setup)), setup);
  },
);

export const pca9685: Chip = {
  id: 'pca9685',
  name: 'PCA9685',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  channels: numbered(CHANNELS, (index) => `LED${index}`),
  roundings: [...roundings, linux],
  maxTicks: COUNTS,
  bounds: 'A period is 4096 counts of 4 to 256 clocks',
  cannotInvert: true,
  hasDivider: true,
  limitations: [
    { kind: 'limit', text: 'All sixteen channels share one prescaler, and so one frequency.' },
    { kind: 'limit', text: 'One output cannot be inverted by itself, and the Linux driver refuses to.' },
    { kind: 'limit', text: 'A new duty waits for the end of the period.' },
    {
      kind: 'limit',
      text: 'With usage_power, channel n rises at count 256 n, which spreads the load on the supply.',
    },
    {
      kind: 'assumption',
      text: 'A new frequency needs the chip asleep. Here the output rests for 500 µs, which is what Linux allows for waking.',
    },
    {
      kind: 'assumption',
      text: 'A pulse that runs over the end of the period is there from the first period on.',
    },
  ],
  fields: {
    PRE_SCALE: { bits: 8, meaning: 'clocks in a count, less 1; at least 3' },
    ON: { bits: 13, meaning: 'the count at which the output rises; bit 12: always high' },
    OFF: { bits: 13, meaning: 'the count at which it falls; bit 12: always low, which wins' },
  },
  holds,
  place,
  encode,
  decode,
  shared: (ticks) => ({ unit: 'the prescaler', value: `PRE_SCALE ${encode(ticks).PRE_SCALE}` }),
  landing: (before, after) =>
    settingOf(before).divider === settingOf(after).divider ? 'period-end' : WAKING,
};
