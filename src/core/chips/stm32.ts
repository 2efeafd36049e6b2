// An STM32 16-bit timer: four channels share PSC and ARR, and each has a CCR.
import { fail, ok } from '../problem';
import { div, floor, mul, ratio, toNumber, type Ratio } from '../ratio';
import { NS, SECOND } from '../trace/time';
import { formatSeconds } from '../units/format';
import {
  numbered,
  type Chip,
  type DeadClocks,
  type Rounding,
  type Setup,
  type Ticks,
  type Words,
} from './chip';
import { counting, settingOf, ticksOf } from './counter';
import { figure } from './roundings';
import { linuxDriver, NS_PER_SECOND, stopped, written } from './software';

const SIZE = 2 ** 16;
const CLOCK = { name: '72 MHz', hertz: 72e6, range: [1e5, 550e6], noun: 'timer clock' } as const;

// CCER has one such nibble a channel.
const CCE = 1 << 0;
const CCP = 1 << 1;
const CCNE = 1 << 2;
const CCNP = 1 << 3;

const { roundings, holds } = counting(({ centred }, isFull) => ({
  dividers: { least: 1, greatest: SIZE },
  counts: { least: 2, greatest: centred || isFull ? SIZE - 1 : SIZE },
}));

/** The four ranges of DTG: its first value, and the clocks of that value and of a step. */
const DEAD_RANGES = [
  { first: 0, clocks: 0, step: 1 },
  { first: 128, clocks: 128, step: 2 },
  { first: 192, clocks: 256, step: 8 },
  { first: 224, clocks: 512, step: 16 },
] as const;
const MAX_DEAD = 1008;

function deadOf(dtg: number): number {
  const { first, clocks, step } = DEAD_RANGES.findLast((range) => dtg >= range.first)!;
  return clocks + (dtg - first) * step;
}

/** The DTG of the longest dead time that is not above `dead`. */
function dtgOf(dead: number): number {
  const { first, clocks, step } = DEAD_RANGES.findLast((range) => dead >= range.clocks)!;
  return first + Math.floor((dead - clocks) / step);
}

const longestDead = (clock: Ratio) => formatSeconds(MAX_DEAD / toNumber(clock));

const deadClocks: DeadClocks = (deadTime, clock) => {
  const least = -Number(floor(div(mul(clock, -deadTime), SECOND)));
  if (least <= MAX_DEAD) return ok({ clocks: deadOf(dtgOf(least) + (deadOf(dtgOf(least)) < least ? 1 : 0)) });
  return fail({
    message: 'The dead time is too long for this timer',
    why: `DTG holds at most ${MAX_DEAD} clocks.`,
    remedy: `Give at most ${longestDead(clock)}, or use a slower timer clock.`,
  });
};

const stDeadClocks: DeadClocks = (deadTime, clock) => {
  const units = Number(((deadTime / NS) * NS) / floor(div(SECOND, clock)));
  if (units < 1024) return ok({ clocks: deadOf(dtgOf(units)) });
  const doubt = {
    message: "ST's macro gives no dead time at all for this one",
    why: 'It returns 0 for 1024 clocks or more, and both switches of a bridge could then conduct at once.',
    remedy: `Give at most ${longestDead(clock)}, or use a slower timer clock.`,
  };
  return ok({ clocks: 0, doubt });
};

function encode(ticks: Ticks, { index, polarity, dead }: Setup): Words {
  const { divider, counts, level } = settingOf(ticks);
  const [inverted, isPair] = [polarity === 'inversed', dead !== undefined];
  return {
    PSC: divider - 1,
    ARR: ticks.centred ? counts : counts - 1,
    CCR: level,
    CCER: (CCE | (inverted ? CCP : 0) | (isPair ? CCNE | (inverted ? CCNP : 0) : 0)) << (4 * index),
    ...(ticks.centred && { CMS: 1 }),
    ...(dead !== undefined && { DTG: dtgOf(dead) }),
  };
}

