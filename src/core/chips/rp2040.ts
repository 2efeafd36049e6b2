// RP2040: eight slices, each with an 8.4 divider, a 16-bit counter and the outputs A and B.
import { ok } from '../problem';
import { div, floor, mul, ratio, round, toNumber } from '../ratio';
import { numbered, type Chip, type Rounding, type Setup, type Ticks } from './chip';
import { counting, settingOf, ticksOf } from './counter';
import { figure } from './roundings';
import { stopped, wholeHertz, written } from './software';

const SCALE = 16;
const SIZE = 2 ** 16;
/** One more than DIV can hold. */
const DIV_SIZE = 2 ** 12;
const CLOCK = { name: '125 MHz', hertz: 125e6, range: [1e6, 300e6], noun: 'system clock' } as const;

const CSR_EN = 1 << 0;
const CSR_PH_CORRECT = 1 << 1;
/** B's is the next bit. */
const CSR_A_INV = 1 << 2;

const { roundings, holds } = counting((_, isFull) => ({
  dividers: { least: SCALE, greatest: DIV_SIZE - 1 },
  scale: SCALE,
  counts: { least: 2, greatest: isFull ? SIZE - 1 : SIZE },
}));

type Output = Pick<Setup, 'index' | 'polarity' | 'centred'>;

const wordsOf = (DIV: number, TOP: number, level: number, { index, polarity, centred }: Output) => ({
  CSR: CSR_EN | (centred ? CSR_PH_CORRECT : 0) | (polarity === 'inversed' ? CSR_A_INV << (index & 1) : 0),
  DIV,
  TOP,
  CC: level * SIZE ** (index & 1),
});

function encode(ticks: Ticks, setup: Setup) {
  const { divider, counts, level } = settingOf(ticks, SCALE);
  return wordsOf(divider, counts - 1, level, { ...setup, centred: Boolean(ticks.centred) });
}

const decode: Chip['decode'] = (word, { index }) => {
  const [control, divider, top, compare] = [word('CSR'), word('DIV') % DIV_SIZE, word('TOP'), word('CC')];
  if (!(control & CSR_EN)) return stopped('CSR does not enable the slice', 'Set bit 0.');
  if (control >= 1 << 4)
    return stopped('Only a free-running divider is simulated', 'Clear bits 4 to 7 of CSR.');
  const level = index & 1 ? compare >>> 16 : compare % SIZE;
  const ticks = ticksOf(
    ratio(divider < SCALE ? divider + DIV_SIZE : divider, SCALE),
    top + 1,
    level,
    Boolean(control & CSR_PH_CORRECT),
  );
  const doubt =
    top === 0
      ? {
          message: 'TOP is 0, so the pin stays still',
          why: 'A period of one count has no room for a pulse and a gap.',
          remedy: 'Lower the frequency.',
        }
      : divider < SCALE
        ? {
            message: "The divider's whole part is 0",
            why: 'It is taken as 256 here, which is not confirmed.',
            remedy: 'Keep the divider from 1 to 255.9375.',
          }
        : undefined;
  return ok({
    ...ticks,
    polarity: control & (CSR_A_INV << (index & 1)) ? 'inversed' : 'normal',
    ...(doubt && { doubt }),
  });
};

export const SDK_SETTERS = ['pwm_set_clkdiv', 'pwm_config_set_clkdiv'] as const;
type Setter = (typeof SDK_SETTERS)[number];

/** What the SDK writes. One setter cuts a `float` to sixteenths, and the other rounds it, even up to 256. */
export function sdkWords(setter: Setter, clkdiv: number, wrap: number, level: number, output: Output) {
  const half = setter === 'pwm_config_set_clkdiv' ? 0.5 / SCALE : 0;
  return wordsOf(Math.floor(Math.fround(Math.fround(clkdiv) + half) * SCALE), wrap, level, output);
}

/** The SDK has no solver. This is how its users go about it: choose the wrap, and hand it the divider as a float. */
const picoSdk = (id: string, setter: Setter, verb: string): Rounding => ({
  id,
  name: `Pico SDK, ${setter}`,
  summary: `The wrap is as high as it can be, and ${setter} ${verb} the divider to sixteenths.`,
  ticks(request, setup, show) {
    const clocks = div(setup.clock, mul(request.frequency, setup.centred ? 2 : 1));
    const counts = Math.min(SIZE - 1, Number(floor(clocks)));
    const clkdiv = toNumber(clocks) / counts;
    if (counts < 2 || clkdiv < 1 || clkdiv >= 256) return undefined;
    const words = sdkWords(setter, clkdiv, counts - 1, Number(round(mul(request.duty, counts))), setup);
    show?.(
      'The divider',
      `${figure(clocks)} clocks ÷ ${counts} counts = ${clkdiv.toFixed(4)} → ${words.DIV} ÷ 16`,
    );
    return written(decode, words, setup);
  },
});

