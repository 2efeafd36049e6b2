// Raspberry Pi up to the Pi 4: two channels on one clock, each with a 32-bit range and data in mark-space mode.
import { ok } from '../problem';
import { div, mul, round } from '../ratio';
import type { Chip, Setup, Ticks } from './chip';
import { down, figure, nearest } from './roundings';
import { linuxDriver, NS_PER_SECOND, stopped, written } from './software';

const MAX_RANGE = 2 ** 32 - 1;
const CLOCKS = [
  { name: '10 MHz', hertz: 10e6 },
  { name: '50 MHz', hertz: 50e6, range: [4e3, 375e6], noun: 'PWM clock' },
] as const;

// CTL has one such byte a channel.
const PWEN = 1 << 0;
const POLA = 1 << 4;
const MSEN = 1 << 7;

const encode = ({ on, off }: Ticks, { index, polarity }: Setup) => ({
  RNG: on + off,
  DAT: on,
  CTL: (PWEN | MSEN | (polarity === 'inversed' ? POLA : 0)) << (8 * index),
});

const decode: Chip['decode'] = (word, { index }) => {
  const [range, data, control] = [word('RNG'), word('DAT'), word('CTL') >>> (8 * index)];
  if (!(control & PWEN)) return stopped('CTL does not enable the channel', `Set bit ${8 * index}.`);
  if (!(control & MSEN))
    return stopped('Only mark-space mode is simulated', `Set bit ${8 * index + 7} of CTL.`);
  if (range < 2) return stopped('RNG is under 2, which makes no period', 'Raise it.');
  const on = Math.min(data, range);
  return ok({ on, off: range - on, polarity: control & POLA ? 'inversed' : 'normal' });
};

const linux = linuxDriver(
  'pwm-bcm2835: period and duty each go to the nearest tick.',
  (state, setup, show) => {
    const [range, data] = (['period', 'duty'] as const).map((key) => {
      const exact = div(mul(setup.clock, state[key]), NS_PER_SECOND);
      show?.(
        key === 'period' ? 'RNG' : 'DAT',
        `${state[key]} ns × ${figure(setup.clock)} Hz = ${figure(exact)} → ${round(exact)}`,
      );
      return Number(round(exact));
    }) as [number, number];
    return range > MAX_RANGE
      ? undefined
      : written(decode, encode({ on: data, off: range - data }, setup), setup);
  },
);

export const bcm2835: Chip = {
  id: 'bcm2835',
  name: 'Raspberry Pi',
  clocks: CLOCKS,
  defaultClock: CLOCKS[1],
  channels: ['PWM0 (GPIO 18)', 'PWM1 (GPIO 19)'],
  knownAs: ['pi', 'rpi', 'raspberry', 'raspberrypi', 'bcm2711'],
  roundings: [nearest, down, linux],
  maxTicks: MAX_RANGE,
  bounds: `The period holds at most ${MAX_RANGE} ticks`,
  limitations: [
    { kind: 'limit', text: 'The two channels share the clock, but each has its own period.' },
    { kind: 'limit', text: "Mainline's device trees set the clock to 10 MHz, and Raspberry Pi's to 50 MHz." },
    {
      kind: 'limit',
      text: 'Only mark-space mode, which Linux uses, is simulated. The Pi 5 has another controller.',
    },
    { kind: 'unknown', text: 'When new values take effect. Here they restart the period at once.' },
  ],
  fields: {
    RNG: { bits: 32, meaning: 'ticks in a period' },
    DAT: { bits: 32, meaning: 'ticks on; RNG or more is 100 %' },
    CTL: {
      bits: 32,
      meaning: 'a byte a channel. Bit 0: enable; 4: invert; 7: mark-space',
      isControl: true,
      isCommon: true,
    },
  },
  holds: ({ on, off, divider }) => !divider && on + off >= 2 && on + off <= MAX_RANGE,
  encode,
  decode,
  shared: (_, { clock }) => ({ unit: 'the clock', value: `${figure(clock)} Hz` }),
};
