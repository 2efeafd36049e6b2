// An Arduino sketch: tone() and analogWrite() where the project rounds as they do, and else the timers' registers.
import { AVR_OUTPUTS } from '../../../core/chips/atmega328p';
import { settingOf } from '../../../core/chips/counter';
import type { Channel } from '../../../core/pwm/channel';
import { formatWord } from '../../../core/pwm/registers';
import { mul, ratio, round } from '../../../core/ratio';
import { MS } from '../../../core/trace/time';
import { noteIf } from '../notes';
import { aligned, lines, type Column } from '../text';
import { ACTION, holdOn, wiring, type Sdk } from './program';
import { isSounding, type Held, type Write } from './writes';

const TONE_TIMER = 2;
/** What the Uno's boot loader and the core leave for the table. */
const FLASH_BYTES = 29_000;

const ACTIONS = {
  START: 'restart the timer with these registers',
  NEXT: 'let the compare values land at the end of the period',
  TONE: 'tone() at value hertz, for ms',
  NO_TONE: 'noTone()',
  ANALOG: 'analogWrite() of value',
};
type Action = keyof typeof ACTIONS;

interface Row {
  readonly write: Write;
  readonly action: Action;
  readonly value?: number;
  readonly ms?: number;
  readonly registers?: readonly (string | number)[];
}

const outputOf = ({ channel }: { channel: Channel }) => AVR_OUTPUTS[channel.index]!;
const isTone = ({ step }: Write) => step?.ticks?.toggles !== undefined;
const isAnalog = ({ channel, step }: Write) => channel.rounding.id === 'analog-write' && !step?.direct;

/** Mode, prescaler and TOP. */
function countingOf(held: Held): string {
  const { timer } = outputOf(held);
  return [held.words[`TCCR${timer}A`]! & 3, held.words[`TCCR${timer}B`], settingOf(held.ticks).counts].join();
}

function registersOf(write: Write): (string | number)[] {
  const { lead, group } = write;
  const { timer } = outputOf(write);
  const words = { ...lead.words };
  let control = words[`TCCR${timer}A`]! & 3;
  // A rest in another mode than the lead's leaves its pin to the port.
  for (const held of group.filter((each) => isSounding(each) || (!each.isStopped && each === lead))) {
    const { side } = outputOf(held);
    const shift = side === 'A' ? 6 : 4;
    const connection = (held.words[`TCCR${timer}A`]! >> shift) & 3;
    // analogWrite() makes 100 % with the port, for which a compare at TOP stands in.
    const isFull = connection === 0 && isSounding(held);
    control |= (isFull ? 2 : connection) << shift;
    words[`OCR${timer}${side}`] = isFull ? 255 : held.words[`OCR${timer}${side}`]!;
  }
  const counts = ['ICR1', `OCR${timer}A`, `OCR${timer}B`].map((name) => words[name] ?? 0);
  return [formatWord(control, 8), formatWord(words[`TCCR${timer}B`]!, 8), ...counts];
}

function rowsOf(writes: readonly Write[]): Row[] {
  // analogWrite() relies on the core's set-up of the timer.
  const changed = new Set(
    writes.flatMap((write) =>
      isTone(write) ? [TONE_TIMER] : write.own.isStopped || isAnalog(write) ? [] : [outputOf(write).timer],
    ),
  );
  let toning: Channel | undefined;
  return writes.flatMap((write): Row[] => {
    const { channel, step, own, before, lead } = write;
    const { timer } = outputOf(write);
    if (isTone(write) && step!.ticks!.on > 0) {
      toning = channel;
      const { frequency, duration = 0n } = step!.request;
      return [
        { write, action: 'TONE', value: Number(round(frequency)), ms: Number(round(ratio(duration, MS))) },
      ];
    }
    const ending: Row[] = toning === channel ? [{ write, action: 'NO_TONE' }] : [];
    if (toning === channel) toning = undefined;
    if (own.isStopped && channel.rounding.id === 'tone') return [{ write, action: 'NO_TONE' }];
    if (!changed.has(timer) || (timer === TONE_TIMER && toning && !isSounding(own))) {
      const value = own.isStopped ? 0 : Number(round(mul(step!.request.duty, 255)));
      return [
        {
          write,
          action: 'ANALOG',
          value: channel.polarity === 'inversed' && changed.has(timer) ? 255 : value,
        },
      ];
    }
    const action = before && countingOf(before) === countingOf(lead) ? 'NEXT' : 'START';
    return [...ending, { write, action, registers: registersOf(write) }];
  });
}

function timerFunction(timer: number): string {
  const [a, b] = [`TCCR${timer}A`, `TCCR${timer}B`];
  return lines(
    `static void set_timer${timer}(const struct step *step)\n{`,
    '    if (step->action == START) {',
    '        /* Stopped and in normal mode, the timer takes compare values at once. */',
    `        ${b} = 0;\n        ${a} = 0;\n        TCNT${timer} = 0;\n    }`,
    `    OCR${timer}A = step->ocra;\n    OCR${timer}B = step->ocrb;\n    ${a} = step->tccra;`,
    timer === 1 &&
      `    if (step->action == START) {
        ${b} = step->tccrb & ~7; /* ICR1 can only be written in a mode that uses it */
        ICR1 = step->icr;
    }`,
    `    ${b} = step->tccrb;\n}`,
  );
}