const MICROPYTHON_TOP = 65534n;

const micropython: Rounding = {
  id: 'micropython',
  name: 'MicroPython',
  summary: 'machine.PWM: whole hertz, the least divider that fits, and a duty in 65535ths.',
  ownAlignment: true,
  refusal: () => 'ValueError',
  ticks(request, setup, show) {
    const hertz = wholeHertz(request, show);
    if (hertz === 0n) return undefined;
    const sixteenths = div(mul(setup.clock, SCALE), hertz);
    const isShort = round(div(setup.clock, hertz)) < MICROPYTHON_TOP;
    const divider = isShort ? BigInt(SCALE) : -floor(div(sixteenths, -MICROPYTHON_TOP));
    const counts = round(div(sixteenths, divider));
    const duty = round(mul(request.duty, SIZE - 1));
    const level = round(ratio(duty * counts, SIZE - 1));
    show?.(
      'DIV',
      isShort ? '16: the period fits undivided' : `${figure(sixteenths)} ÷ 65534, rounded up → ${divider}`,
    );
    show?.('TOP', `${figure(sixteenths)} ÷ ${divider} → ${counts}, less 1`);
    show?.('CC', `${duty} × ${counts} ÷ 65535 → ${level}`);
    if (divider >= DIV_SIZE || counts === 0n) return undefined;
    return written(decode, wordsOf(Number(divider), Number(counts) - 1, Number(level), setup), setup);
  },
};

export const rp2040: Chip = {
  id: 'rp2040',
  name: 'RP2040',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  channels: numbered(16, (index) => `GPIO ${index} (slice ${index >> 1}${'AB'[index & 1]})`),
  numbering: 'GPIO 16 to 29 carry the same outputs as GPIO 0 to 13.',
  knownAs: ['pico'],
  roundings: [
    ...roundings,
    micropython,
    picoSdk('pico-sdk', 'pwm_set_clkdiv', 'cuts'),
    picoSdk('pico-sdk-config', 'pwm_config_set_clkdiv', 'rounds'),
  ],
  maxTicks: 2 * SIZE,
  bounds: 'The counter has 16 bits and the divider is under 256',
  canCentre: true,
  hasDivider: true,
  limitations: [
    {
      kind: 'limit',
      text: 'GPIO 16 to 29 carry the same outputs as GPIO 0 to 13: for GPIO 25, choose GPIO 9.',
    },
    { kind: 'limit', text: 'The two outputs of a slice share its divider, TOP and phase-correct mode.' },
    {
      kind: 'limit',
      text: 'A fractional divider mixes counts of two lengths, so periods may differ by one clock.',
    },
    {
      kind: 'limit',
      text: 'New values wait for the wrap. A duty of 100 % needs CC above TOP, so TOP is then at most 65534.',
    },
    {
      kind: 'assumption',
      text: 'A channel that is switched off idles, as after setting its level to 0. Disabling the slice would freeze the pin as it is.',
    },
    {
      kind: 'unknown',
      text: "The start of the divider's accumulator, and when a new DIV takes effect. Here it starts at 0, at the wrap.",
    },
  ],
  fields: {
    CSR: {
      bits: 8,
      meaning: 'bit 0: enable; 1: phase-correct; 2 and 3: invert A and B',
      isControl: true,
      isCommon: true,
    },
    DIV: { bits: 12, meaning: 'clocks in a count, in sixteenths' },
    TOP: { bits: 16, meaning: 'the highest count' },
    CC: {
      bits: 32,
      meaning: 'an output is high while the count is under its half: A in bits 0-15, B in 16-31',
      isCommon: true,
    },
  },
  holds,
  encode,
  decode,
  shared(ticks, setup) {
    const { DIV, TOP } = encode(ticks, setup);
    return {
      unit: `slice ${setup.index >> 1}`,
      value: `DIV ${DIV}, TOP ${TOP}${ticks.centred ? ', phase-correct' : ''}`,
    };
  },
  landing: () => 'period-end',
};
