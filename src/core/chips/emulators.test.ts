// Our registers, written into two emulators, give our edges. Each is used only in the modes in which it is right.
import {
  AVRIOPort,
  AVRTimer,
  CPU,
  portBConfig,
  portDConfig,
  timer0Config,
  timer1Config,
  timer2Config,
} from 'avr8js';
import fc from 'fast-check';
import { GPIOPinState, RP2040 } from 'rp2040js';
import { expect, test } from 'vitest';
import { wordsOf } from '../pwm/registers';
import type { PwmRun } from '../pwm/simulate';
import { edgesIn } from '../trace/digital';
import { atmega328p } from './atmega328p';
import type { Words } from './chip';
import { rp2040 } from './rp2040';
import { runOn, tone } from './testing';

/** In clocks. */
type Edge = readonly [time: number, level: number];

const ours = ({ pin, trace }: PwmRun, clockPs: number) =>
  Array.from(edgesIn(pin, { start: 0n, end: trace.end }), ({ time, level }): Edge => [
    Number(time) / clockPs,
    level,
  ]);

/** Three periods from the third rising edge on: the emulators' first period is not right. */
function settled(edges: readonly Edge[]): Edge[] {
  const start = edges.indexOf(edges.filter(([, level]) => level === 1)[2]!);
  const some = edges.slice(start, start + 7);
  expect(some).toHaveLength(7);
  return some.map(([time, level]) => [Math.round(time - some[0]![0]), level]);
}

const firstWords = ({ channel, steps }: PwmRun, index = 0) => wordsOf(channel, steps[index]!.ticks!);

function rp2040Emulator(gpio: number) {
  const mcu = new RP2040();
  const edges: Edge[] = [];
  mcu.writeUint32(0x40014004 + 8 * gpio, 4);
  mcu.gpio[gpio]!.addListener((state) =>
    edges.push([mcu.clock.nanos / 8, Number(state === GPIOPinState.High)]),
  );
  const offsets = { DIV: 4, CC: 12, TOP: 16, CSR: 0 };
  return {
    edges,
    write(words: Words, names = Object.keys(offsets)) {
      for (const name of names)
        mcu.writeUint32(0x40050000 + 20 * (gpio >> 1) + offsets[name as 'CC'], words[name]!);
    },
    run: (ns: number) => (mcu.clock as unknown as { tick(ns: number): void }).tick(ns),
  };
}

test('the RP2040 agrees with rp2040js on period, high time and inversion, with whole dividers', () => {
  const counts = fc.integer({ min: 1, max: 900 });
  fc.assert(
    fc.property(
      counts,
      counts,
      fc.integer({ min: 1, max: 20 }),
      fc.nat(15),
      fc.boolean(),
      (on, off, divider, gpio, inverted) => {
        const ns = 8 * 8 * divider * (on + off);
        const step = { on: `${on}`, off: `${off}`, divider: `${divider}`, duration: `${ns} ns` };
        const run = runOn(rp2040, [step], { channel: gpio, polarity: inverted ? 'inversed' : 'normal' });
        const emulator = rp2040Emulator(gpio);
        emulator.write(firstWords(run));
        emulator.run(ns);
        expect(settled(ours(run, 8000))).toEqual(settled(emulator.edges));
      },
    ),
    { numRuns: 12 },
  );
});

test('on the RP2040 a new TOP and CC wait for the wrap, as in rp2040js', () => {
  const run = runOn(rp2040, [
    { on: '30', off: '70', duration: '3360 ns' },
    { on: '10', off: '50', duration: '4000 ns' },
  ]);
  const emulator = rp2040Emulator(0);
  emulator.write(firstWords(run));
  emulator.run(3360);
  emulator.write(firstWords(run, 1), ['CC', 'TOP']);
  emulator.run(3990);
  const late = (edges: Edge[]) => edges.filter(([time]) => time >= 200);
  expect(late(ours(run, 8000))).toEqual(late(emulator.edges));
  expect(late(emulator.edges)).toContainEqual([510, 0]);
});

const TIMERS = [timer0Config, timer1Config, timer2Config];
/** By our channel: the timer, the port and its bit. */
const AVR_PINS = [
  [1, portBConfig, 1],
  [1, portBConfig, 2],
  [2, portDConfig, 3],
  [2, portBConfig, 3],
  [0, portDConfig, 5],
  [0, portDConfig, 6],
] as const;

function avrEdges(channel: number, words: Words, clocks: number): Edge[] {
  const [number, portConfig, bit] = AVR_PINS[channel]!;
  const timer = TIMERS[number]!;
  const cpu = new CPU(new Uint16Array(16384));
  const edges: Edge[] = [];
  new AVRIOPort(cpu, portConfig).addListener((now, before) => {
    if ((now ^ before) & (1 << bit)) edges.push([cpu.cycles, (now >> bit) & 1]);
  });
  new AVRTimer(cpu, timer);
  cpu.writeData(portConfig.DDR, 1 << bit);
  const counts = { ICR1: timer.ICR, [`OCR${number}A`]: timer.OCRA, [`OCR${number}B`]: timer.OCRB };
  for (const [name, address] of Object.entries(counts).filter(([name]) => name in words)) {
    if (number === 1) cpu.writeData(address + 1, words[name]! >> 8);
    cpu.writeData(address, words[name]! & 0xff);
  }
  cpu.writeData(timer.TCCRA, words[`TCCR${number}A`]!);
  cpu.writeData(timer.TCCRB, words[`TCCR${number}B`]!);
  for (; cpu.cycles < clocks; cpu.cycles++) cpu.tick();
  return edges;
}

test.each(['centre', 'edge'] as const)('the ATmega328P agrees with avr8js, %s-aligned', (align) => {
  fc.assert(
    fc.property(
      fc.nat(5),
      fc.integer({ min: 900, max: 20_000 }),
      fc.integer({ min: 25, max: 75 }),
      (channel, hertz, duty) => {
        const run = runOn(atmega328p, [tone(`${hertz} Hz`, `${duty} %`, '15 ms')], { channel, align });
        const [mine, theirs] = [ours(run, 62_500), avrEdges(channel, firstWords(run), 240_000)].map(settled);
        // In fast PWM avr8js falls a count early, so there only the periods are compared.
        const compared = (edges: Edge[]) => edges.filter(([, level]) => align === 'centre' || level === 1);
        expect(compared(mine!)).toEqual(compared(theirs!));
      },
    ),
    { numRuns: 20 },
  );
});

test('the ATmega328P toggles on a compare as avr8js does', () => {
  const words = { TCCR1A: 0x40, TCCR1B: 0x0a, OCR1A: 99 };
  const registers = Object.fromEntries(Object.entries(words).map(([name, value]) => [name, String(value)]));
  const run = runOn(atmega328p, [{ registers, duration: '1 ms' }]);
  expect(settled(ours(run, 62_500))).toEqual(settled(avrEdges(0, words, 16_000)));
});