const decode: Chip['decode'] = (word, { index }) => {
  const [divider, top, compare] = [ratio(word('PSC') + 1), word('ARR'), word('CCR')];
  const [enables, centred] = [word('CCER') >>> (4 * index), word('CMS') !== 0];
  if (!(enables & CCE)) return stopped('CCER does not enable the channel', `Set bit ${4 * index}.`);
  const polarity = enables & CCP ? 'inversed' : 'normal';
  if (top > 0) return ok({ ...ticksOf(divider, centred ? top : top + 1, compare, centred), polarity });
  const doubt = {
    message: 'ARR is 0, which stops the counter',
    remedy: 'Lengthen the period to two counts or more.',
  };
  return ok({ ...ticksOf(divider, 1, compare), polarity, doubt });
};

const linux = linuxDriver(
  'pwm-stm32: the least prescaler that keeps ARR under 65535, with period and duty rounded down.',
  ({ period, duty }, setup, show) => {
    const clocksIn = (ns: bigint) => div(mul(setup.clock, ns), NS_PER_SECOND);
    const clocks = clocksIn(period);
    const divider = floor(div(clocks, SIZE)) + 1n;
    const [counts, level] = [clocks, clocksIn(duty)].map((exact) => Number(floor(div(exact, divider))));
    show?.('PSC', `${figure(clocks)} clocks ÷ 65536 → ${divider - 1n}`);
    show?.('ARR', `${figure(clocks)} ÷ ${divider} → ${counts}, less 1`);
    show?.('CCR', `${figure(clocksIn(duty))} ÷ ${divider} → ${level}`);
    if (!counts || divider > SIZE) return undefined;
    return written(decode, encode(ticksOf(ratio(divider), counts, level!), setup), setup);
  },
);

const stLibrary: Rounding = {
  ...roundings[0]!,
  id: 'st-ll',
  name: "Nearest, with ST's dead time",
  summary:
    "As nearest, but the dead time comes from the macro of ST's low-layer library, which rounds it down.",
  deadClocks: stDeadClocks,
};

export const stm32: Chip = {
  id: 'stm32',
  name: 'STM32',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  channels: numbered(4, (index) => `CH${index + 1}`),
  roundings: [...roundings, linux, stLibrary],
  maxTicks: 2 * SIZE,
  bounds: 'The prescaler and the counter have 16 bits each',
  canCentre: true,
  hasDivider: true,
  limitations: [
    { kind: 'limit', text: 'The four channels share PSC and ARR, and so one frequency.' },
    {
      kind: 'limit',
      text: 'A period is ARR + 1 counts, or 2 × ARR when centre-aligned. ARR = 0 stops the counter.',
    },
    { kind: 'limit', text: 'A duty of 100 % needs CCR above ARR, so ARR is then at most 65534.' },
    {
      kind: 'limit',
      text: 'A dead time is at most 1008 clocks, in steps of 1 to 16. Only the advanced timers have one.',
    },
    {
      kind: 'assumption',
      text: 'Preload is on, as Linux sets it, so new values wait for the end of the period; centre-aligned, for count 0.',
    },
    {
      kind: 'assumption',
      text: 'The dead time counts undivided clocks (CKD = 0). Push-pull is no mode of this timer.',
    },
  ],
  fields: {
    PSC: { bits: 16, meaning: 'clocks in a count, less 1' },
    ARR: { bits: 16, meaning: 'the highest count' },
    CCR: { bits: 16, meaning: 'the output is active while the count is under this' },
    CCER: {
      bits: 16,
      meaning: 'a nibble a channel. Bit 0: enable; 1: invert; 2 and 3: the same for its second output',
      isControl: true,
      isCommon: true,
    },
    CMS: { bits: 2, meaning: 'bits 5-6 of CR1: any but 0 counts up and down', isControl: true },
    DTG: {
      bits: 8,
      meaning: (_, { dead }) => `bits 0-7 of BDTR: a dead time of ${dead} clocks`,
      isControl: true,
    },
  },
  holds,
  encode,
  decode,
  shared(ticks, setup) {
    const { PSC, ARR } = encode(ticks, setup);
    return { unit: 'the timer', value: `PSC ${PSC}, ARR ${ARR}${ticks.centred ? ', centre-aligned' : ''}` };
  },
  landing: () => 'period-end',
  deadClocks,
};
