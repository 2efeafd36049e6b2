// The LEDC of the original ESP32, high-speed group: a 10.8 divider, and a counter of 1 to 20 bits.
import { ok, type Fault } from '../problem';
import { compare, div, mul, ratio, round, toNumber } from '../ratio';
import { formatHertz } from '../units/format';
import { numbered, type Chip, type Request, type Rounding, type Setup, type Show, type Ticks } from './chip';
import { counting, settingOf, ticksOf } from './counter';
import { stopped, wholeHertz, written } from './software';

const SCALE = 256;
const DIV_NUM = { least: 256, greatest: 2 ** 18 - 1 };
const MAX_BITS = 20;
/** In the order of TICK_SEL. */
const CLOCKS = [
  { name: '1 MHz', hertz: 1e6 },
  { name: '80 MHz', hertz: 80e6 },
] as const;

const { roundings, holds } = counting(({ bits }, isFull) => ({
  dividers: DIV_NUM,
  scale: SCALE,
  counts: bits ? [2 ** bits] : Array.from({ length: MAX_BITS - (isFull ? 1 : 0) }, (_, at) => 2 ** (at + 1)),
}));

const FULL_AT_20_BITS: Fault = {
  message: 'A duty of 100 % must be avoided at 20 bits',
  why: 'The counter overflows there on the real chip; the steady level shown may not come.',
  remedy: 'Use 19 bits, or one count less.',
};

const place = (ticks: Ticks) => (ticks.on === 2 ** MAX_BITS ? { ...ticks, doubt: FULL_AT_20_BITS } : ticks);

const tickSelect = ({ clock }: Ticks, setup: Setup) =>
  compare(clock ?? setup.clock, CLOCKS[0].hertz) === 0 ? 0 : 1;

function encode(ticks: Ticks, setup: Setup) {
  const { divider, counts, level } = settingOf(ticks, SCALE);
  return {
    DIV_NUM: divider,
    DUTY_RES: Math.log2(counts),
    TICK_SEL: tickSelect(ticks, setup),
    HPOINT: ticks.rise ?? 0,
    DUTY: level,
  };
}

const decode: Chip['decode'] = (word) => {
  const [divider, bits, duty, rise] = [word('DIV_NUM'), word('DUTY_RES'), word('DUTY'), word('HPOINT')];
  if (divider < DIV_NUM.least) return stopped('DIV_NUM is under 256, a divider of 1', 'Raise it.');
  if (bits < 1 || bits > MAX_BITS) return stopped(`DUTY_RES is ${bits}`, 'Give 1 to 20 bits.');
  if (rise >= 2 ** bits) return stopped('The counter never reaches HPOINT', `Keep it under ${2 ** bits}.`);
  const clock = ratio(CLOCKS[word('TICK_SEL')]!.hertz);
  return ok(place({ ...ticksOf(ratio(divider, SCALE), 2 ** bits, duty), rise, clock }));
};

/** `ledc_timer_config` on one clock. Without a resolution, the finest that the clock allows. */
function timerConfig(request: Request, setup: Setup, select: number, show?: Show): Ticks | undefined {
  const hertz = wholeHertz(request, show);
  const clock = BigInt(CLOCKS[select]!.hertz);
  const bits = setup.bits ?? Math.min(MAX_BITS, Math.floor(Math.log2(Number(clock) / Number(hertz))));
  if (hertz === 0n || bits < 1) return undefined;
  const steps = hertz << BigInt(bits);
  const wrapped = BigInt.asUintN(32, steps);
  const divider = wrapped === 0n ? 0 : Number(round(ratio(clock * BigInt(SCALE), wrapped)));
  show?.(
    `DIV_NUM on the ${CLOCKS[select]!.name} clock`,
    `${clock} × 256 ÷ (${hertz} × 2^${bits}${wrapped === steps ? '' : `, which wraps to ${wrapped}`}) → ${divider}`,
  );
  if (divider > DIV_NUM.greatest) return undefined;
  const level = Number(round(mul(request.duty, 2 ** bits)));
  const words = { DIV_NUM: divider, DUTY_RES: bits, TICK_SEL: select, HPOINT: 0, DUTY: level };
  if (wrapped === steps || divider === 0) return written(decode, words, setup);
  return written(decode, words, setup, {
    message: `ESP-IDF accepts ${hertz} Hz at ${bits} bits, and gives ${formatHertz(toNumber(div(clock * BigInt(SCALE), divider * 2 ** bits)))}`,
    why: 'The request is impossible, but frequency × 2^bits overflows 32 bits, so the check passes.',
    remedy: 'Lower the resolution.',
    isMisfire: true,
  });
}

