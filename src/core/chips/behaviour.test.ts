// What sets each chip apart. The expected times are worked out from the data sheets' formulas.
import { expect, test } from 'vitest';
import { runScript, typed } from '../linux/testing';
import { board, on, runBoard } from '../power/testing';
import { defaultSettings } from '../pwm/channel';
import { compareChips } from '../pwm/compare';
import { wordsOf } from '../pwm/registers';
import { simulatePwm } from '../pwm/simulate';
import { ratio } from '../ratio';
import { edgesIn } from '../trace/digital';
import type { DigitalSignal } from '../trace/trace';
import { atmega328p } from './atmega328p';
import { esp32Ledc } from './esp32-ledc';
import { mt3620 } from './mt3620';
import { pca9685 } from './pca9685';
import { rp2040 } from './rp2040';
import { stm32 } from './stm32';
import { projectOn, runOn, tone } from './testing';

/** In units of `ps`. */
const times = (pin: DigitalSignal, ps: number, count: number) =>
  [...edgesIn(pin, { start: 0n, end: BigInt(ps) * 100_000n })]
    .slice(0, count)
    .map(({ time }) => Number(time) / ps);
const US = 1e6;
const byHand = (registers: Record<string, string>, duration = '1 ms') => ({ registers, duration });
const refusal = (...project: Parameters<typeof projectOn>) => {
  const outcome = simulatePwm(projectOn(...project));
  return outcome.ok ? [] : outcome.fault.map(({ place, message }) => `${place.label}: ${message}`);
};

test('an STM32 period is ARR + 1 counts, and centre-aligned 2 × ARR with the pulse around count 0', () => {
  const at = { clock: '2 MHz' };
  expect(times(runOn(stm32, [byHand({ PSC: '1', ARR: '9', CCR: '3' })], at).pin, US, 4)).toEqual([
    0, 3, 10, 13,
  ]);
  const centred = runOn(stm32, [byHand({ PSC: '1', ARR: '9', CCR: '3' })], { ...at, align: 'centre' });
  expect(times(centred.pin, US, 5)).toEqual([0, 3, 15, 21, 33]);
});

test('an STM32 takes new values at the end of the period, and of two only the later', () => {
  const steps = [tone('10 kHz', '50 %', '110 us'), tone('25 kHz', '50 %', '20 us'), tone('50 kHz', '25 %')];
  const run = runOn(stm32, steps);
  expect(times(run.pin, US, 7)).toEqual([0, 50, 100, 150, 200, 205, 220]);
  expect(run.problems).toMatchObject([
    { message: 'This step is over before it takes effect', place: { label: 'step 2, duration' } },
  ]);
});

test("an STM32's dead time is rounded up to a step of DTG, and ST's macro can lose it", () => {
  const pair = { clock: '100 MHz', mode: 'complementary' } as const;
  const { channel, steps, pin } = runOn(stm32, [tone('1 kHz')], { ...pair, deadTime: '2570 ns' });
  expect([times(pin, 1000, 1), wordsOf(channel, steps[0]!.ticks!).DTG]).toEqual([[2640], 193]);
  expect(refusal(stm32, [tone('1 kHz')], { ...pair, deadTime: '11 us' })).toEqual([
    'deadTime: The dead time is too long for this timer',
  ]);
  const lost = runOn(stm32, [tone('1 kHz')], { ...pair, deadTime: '11 us', rounding: 'st-ll' });
  expect([lost.channel.pair!.dead, lost.problems[0]!.severity]).toEqual([0, 'warning']);
});

test('an RP2040 divider of 2.25 makes three counts last 6, 7, 7 and 7 clocks', () => {
  const { pin } = runOn(rp2040, [byHand({ DIV: '36', TOP: '2', CC: '1' })]);
  expect(times(pin, 8000, 10)).toEqual([0, 2, 6, 9, 13, 15, 20, 22, 27, 29]);
});

test('fast PWM on the ATmega is high for OCR + 1 counts, so OCR = 0 leaves a spike', () => {
  const { pin } = runOn(atmega328p, [byHand({ TCCR1A: '0x82', TCCR1B: '0b11001', ICR1: '9', OCR1A: '0' })]);
  expect(times(pin, 62_500, 4)).toEqual([0, 1, 10, 11]);
});

test('tone(30) gives 1953 Hz and a warning, and a tone ends after its toggles', () => {
  const run = runOn(atmega328p, [tone('30 Hz')], { rounding: 'tone' });
  expect(run.problems).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/^tone\(30\) gives 1953/) as string },
  ]);
  // Sixty toggles of 256 µs.
  const edges = [...edgesIn(run.pin, { start: 0n, end: run.trace.end })];
  expect([edges.length, edges.at(-1)!.time]).toEqual([60, 59n * 256_000_000n]);
});

test('LEDC offers the nearest to 100 kHz at 12 bits, and ESP-IDF is warned of where it overflows', () => {
  const [problem] = runOn(esp32Ledc, [tone('100 kHz')], { resolution: '12 bits' }).problems;
  expect(problem!.remedy).toMatch(/100 kHz at 9 bits, and 19\.531 kHz at 12 bits/);
  const { problems } = runOn(esp32Ledc, [tone('4146 Hz')], { resolution: '20', rounding: 'esp-idf' });
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('gives 49.9') as string },
  ]);
});

test('a PCA9685 rests while it wakes with a new prescaler', () => {
  const { pin } = runOn(pca9685, [
    byHand({ PRE_SCALE: '3', ON: '0', OFF: '4000' }, '100 us'),
    byHand({ PRE_SCALE: '4', ON: '0', OFF: '1000' }),
  ]);
  expect(times(pin, US, 4)).toEqual([0, 100, 600, 800]);
});

