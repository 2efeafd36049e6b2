// MediaTek MT3620: no prescaler, and in each of two states one 16-bit count for the on time and one for the off time.
import { fail, ok, type Result } from '../problem';
import { compare, div, floor, ratio, toNumber, type Ratio } from '../ratio';
import { formatHertz } from '../units/format';
import {
  numbered,
  type Chip,
  type ClockSource,
  type Counts,
  type Polarity,
  type Rounding,
  type Setup,
  type Show,
  type Ticks,
} from './chip';
import { down, figure, holdsUpTo, nearest, splitNearest } from './roundings';
import { stopped, wholeHertz } from './software';

const MAX_TICKS = 0xffff;
const PINS = 12;

// In the order of GLO_CTRL's clock field.
const CLOCKS = [
  { name: '32.768 kHz', hertz: 32768 },
  { name: '2 MHz', hertz: 2e6 },
  { name: '26 MHz', hertz: 26e6, range: [4e6, 200e6], noun: 'crystal' },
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
const CTRL_REPLAY = 1 << 1;
const CTRL_POLARITY = 1 << 2;
const CTRL_CLOCK_ENABLE = 1 << 4;
const [S0_STAY_SHIFT, S1_STAY_SHIFT] = [8, 20];
/** The most periods that a state can stay for. */
export const MAX_STAY = 0xfff;

const param = ({ on, off }: Counts) => off * 0x10000 + on;
const countsOf = (word: number): Counts => ({ on: word % 0x10000, off: word >>> 16 });

function words(ticks: Ticks, source: number, polarity: Polarity) {
  const { second } = ticks;
  const flags =
    CTRL_KICK |
    CTRL_CLOCK_ENABLE |
    (second?.stay ? CTRL_REPLAY : 0) |
    (polarity === 'normal' ? CTRL_POLARITY : 0);
  // A stay of 0 removes the second state.
  const stays = second
    ? (second.after << S0_STAY_SHIFT) + (second.stay ?? 1) * 2 ** S1_STAY_SHIFT
    : 1 << S0_STAY_SHIFT;
  return {
    GLO_CTRL: GLO_CTRL_DP_SEL | (source << 1),
    CTRL: flags + stays,
    PARAM_S0: param(ticks),
    PARAM_S1: second ? param(second) : 0,
  };
}

const sourceOf = ({ clock }: Ticks, setup: Setup) =>
  CLOCKS.findIndex((source) => (clock ? compare(clock, source.hertz) === 0 : source === setup.source));

const holdsCounts = holdsUpTo(MAX_TICKS);

const decode: Chip['decode'] = (word, setup) => {
  const [source, control] = [CLOCKS[(word('GLO_CTRL') >> 1) & 3], word('CTRL')];
  const [after, stay] = [(control >> S0_STAY_SHIFT) & MAX_STAY, control >>> S1_STAY_SHIFT];
  const [first, second] = [countsOf(word('PARAM_S0')), stay > 0 ? countsOf(word('PARAM_S1')) : undefined];
  if (!source) return stopped('GLO_CTRL selects no clock', 'Set bits 1-2 to 0, 1 or 2.');
  if (!(control & CTRL_CLOCK_ENABLE)) return stopped('CTRL does not enable the clock', 'Set bit 4.');
  if (!(control & CTRL_KICK))
    return stopped('Without a kick the counts are not loaded', 'Set bit 0 of CTRL.');
  if (second && after === 0) return stopped('S0 stays for no period', 'Raise bits 8-19 of CTRL.');
  if (!holdsCounts(first) || (second && !holdsCounts(second)))
    return stopped('A state has fewer than 2 ticks, which makes no period', 'Raise its on or off count.');
  return ok({
    ...first,
    polarity: control & CTRL_POLARITY ? 'normal' : 'inversed',
    ...(source !== setup.source && { clock: ratio(source.hertz) }),
    ...(second && { second: { ...second, after, ...(control & CTRL_REPLAY && { stay }) } }),
  });
};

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
  return (request, { clock }, show) => {
    const hertz = wholeHertz(request, show);
    if (hertz === 0n) return undefined;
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
    return splitNearest(2n * ticks, request.duty, show);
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

const paramMeaning = ({ on, off }: Counts) => `bits 16-31: off ${off}; bits 0-15: on ${on}`;

export const mt3620: Chip = {
  id: 'mt3620',
  name: 'MT3620',
  clocks: CLOCKS,
  defaultClock: CLOCKS[1],
  roundings: [nearest, down, recipe, firmware],
  hasClockPerGroup: true,
  channels: numbered(PINS, (pin) => `GPIO ${pin} (block ${pin >> 2})`),
  maxTicks: MAX_TICKS,
  bounds: `The on and off counts hold at most ${MAX_TICKS} ticks each`,
  hasSecondState: true,
  limitations: [
    {
      kind: 'limit',
      text: 'There is no prescaler, and the on and off counts hold at most 65535 ticks each.',
    },
    { kind: 'limit', text: 'The twelve channels are in three blocks of four, and a block has one clock.' },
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
    {
      kind: 'unknown',
      text: 'Whether a state stays for whole periods, and whether the second one goes on for good without replay. Here both are so.',
    },
  ],
  fields: {
    GLO_CTRL: {
      bits: 16,
      meaning: (ticks, setup) => `bits 1-2: clock source ${sourceOf(ticks, setup)}`,
      isControl: true,
    },
    CTRL: {
      bits: 32,
      meaning: ({ second, polarity }, setup) =>
        `kick, clock enable, ${second ? `S0 for ${second.after}, then S1${second.stay ? ` for ${second.stay}, replayed` : ''}` : 'stay in S0'}; bit 2: ${polarity ?? setup.polarity} polarity`,
      isControl: true,
    },
    PARAM_S0: { bits: 32, meaning: paramMeaning },
    PARAM_S1: {
      bits: 32,
      meaning: ({ second }) => (second ? paramMeaning(second) : 'the second state is unused'),
      isControl: true,
    },
  },
  holds: holdsCounts,
  encode: (ticks, setup) => words(ticks, sourceOf(ticks, setup), setup.polarity),
  decode,
  shared: (ticks, { index, clock }) => ({
    unit: `the clock of block ${index >> 2}`,
    value: formatHertz(toNumber(ticks.clock ?? clock)),
  }),
  checkClock(hertz) {
    if (hertz === CLOCKS[0].hertz || hertz === CLOCKS[1].hertz || driverSource(hertz) === 2) return undefined;
    return {
      message: `The vendor's driver does not know a ${formatHertz(hertz)} crystal`,
      why: 'It picks the crystal only for a rate within about 5 % of 26 MHz.',
      remedy: 'Pass it 26 MHz with these tick counts, or write the registers yourself.',
    };
  },
};
