// ATmega328P, as on the Arduino Uno: the 8-bit Timer0 and Timer2 and the 16-bit Timer1, with two outputs each.
import { ok, type Result } from '../problem';
import { floor, div, mul, ratio, round, toNumber } from '../ratio';
import { MS } from '../trace/time';
import { formatHertz } from '../units/format';
import type { Chip, Field, Rounding, Setup, Ticks, Words } from './chip';
import { counting, settingOf, ticksOf } from './counter';
import { stopped, wholeHertz, written } from './software';

const CLOCK = { name: '16 MHz', hertz: 16e6, range: [1e5, 20e6], noun: 'crystal' } as const;

export const AVR_OUTPUTS = [
  { pin: 9, timer: 1, side: 'A' },
  { pin: 10, timer: 1, side: 'B' },
  { pin: 3, timer: 2, side: 'B' },
  { pin: 11, timer: 2, side: 'A' },
  { pin: 5, timer: 0, side: 'B' },
  { pin: 6, timer: 0, side: 'A' },
] as const;

/** By clock select, from 1. */
const prescalersOf = (timer: number) =>
  timer === 2 ? [1, 8, 32, 64, 128, 256, 1024] : [1, 8, 64, 256, 1024];

/** A waveform generation mode: how it counts, and its TOP or the register that holds it. */
type Mode = readonly ['fast' | 'phase' | 'ctc', number | 'OCRA' | 'ICR'];
const MODES_8: Readonly<Record<number, Mode>> = {
  1: ['phase', 255],
  2: ['ctc', 'OCRA'],
  3: ['fast', 255],
  5: ['phase', 'OCRA'],
  7: ['fast', 'OCRA'],
};
const MODES_16: Readonly<Record<number, Mode>> = {
  1: ['phase', 255],
  2: ['phase', 511],
  3: ['phase', 1023],
  4: ['ctc', 'OCRA'],
  5: ['fast', 255],
  6: ['fast', 511],
  7: ['fast', 1023],
  8: ['phase', 'ICR'],
  9: ['phase', 'OCRA'],
  10: ['phase', 'ICR'],
  11: ['phase', 'OCRA'],
  12: ['ctc', 'ICR'],
  14: ['fast', 'ICR'],
  15: ['fast', 'OCRA'],
};

/** Compare output modes. */
const [DISCONNECTED, TOGGLE, NON_INVERTING, INVERTING] = [0, 1, 2, 3];
const LEAST_TOP = 3;

const { roundings, holds } = counting(({ index, centred }) => {
  const { timer, side } = AVR_OUTPUTS[index]!;
  const extra = centred ? 0 : 1;
  const greatest = (timer === 1 ? 65535 : 255) + extra;
  // An 8-bit timer takes its TOP from OCRA, which leaves no compare for output A.
  return {
    dividers: prescalersOf(timer),
    counts: timer !== 1 && side === 'A' ? [greatest] : { least: LEAST_TOP + extra, greatest },
  };
});

function controlWords(index: number, mode: number, prescaler: number, connection: number): Words {
  const { timer, side } = AVR_OUTPUTS[index]!;
  return {
    [`TCCR${timer}A`]: (connection << (side === 'A' ? 6 : 4)) | (mode & 3),
    [`TCCR${timer}B`]: ((mode >> 2) << 3) | (prescalersOf(timer).indexOf(prescaler) + 1),
  };
}

function encode(ticks: Ticks, { index, polarity }: Setup): Words {
  const { timer, side } = AVR_OUTPUTS[index]!;
  const { divider, counts, level } = settingOf(ticks);
  const { centred } = ticks;
  const [top, compare] = centred ? [counts, level] : [counts - 1, level - 1];
  const mode = timer === 1 ? (centred ? 10 : 14) : (centred ? 1 : 3) + (top === 255 ? 0 : 4);
  // Fast PWM cannot stay idle, so for 0 % the pin is left to its port.
  const connection = compare < 0 ? DISCONNECTED : polarity === 'normal' ? NON_INVERTING : INVERTING;
  return {
    ...controlWords(index, mode, divider, connection),
    ...(timer === 1 ? { ICR1: top } : top !== 255 && { [`OCR${timer}A`]: top }),
    [`OCR${timer}${side}`]: Math.max(0, compare),
  };
}