test('under usage_power a PCA9685 staggers its channels on the one running counter', () => {
  const start = (channel: number) =>
    `pwm_request ${channel}; pwm_apply_state ${channel} period=655360 duty_cycle=16000 enabled=1 usage_power=1`;
  const run = runScript(`${start(0)}; usleep 100; ${start(3)}`, {
    chips: [{ chip: 'pca9685', channels: 16 }],
    lookup: [],
  });
  // In counts of 160 ns.
  expect(run.trace.signals.map((pin) => times(pin as DigitalSignal, 160_000, 2))).toEqual([
    [0, 100],
    [4096 + 768, 4096 + 868],
  ]);
});

test('the MT3620 plays its two states in turns, or stays in the second', () => {
  const step = { on: '2', off: '2', duration: '1 ms' };
  const second = { after: 2, frequency: '200 kHz', duty: '10 %' };
  const replayed = runOn(mt3620, [{ ...step, second: { ...second, stay: 1 } }]);
  expect(times(replayed.pin, 500_000, 9)).toEqual([0, 2, 4, 6, 8, 9, 18, 20, 22]);
  expect(wordsOf(replayed.channel, replayed.steps[0]!.ticks!)).toMatchObject({
    CTRL: 0x100217,
    PARAM_S1: 0x90001,
  });
  expect(times(runOn(mt3620, [{ ...step, second }]).pin, 500_000, 9)).toEqual([0, 2, 4, 6, 8, 9, 18, 19, 28]);
});

test.each([
  [mt3620, { channel: 3, clock: '32768 Hz' }, 'the clock of block 0'],
  [mt3620, { channel: 4, clock: '32768 Hz' }, undefined],
  [stm32, { channel: 3 }, 'the timer'],
  [pca9685, { channel: 15 }, 'the prescaler'],
  [rp2040, { channel: 1 }, 'slice 0'],
  [rp2040, { channel: 2 }, undefined],
  [esp32Ledc, { channel: 1 }, 'timer 0'],
  [atmega328p, { channel: 1 }, 'Timer1'],
  [atmega328p, { channel: 2 }, undefined],
])('two notes at once, case %#', (chip, other, unit) => {
  const moreChannels = [{ ...other, polarity: 'normal' as const, steps: [tone('660 Hz', '50 %', '2 s')] }];
  const run = runOn(chip, [tone('440 Hz')], { moreChannels });
  expect(run.problems.map(({ message }) => /share (.*),/.exec(message)?.[1])).toEqual(unit ? [unit] : []);
  expect([run.trace.end, run.trace.signals.map(({ name }) => name)]).toEqual([
    2_000_000_000_000n,
    ['pwm0', `pwm${other.channel}`],
  ]);
  expect(run.pin.segments.at(-1)).toMatchObject({ start: 1_000_000_000_000n, level: 0, pattern: undefined });
});

test('channels that take turns, or agree, do not conflict', () => {
  const moreChannels = [
    { channel: 1, polarity: 'normal' as const, steps: [tone('440 Hz', '20 %'), tone('660 Hz')] },
  ];
  expect(runOn(stm32, [tone('440 Hz'), tone('440 Hz', '0 %')], { moreChannels }).problems).toEqual([]);
});

test('a conflict is EBUSY under Linux and on a board', () => {
  const lines = [0, 1].map(
    (channel) =>
      `pwm_request ${channel} >/dev/null; pwm_apply_state ${channel} period=${channel + 1}000000 enabled=1`,
  );
  expect(typed(lines, { chips: [{ chip: 'stm32', channels: 4 }], lookup: [] })).toEqual(['', 'EBUSY']);
  const pwm = (name: string, channel: number) =>
    ({
      type: 'pwm',
      name,
      ...defaultSettings(stm32),
      channel,
      frequency: `${channel + 1} kHz`,
      duty: '50 %',
    }) as const;
  const run = runBoard(
    board({ resources: [pwm('fan', 0), pwm('led', 1)], scenario: [on('fan'), on('led')] }),
  );
  expect(run.actions.map(({ result }) => result)).toEqual([0, 'EBUSY']);
});

test.each([
  [{ PSC: '0', ARR: '65536', CCR: '1' }, 'step 1, registers, ARR: "65536" does not fit the 16 bits of ARR'],
  [{ PSC: '0', ARR: '1.5', CCR: '1' }, 'step 1, registers, ARR: "1.5" is not a register value'],
  [{ PSC: '0', TOP: '9', CCR: '1' }, 'step 1, registers, TOP: The STM32 has no register "TOP"'],
  [{ psc: '0' }, 'step 1, registers: The step lacks ARR and CCR'],
  [{ PSC: '0', ARR: '9', CCR: '1', CCER: '0' }, 'step 1, registers: CCER does not enable the channel'],
])('the registers %j are refused at their place', (registers, expected) => {
  expect(refusal(stm32, [byHand(registers)])).toEqual([expected]);
});

test('a comparison takes the best clock of each chip, and counts what is out of range', () => {
  const results = compareChips([440, 2000].map((hertz) => ({ frequency: ratio(hertz), duty: ratio(1, 2) })));
  const of = (id: string) => results.find(({ chip }) => chip.id === id)!;
  expect(of('mt3620')).toMatchObject({ source: { name: '26 MHz' }, outOfRange: 0, dutySteps: 13_000 });
  expect(of('pca9685')).toMatchObject({
    outOfRange: 1,
    dutySteps: 4096,
    worst: { givenHz: 25e6 / 4096 / 14 },
  });
});
