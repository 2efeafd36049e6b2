import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadReport } from '../loads/figures';
import type { Load } from '../loads/load';
import { simulatePower } from '../power/simulate';
import { ratio } from '../ratio';
import { faultOf, pwmProject, pwmRun, step, valueOf } from '../testing';
import { differenceOf } from '../trace/difference';
import { edgesIn, levelAt } from '../trace/digital';
import { chargeAt, filteredStatistics } from '../trace/filtered';
import { harmonic } from '../trace/harmonics';
import type { DigitalSignal } from '../trace/trace';
import { defaultSettings } from './channel';
import { MODES, pairWaveforms, type Mode } from './outputs';
import { working } from './readout';
import { simulatePwm } from './simulate';

/** Of the 2 MHz clock, in picoseconds. */
const TICK = 500_000;
const count = (max: number, min = 0) => fc.integer({ min, max });
const counts = fc.tuple(count(7), count(7), count(70, 1)).filter(([on, off]) => on + off >= 2);
const settings = fc.record({
  mode: fc.constantFrom(...MODES),
  dead: count(9),
  polarity: fc.constantFrom('normal', 'inversed'),
});
const tunes = fc.array(counts, { minLength: 1, maxLength: 5 });

type Settings = { mode: Mode; dead: number; polarity: 'normal' | 'inversed' };

/** Runs steps of (on, off, length) in ticks, and says for each tick whether H and L are active. */
function ticksOf(parts: [number, number, number][], { mode, dead, polarity }: Settings) {
  const steps = parts.map(([on, off, ticks]) => ({
    on: `${on}`,
    off: `${off}`,
    duration: `${ticks * 500} ns`,
  }));
  const run = pwmRun(steps, { mode, polarity, deadTime: `${dead * 500} ns` });
  const active = (pin: DigitalSignal) =>
    Array.from({ length: Number(run.trace.end) / TICK }, (_, at) =>
      Number(levelAt(pin, BigInt(at * TICK)) === Number(polarity === 'normal')),
    );
  return { run, high: active(run.pin), low: active(run.pin.low!) };
}

test('the outputs are never both active, and keep the dead time, across steps too', () => {
  fc.assert(
    fc.property(tunes, settings, (parts, given) => {
      const { high, low } = ticksOf(parts, given);
      const recently = (side: number[], at: number) =>
        side.slice(Math.max(0, at - given.dead), at + 1).includes(1);
      expect(high.findIndex((is, at) => (is && recently(low, at)) || (low[at] && recently(high, at)))).toBe(
        -1,
      );
    }),
    { numRuns: 200 },
  );
});

test('without dead time a complementary L is the inverse of H, and push-pull takes turns', () => {
  fc.assert(
    fc.property(counts, settings, (part, given) => {
      const [on, off] = part;
      const { high, low } = ticksOf([part], { ...given, dead: 0 });
      const pulse = high.map((_, at) => Number(at % (on + off) < on));
      const turn = (side: number) =>
        pulse.map((is, at) => (Math.floor(at / (on + off)) % 2 === side ? is : 0));
      expect([high, low]).toEqual(
        given.mode === 'push-pull' ? [turn(0), turn(1)] : [pulse, pulse.map((is) => 1 - is)],
      );
    }),
  );
});

test('the dead time takes no more than it must, and a pulse that it swallows is a warning', () => {
  fc.assert(
    fc.property(counts, settings, ([on, off], given) => {
      const part: [number, number, number] = [on, off, 8 * (on + off)];
      const plain = ticksOf([part], { ...given, dead: 0 });
      const { run, high, low } = ticksOf([part], given);
      const from = 6 * (on + off);
      const kept = (own: number[], other: number[]) =>
        own.map((is, at) => (other.slice(at - given.dead, at).includes(1) ? 0 : is)).slice(from);
      const wanted = [kept(plain.high, plain.low), kept(plain.low, plain.high)];
      expect([high.slice(from), low.slice(from)]).toEqual(wanted);
      const isLost = [plain.high, plain.low].some((side, at) => side.includes(1) && !wanted[at]!.includes(1));
      expect(run.problems.map(({ severity }) => severity)).toEqual(isLost ? ['warning'] : []);
    }),
  );
});