function decode(word: (name: string) => number, { index }: Setup): Result<Ticks> {
  const { timer, side } = AVR_OUTPUTS[index]!;
  const [a, b] = [word(`TCCR${timer}A`), word(`TCCR${timer}B`)];
  const number = (a & 3) | (((b >> 3) & (timer === 1 ? 3 : 1)) << 2);
  const mode = (timer === 1 ? MODES_16 : MODES_8)[number];
  const prescaler = prescalersOf(timer)[(b & 7) - 1];
  if (!prescaler)
    return stopped(
      'The timer has no internal clock',
      `Set bits 0-2 of TCCR${timer}B to 1 to ${prescalersOf(timer).length}.`,
    );
  if (!mode)
    return stopped(`Mode ${number} makes no PWM`, 'Set the WGM bits to a fast, phase-correct or CTC mode.');
  const [counting, source] = mode;
  const top = source === 'ICR' ? word('ICR1') : source === 'OCRA' ? word(`OCR${timer}A`) : source;
  const [connection, compare, divider] = [
    (a >> (side === 'A' ? 6 : 4)) & 3,
    word(`OCR${timer}${side}`),
    ratio(prescaler),
  ];
  const centred = counting === 'phase';
  const counts = centred ? top : top + 1;
  if (counting !== 'ctc' && timer === 1 && top < LEAST_TOP) return stopped('TOP is under 3', 'Raise it.');
  if (counts === 0) return stopped('TOP is 0', 'Raise it.');
  const toggles =
    connection === TOGGLE && (counting === 'ctc' ? compare <= top : side === 'A' && source === 'OCRA');
  const ramp = centred ? 2 * counts : counts;
  if (toggles) {
    const rise = centred ? top : (compare + 1) % ramp;
    return ok({
      on: ramp,
      off: ramp,
      divider,
      ...(rise > 0 && { rise }),
      flip: { count: compare, counting },
    });
  }
  if (connection < NON_INVERTING) return ok(ticksOf(divider, counts, 0, centred));
  if (counting === 'ctc')
    return stopped('In CTC mode only a toggling output moves', 'Set its COM bits to 1.');
  const ticks = ticksOf(divider, counts, centred ? compare : compare + 1, centred);
  return ok({ ...ticks, polarity: connection === INVERTING ? 'inversed' : 'normal' });
}

const TONE_TIMER = 2;
const isTone = ({ toggles }: Ticks) => toggles !== undefined;

const tone: Rounding = {
  id: 'tone',
  name: 'Arduino tone()',
  summary:
    'Timer2 with the least prescaler that fits, rounded so that the tone is never flat. The duty is always 50 %.',
  ownAlignment: true,
  ticks(request, { clock }, show) {
    const hertz = wholeHertz(request, show);
    if (hertz === 0n || hertz > 0xffffn) return undefined;
    const halves = prescalersOf(TONE_TIMER).map((prescaler) =>
      Number(floor(div(clock, 2n * hertz * BigInt(prescaler)))),
    );
    const fitting = halves.findIndex((half) => half <= 256);
    const select = fitting < 0 ? halves.length - 1 : fitting;
    const [prescaler, top] = [prescalersOf(TONE_TIMER)[select]!, (halves[select]! + 255) % 256];
    show?.(
      'OCR2A',
      `${toNumber(clock)} ÷ (2 × ${hertz} × ${prescaler}) → ${halves[select]}, less 1${fitting < 0 ? `, which wraps to ${top}` : ''}`,
    );
    const ms = round(ratio(request.duration ?? 0n, MS));
    const toggles = ms === 0n ? -1 : Number((BigInt.asUintN(16, 2n * hertz) * ms) / 1000n);
    const words = { TCCR2A: 2, TCCR2B: select + 1, OCR2A: top };
    const given = `${Math.round(toNumber(clock) / (2 * prescaler * (top + 1)))} Hz`;
    const doubt =
      fitting < 0
        ? {
            message: `tone(${hertz}) gives ${given}`,
            why: 'The count does not fit the 8 bits of Timer2, and wraps round.',
            remedy: `Stay at ${Math.floor(toNumber(clock) / (2048 * 257)) + 1} Hz or above, or use nearest rounding on pin 9.`,
            isMisfire: true,
          }
        : hertz >= 0x8000n && ms > 0n
          ? {
              message: `tone(${hertz}) ends early`,
              why: 'It doubles the frequency in 16 bits to count its toggles.',
              remedy: 'Stay under 32768 Hz, or end the tone with noTone().',
            }
          : request.duty.num !== 0n && request.duty.den !== 2n
            ? {
                message: 'tone() has no duty, and gives 50 %',
                remedy: 'Use nearest rounding for another duty.',
              }
            : undefined;
    // A rest is noTone().
    const on = request.duty.num === 0n ? 0 : top + 1;
    const flip = on > 0 ? ({ count: top, counting: 'ctc' } as const) : undefined;
    return { on, off: 2 * (top + 1) - on, divider: ratio(prescaler), words, flip, toggles, doubt };
  },
};