const CALLS: Partial<Record<Action, string>> = {
  TONE: 'tone(step->pin, step->value, step->ms)',
  NO_TONE: 'noTone(step->pin)',
  ANALOG: 'analogWrite(step->pin, step->value)',
};

function applyFunction(actions: readonly Action[], timers: readonly number[]): string {
  const pinsOf = (timer: number) =>
    AVR_OUTPUTS.filter((each) => each.timer === timer).map(({ pin }) => `step->pin == ${pin}`);
  const branches = [
    ...actions.flatMap((action) => (CALLS[action] ? [[`step->action == ${action}`, CALLS[action]]] : [])),
    ...timers.map((timer) => [pinsOf(timer).join(' || '), `set_timer${timer}(step)`]),
  ];
  const chain = branches.map(([test, call]) => `if (${test})\n        ${call};`).join('\n    else ');
  return `static void apply(const struct step *step)\n{\n    ${chain}\n}`;
}

const COUNTED_HOLD = `/* Timer0 is taken, and micros() with it, so this counts cycles. */
static void hold(uint64_t us)
{
    for (; us > 16000; us -= 16000)
        delayMicroseconds(16000);
    if (us > 0)
        delayMicroseconds(us);
}`;

const SOFTWARE: Column[] = [
  ['uint16_t', 'value'],
  ['uint32_t', 'ms'],
];
const REGISTERS: Column[] = [
  ['uint8_t', 'tccra', 'what the two outputs do, and the low bits of the mode'],
  ['uint8_t', 'tccrb', 'the rest of the mode, and the prescaler'],
  ['uint16_t', 'icr', "Timer1's TOP"],
  ['uint16_t', 'ocra', 'the compare of output A, or in some modes TOP'],
  ['uint16_t', 'ocrb'],
];

export const arduino: Sdk = (writes, { channels }) => {
  const rows = rowsOf(writes);
  const timers = [
    ...new Set(rows.flatMap(({ write, registers }) => (registers ? [outputOf(write).timer] : []))),
  ].sort();
  const actions = (Object.keys(ACTIONS) as Action[]).filter(
    (action) => rows.some((row) => row.action === action) || (action === 'START' && timers.length > 0),
  );
  const software = SOFTWARE.slice(0, actions.includes('TONE') ? 2 : actions.includes('ANALOG') ? 1 : 0);
  const columns: Column[] = [
    ACTION,
    ['uint8_t', 'pin'],
    ...software,
    ...(timers.length > 0 ? REGISTERS : []),
  ];
  const rowBytes = columns.reduce((sum, [type]) => sum + Number(/\d+/.exec(type)![0]) / 8, 4);
  const takesTimer0 = timers.includes(0);
  const pins = channels.map(({ channel }) => {
    const { pin } = outputOf({ channel });
    return `    digitalWrite(${pin}, ${channel.polarity === 'inversed' ? 'HIGH' : 'LOW'}); /* while it idles */\n    pinMode(${pin}, OUTPUT);`;
  });
  const names = aligned(
    actions.map((action) => [`${action},`]),
    'padEnd',
  );
  return {
    about: [
      'A sketch for the Arduino Uno or Nano: save it as an .ino file.',
      wiring(
        'pin',
        channels.map((each) => outputOf(each).pin),
      ),
    ],
    extension: '.ino',
    place: ' PROGMEM',
    notes: [
      ...noteIf(
        channels.some(({ channel }) => channel.polarity === 'inversed' && channel.rounding.ownAlignment),
        'tone() and analogWrite() cannot invert the pin.',
      ),
      ...noteIf(
        takesTimer0,
        'Pins 5 and 6 take Timer0, so millis() and delay() stop working, and steps run slightly long.',
      ),
      ...noteIf(
        rows.length * rowBytes > FLASH_BYTES,
        `The table takes ${rows.length * rowBytes} bytes, too many for the chip's 32 kB of flash.`,
      ),
    ],
    head: `#include <Arduino.h>\n\nenum {\n${actions.map((action, at) => `    ${names[at]![0]} /* ${ACTIONS[action]} */`).join('\n')}\n};`,
    columns,
    rows: rows.map(({ write, action, value = 0, ms = 0, registers }) => [
      write,
      action,
      outputOf(write).pin,
      ...[value, ms].slice(0, software.length),
      ...(timers.length > 0 ? (registers ?? REGISTERS.map(() => 0)) : []),
    ]),
    body: [
      ...timers.map(timerFunction),
      applyFunction(actions, timers),
      takesTimer0 ? COUNTED_HOLD : holdOn('micros()'),
      `void setup(void)
{
${pins.join('\n')}

    ${takesTimer0 ? 'TIMSK0 = 0; /* or its interrupt would come in every period */' : 'since = micros();'}
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        struct step step;

        memcpy_P(&step, &steps[i], sizeof step);
        apply(&step);
        hold(step.hold_us);
    }
}

void loop(void)
{
}`,
    ].join('\n\n'),
  };
};