test('an RC across the pair agrees with the circuit stepped in small times', () => {
  const SUBSTEPS = 100;
  fc.assert(
    fc.property(tunes, settings, count(100, 3), (parts, given, tau) => {
      const { run, high, low } = ticksOf(parts, given);
      const sign = given.polarity === 'normal' ? 1 : -1;
      const start = Math.floor(high.length / 3);
      let [volts, min, max, sum, squares] = [0, 1, -1, 0, 0];
      for (let at = 0; at < high.length * SUBSTEPS; at++) {
        const tick = Math.floor(at / SUBSTEPS);
        volts += (sign * (high[tick]! - low[tick]!) - volts) / (tau * SUBSTEPS);
        if (tick < start) continue;
        [min, max] = [Math.min(min, volts), Math.max(max, volts)];
        sum += volts;
        squares += volts ** 2;
      }
      const { pin, trace } = run;
      const signal = {
        kind: 'filtered',
        name: 'rc',
        nominal: 1,
        tau: tau * TICK,
        pin,
        low: pin.low,
      } as const;
      const samples = (high.length - start) * SUBSTEPS;
      const figures = filteredStatistics(signal, { start: BigInt(start * TICK), end: trace.end });
      expect(chargeAt(signal, trace.end)).toBeCloseTo(volts, 2);
      [min, max, sum / samples, Math.sqrt(squares / samples)].forEach((value, at) =>
        expect([figures.min, figures.max, figures.mean, figures.rms][at]).toBeCloseTo(value, 2),
      );
    }),
  );
});

/** At ticks of 1 µs. */
const pair = (on: number, off: number, mode: Mode, dead = 0) =>
  pairWaveforms(ratio(1e6), 'normal', { on, off }, mode, dead);

test('push-pull has only the odd harmonics of half the frequency', () => {
  const cycle = differenceOf(...pair(30, 70, 'push-pull')).cycle!;
  expect(cycle.periodTicks).toBe(200);
  for (const order of [1, 2, 3, 4, 7]) {
    const size = ((order % 2) * 4 * Math.abs(Math.sin(Math.PI * order * 0.15))) / (Math.PI * order);
    expect(harmonic(cycle, order)).toBeCloseTo(size, 9);
  }
});

test('each load gets H − L', () => {
  const data = (load: Load, [high, low]: ReturnType<typeof pair>) => loadReport(load, high, 1e-6, low).data;
  const bridge = pair(25, 75, 'complementary', 5);
  expect(data({ type: 'led', lit: 1 }, bridge).meanPercent).toBeCloseTo(20);
  expect(data({ type: 'led', lit: 0 }, bridge).meanPercent).toBeCloseTo(70);
  expect(data({ type: 'rc', tau: 1, volts: 10 }, bridge).meanVolts).toBeCloseTo(2 - 7);
  // A square wave of ±V settles to ±V·tanh(T / 4τ).
  const { rippleVolts } = data({ type: 'rc', tau: 1e-4, volts: 1 }, pair(100, 0, 'push-pull'));
  expect(rippleVolts).toBeCloseTo(2 * Math.tanh(0.5), 9);
  const servo = { type: 'servo', minPulse: 1e-3, maxPulse: 2e-3, travel: 180 } as const;
  expect(data(servo, pair(1600, 18_400, 'complementary', 100)).degrees).toBeCloseTo(90);
});

test('the dead time is rounded up on the pins, and not in what was asked for', () => {
  const run = pwmRun([step('1 kHz')], { mode: 'complementary', deadTime: '1.1 µs' });
  const first = (pin: DigitalSignal) => [...edgesIn(pin, { start: 0n, end: 10n ** 9n })][0]!.time;
  expect(run.trace.signals.map(({ name }) => name)).toEqual(['pwm0_h', 'pwm0_l']);
  expect([run.pin, run.pin.low!, run.asked].map(first)).toEqual([1_500_000n, 501_500_000n, 1_100_000n]);
  expect(new Map(working(run.channel, run.steps[0]!)).get('H is active')).toBe('1000 − 3 = 997 ticks');
});

test.each([
  { deadTime: '1 µs' },
  { mode: 'push-pull', deadTime: '-1 µs' },
  { mode: 'push-pull', deadTime: 'long' },
] as const)('%o is refused at the dead time', (given) => {
  expect(faultOf(simulatePwm(pwmProject([step('440')], given)))).toMatchObject([
    { place: { path: ['deadTime'] } },
  ]);
});

test("a power resource's L comes last, under a name that is free", () => {
  const pwm = { type: 'pwm', frequency: '1 kHz', duty: '50 %', ...defaultSettings() } as const;
  const { trace } = valueOf(
    simulatePower({
      kind: 'power',
      name: 'Bridge',
      resources: [
        { ...pwm, name: 'fan', mode: 'push-pull' },
        { ...pwm, name: 'fan_l' },
      ],
      sequences: [],
      scenario: [],
    }),
  );
  expect(trace.signals).toMatchObject([
    { name: 'fan' },
    { name: 'fan_l' },
    { name: 'fan_l2', isLowSide: true },
  ]);
});