const analogWrite: Rounding = {
  id: 'analog-write',
  name: 'Arduino analogWrite()',
  summary: 'A duty in 255ths, at the one frequency that the Arduino core sets the timer to.',
  ownAlignment: true,
  ticks({ frequency, duty }, setup, show) {
    const { timer, side, pin } = AVR_OUTPUTS[setup.index]!;
    const value = Number(round(mul(duty, 255)));
    show?.('The value', `255 × ${toNumber(duty).toFixed(4)} → ${value}`);
    const isSteady = value === 0 || value === 255;
    const words = {
      ...controlWords(setup.index, timer === 0 ? 3 : 1, 64, isSteady ? DISCONNECTED : NON_INVERTING),
      [`OCR${timer}${side}`]: isSteady ? 0 : value,
    };
    const ticks = written(decode, words, setup)!;
    const counts = ticks.on + ticks.off;
    const hertz = toNumber(setup.clock) / (64 * counts);
    const isFar = !isSteady && Math.abs(hertz / toNumber(frequency) - 1) > 0.01;
    const doubt = {
      message: `analogWrite() has no frequency: pin ${pin} runs at ${formatHertz(hertz, 5)}`,
      remedy: 'Ask for that, or use nearest rounding.',
    };
    return { ...ticks, ...(value === 255 && { on: counts, off: 0 }), ...(isFar && { doubt }) };
  },
};

const ICR1: [string, Field] = ['ICR1', { bits: 16, meaning: 'TOP, the highest count' }];

const fieldsOf = (timer: number): [string, Field][] => [
  [
    `TCCR${timer}A`,
    {
      bits: 8,
      meaning: 'bits 6-7 and 4-5: what outputs A and B do; 0-1: the low bits of the mode',
      isControl: true,
      isCommon: true,
    },
  ],
  [
    `TCCR${timer}B`,
    {
      bits: 8,
      meaning: `bit${timer === 1 ? 's 3-4' : ' 3'}: the rest of the mode; 0-2: the prescaler, from 1: ${prescalersOf(timer).join(', ')}`,
      isControl: true,
    },
  ],
  [`OCR${timer}A`, { bits: timer === 1 ? 16 : 8, meaning: 'the compare of output A, and in some modes TOP' }],
  [`OCR${timer}B`, { bits: timer === 1 ? 16 : 8, meaning: 'the compare of output B' }],
  ...(timer === 1 ? [ICR1] : []),
];

export const atmega328p: Chip = {
  id: 'atmega328p',
  name: 'ATmega328P',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  channels: AVR_OUTPUTS.map(({ pin, timer, side }) => `pin ${pin} (OC${timer}${side})`),
  numbering: `Its channels are the Arduino's pins ${AVR_OUTPUTS.map(({ pin }) => pin).join(', ')}, in that order.`,
  knownAs: ['arduino', 'uno', 'nano', 'avr', 'atmega', 'atmega328'],
  roundings: [...roundings, tone, analogWrite],
  maxTicks: 2 ** 17,
  bounds: 'The prescaler is at most 1024, and only Timer1 (pins 9 and 10) has 16 bits',
  canCentre: true,
  hasDivider: true,
  limitations: [
    {
      kind: 'limit',
      text: 'The two outputs of a timer share its mode, TOP and prescaler. On pins 6 and 11 TOP is fixed at 255.',
    },
    {
      kind: 'limit',
      text: 'Fast PWM is high for OCR + 1 counts, so OCR = 0 leaves a spike; for 0 % the pin is disconnected from the timer.',
    },
    { kind: 'limit', text: 'A new duty waits for the end of the period.' },
    {
      kind: 'limit',
      text: 'tone() takes Timer2 whatever the pin, and plays one tone at a time. Timer0 also keeps millis().',
    },
    {
      kind: 'assumption',
      text: 'A new frequency restarts the counter. ICR1 is not buffered: set below the count without that, it lets the timer run on to 65535 first.',
    },
    {
      kind: 'assumption',
      text: 'In phase-correct mode a new duty lands at count 0 here; the chip loads it half a period sooner, at TOP.',
    },
    { kind: 'assumption', text: "The delay of tone()'s interrupt is left out." },
  ],
  fields: Object.fromEntries(
    [0, 1, 2].flatMap((timer) => {
      const channels = AVR_OUTPUTS.flatMap((output, index) => (output.timer === timer ? index : []));
      return fieldsOf(timer).map(([name, field]) => [name, { ...field, channels }]);
    }),
  ),
  holds,
  encode,
  decode,
  shared(ticks, { index }) {
    const { timer, pin } = AVR_OUTPUTS[index]!;
    if (isTone(ticks)) return { unit: `Timer${TONE_TIMER}`, value: `tone() on pin ${pin}` };
    const { counting = ticks.centred ? 'phase' : 'fast' } = ticks.flip ?? {};
    const sweep = ticks.flip ? ticks.on : ticks.on + ticks.off;
    const top =
      counting === 'phase'
        ? `${sweep / 2}, phase-correct`
        : `${sweep - 1}${counting === 'ctc' ? ', CTC' : ''}`;
    return { unit: `Timer${timer}`, value: `prescaler ${settingOf(ticks).divider}, TOP ${top}` };
  },
  landing(before, after) {
    const [old, next] = [settingOf(before), settingOf(after)];
    const isSameMode = !isTone(after) && before.flip?.counting === after.flip?.counting;
    return isSameMode && old.divider === next.divider && old.counts === next.counts ? 'period-end' : 0n;
  },
};