const espIdf: Rounding = {
  id: 'esp-idf',
  name: 'ESP-IDF',
  summary: 'ledc_timer_config: whole hertz, and the nearest divider for the resolution.',
  ticks: (request, setup, show) => timerConfig(request, setup, tickSelect({ on: 0, off: 0 }, setup), show),
  refusal: (request) => (wholeHertz(request) === 0n ? 'ESP_ERR_INVALID_ARG' : 'ESP_FAIL'),
};

const espIdfAuto: Rounding = {
  ...espIdf,
  id: 'esp-idf-auto',
  name: 'ESP-IDF, LEDC_AUTO_CLK',
  summary: 'ledc_timer_config picks the clock: 1 MHz if the divider fits, else 80 MHz.',
  ticks: (request, setup, show) =>
    timerConfig(request, setup, 0, show) ?? timerConfig(request, setup, 1, show),
};

export const esp32Ledc: Chip = {
  id: 'esp32-ledc',
  name: 'ESP32 LEDC',
  clocks: CLOCKS,
  defaultClock: CLOCKS[1],
  hasClockPerGroup: true,
  channels: numbered(8, (index) => `channel ${index} (timer ${index >> 1})`),
  knownAs: ['esp32', 'ledc'],
  roundings: [...roundings, espIdf, espIdfAuto],
  maxTicks: 2 ** MAX_BITS,
  bounds: 'A period is 2^bits counts of 1 to 1024 clocks',
  maxBits: MAX_BITS,
  hasDivider: true,
  limitations: [
    {
      kind: 'limit',
      text: 'Frequency × 2^bits cannot exceed the clock, so a higher frequency leaves fewer bits of duty.',
    },
    { kind: 'limit', text: 'The channels of one timer share its frequency and resolution.' },
    {
      kind: 'limit',
      text: 'New values wait for the end of the period. A duty of 100 % must be avoided at 20 bits.',
    },
    {
      kind: 'assumption',
      text: 'Channels 2n and 2n + 1 use timer n. The chip lets any channel take any of the four.',
    },
    {
      kind: 'assumption',
      text: "Only the original ESP32's high-speed group is simulated. Inversion is done in the GPIO matrix.",
    },
    {
      kind: 'unknown',
      text: 'The order in which a fractional divider mixes long and short counts. Here they are spread evenly.',
    },
  ],
  fields: {
    DIV_NUM: { bits: 18, meaning: 'clocks in a count, in 256ths' },
    DUTY_RES: { bits: 5, meaning: 'a period is 2 to this power counts' },
    TICK_SEL: { bits: 1, meaning: '1: APB, 80 MHz; 0: REF_TICK, 1 MHz', isControl: true },
    HPOINT: { bits: 20, meaning: 'the count at which the output rises', isControl: true },
    DUTY: { bits: 21, meaning: 'counts on; the register holds it 4 bits to the left' },
  },
  holds,
  place,
  encode,
  decode,
  shared(ticks, setup) {
    const { DIV_NUM, DUTY_RES, TICK_SEL } = encode(ticks, setup);
    return {
      unit: `timer ${setup.index >> 1}`,
      value: `DIV_NUM ${DIV_NUM} and ${DUTY_RES} bits on ${CLOCKS[TICK_SEL]!.name}`,
    };
  },
  landing: () => 'period-end',
};
