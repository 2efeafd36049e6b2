// MediaTek MT3620: no prescaler, and one 16-bit count each for the on time and the off time.
import { fail, ok, type Result } from '../problem';
import { compare, div, floor, ratio, round, type Ratio } from '../ratio';
import { formatHertz } from '../units/format';
import type { Chip, ClockSource, Polarity, Rounding, Show, Ticks } from './chip';
import { down, figure, nearest, splitNearest } from './roundings';

const MAX_TICKS = 0xffff;
const PINS = 12;

// In the order of GLO_CTRL's clock field.
const CLOCKS = [
  { name: '32.768 kHz', hertz: 32768 },
  { name: '2 MHz', hertz: 2e6 },
  { name: '26 MHz', hertz: 26e6, range: [4e6, 200e6] },
] as const satisfies ClockSource[];

/** The rates that the vendor's driver takes for each source. */
const DRIVER_RATES = [
  [31208, 34493],
  [1904762, 2105264],
  [24761905, 27368422],
] as const;

const driverSource = (hertz: number) =>
  DRIVER_RATES.findIndex(([low, high]) => hertz >= low && hertz <= high);

/** Each channel's dp_sel names the channel itself. */
const GLO_CTRL_DP_SEL = 0xe400;
const CTRL_KICK = 1 << 0;
const CTRL_POLARITY = 1 << 2;
const CTRL_CLOCK_ENABLE = 1 << 4;
const CTRL_S0_STAY_ONE = 1 << 8;

function words({ on, off }: Ticks, source: number, polarity: Polarity) {
  return {
    GLO_CTRL: GLO_CTRL_DP_SEL | (source << 1),
    CTRL: CTRL_KICK | CTRL_CLOCK_ENABLE | CTRL_S0_STAY_ONE | (polarity === 'normal' ? CTRL_POLARITY : 0),
    PARAM_S0: off * 0x10000 + on,
    PARAM_S1: 0,
  };
}

/** What the vendor's `PWM_ConfigurePin` writes, or the error it returns. */
export function configurePin(pin: number, clockHertz: number, ticks: Ticks) {
  const refuse = (name: string, code: number): Result<never, { name: string; code: number }> =>
    fail({ name, code });
  if (pin < 0 || pin >= PINS) return refuse('ERROR_PWM_NOT_A_PIN', -259);
  if (Math.max(ticks.on, ticks.off) > MAX_TICKS) return refuse('ERROR_PWM_UNSUPPORTED_DUTY_CYCLE', -257);
  const source = driverSource(clockHertz);
  if (source < 0) return refuse('ERROR_PWM_UNSUPPORTED_CLOCK_SEL', -258);
  return ok({ block: pin >> 2, channel: pin & 3, ...words(ticks, source, 'normal') });
}

function wholePart(what: string, dividend: bigint, divisor: Ratio, unit: string, show?: Show): bigint {
  const exact = div(dividend, divisor);
  const whole = floor(exact);
  show?.(
    what,
    `${dividend} ÷ ${figure(divisor)} = ${exact.den === 1n ? '' : `${figure(exact)} → `}${whole} ${unit}`,
  );
  return whole;
}

/** Both vendor methods count half a period in whole units. They differ only in the slow clock's tick. */
function vendorMethod(cutsTick: boolean): Rounding['ticks'] {
  return ({ frequency, duty }, clock, show) => {
    const hertz = round(frequency);
    if (hertz === 0n) return undefined;
    if (frequency.den !== 1n) show?.('Frequency in whole hertz', `${figure(frequency)} → ${hertz} Hz`);
    const isSlow = compare(clock, CLOCKS[0].hertz) === 0;
    const [perSecond, unit] = isSlow ? [1_000_000n, 'µs'] : [1_000_000_000n, 'ns'];
    const period = wholePart(`Period in whole ${unit}`, perSecond, ratio(hertz), unit, show);
    const half = wholePart('Half of it', period, ratio(2), unit, show);
    let tick = div(perSecond, clock);
    if (cutsTick && isSlow)
      tick = ratio(wholePart('One tick, cut to whole µs', perSecond, clock, unit, show));
    else show?.(`One tick in ${unit}`, `${perSecond} ÷ ${figure(clock)} = ${figure(tick)} ${unit}`);
    const ticks = wholePart('Ticks in half a period', half, tick, 'ticks', show);
    show?.('Period', `2 × ${ticks} = ${2n * ticks} ticks`);
    return splitNearest(2n * ticks, duty, show);
  };
}

const recipe: Rounding = {
  id: 'recipe',
  name: 'Vendor recipe',
  summary: "The vendor's worked method: half the period, over the exact tick, rounded down.",
  ticks: vendorMethod(false),
};

export const firmware: Rounding = {
  id: 'firmware',
  name: 'Sample firmware',
  summary:
    "The sample firmware's integer arithmetic, which takes the 30.518 µs tick of the slow clock as 30 µs.",
  ticks: vendorMethod(true),
};

export const mt3620: Chip = {
  id: 'mt3620',
  name: 'MT3620',
  clocks: CLOCKS,
  defaultClock: CLOCKS[1],
  roundings: [nearest, down, recipe, firmware],
  maxTicks: MAX_TICKS,
  limitations: [
    {
      kind: 'limit',
      text: 'There is no prescaler, and the on and off counts hold at most 65535 ticks each.',
    },
    {
      kind: 'assumption',
      text: '"On" is high at normal polarity. The sources disagree on what the polarity bit does at the pin.',
    },
    { kind: 'assumption', text: 'A new step restarts the period, cutting the running one short.' },
    {
      kind: 'assumption',
      text: 'The 2 MHz clock, a thirteenth of a 26 MHz crystal, stays 2 MHz with another crystal.',
    },
    {
      kind: 'unknown',
      text: "Whether an off count of 1 works. MediaTek's driver avoids it; here it is one tick.",
    },
    { kind: 'unknown', text: 'The level of the pin when both counts are 0. Here that is refused.' },
    {
      kind: 'unknown',
      text: 'When exactly new counts land: they take 2 to 3 ticks to load, which is left out.',
    },
  ],
  registers(ticks, source, polarity) {
    const index = CLOCKS.findIndex((clock) => clock === source);
    const { GLO_CTRL, CTRL, PARAM_S0, PARAM_S1 } = words(ticks, index, polarity);
    return [
      { name: 'GLO_CTRL', value: GLO_CTRL, meaning: `bits 1-2: clock source ${index}` },
      { name: 'CTRL', value: CTRL, meaning: `kick, clock enable, stay in S0; bit 2: ${polarity} polarity` },
      {
        name: 'PARAM_S0',
        value: PARAM_S0,
        meaning: `bits 16-31: off ${ticks.off}; bits 0-15: on ${ticks.on}`,
      },
      { name: 'PARAM_S1', value: PARAM_S1, meaning: 'the second state is unused' },
    ];
  },
  checkClock(hertz) {
    if (hertz === CLOCKS[0].hertz || hertz === CLOCKS[1].hertz || driverSource(hertz) === 2) return undefined;
    return {
      message: `The vendor's driver does not know a ${formatHertz(hertz)} crystal`,
      why: 'It picks the crystal only for a rate within about 5 % of 26 MHz.',
      remedy: 'Pass it 26 MHz with these tick counts, or write the registers yourself.',
    };
  },
};
