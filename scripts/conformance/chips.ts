// The registers that each chip's usual software writes. Linux's cases go through the shell, the others through a PWM project.
import * as z from 'zod/mini';
import { AVR_OUTPUTS } from '../../src/core/chips/atmega328p';
import { SDK_SETTERS, sdkWords } from '../../src/core/chips/rp2040';
import { scriptProject } from '../../src/core/linux/new-project';
import { simulateScript } from '../../src/core/linux/simulate';
import { isError } from '../../src/core/problem';
import { frequencyOf } from '../../src/core/pwm/channel';
import { wordsOf } from '../../src/core/pwm/registers';
import type { ChannelSettings, PwmStep } from '../../src/core/pwm/schema';
import { simulatePwm } from '../../src/core/pwm/simulate';
import { round, toNumber } from '../../src/core/ratio';
import { valueOf } from '../../src/core/testing';
import { jsonSet } from './json-set';

const number = z.number();
type Hardware = Pick<ChannelSettings, 'chip' | 'clock'>;
type Via = (hardware: Hardware, request: unknown) => Record<string, unknown>;

const via =
  <Shape extends z.core.$ZodShape>(shape: Shape, run: (hardware: Hardware, request: z.output<z.ZodMiniObject<Shape>>) => Record<string, unknown>): Via =>
  (hardware, request) =>
    run(hardware, z.strictObject(shape).parse(request));

/** One step, and what became of it. */
function runStep(settings: Hardware & Partial<ChannelSettings>, step: PwmStep) {
  const outcome = simulatePwm({ kind: 'pwm', name: 'Case', rounding: 'nearest', polarity: 'normal', ...settings, steps: [step] });
  const error = (outcome.ok ? outcome.value.problems : outcome.fault).find(isError);
  const ticks = outcome.ok ? outcome.value.steps[0]!.ticks : undefined;
  if (!outcome.ok || !ticks) return { error, recorded: { result: error?.errno ?? error?.message, registers: {} } };
  const { channel, pin } = outcome.value;
  return { channel, ticks, pin, recorded: { result: 0, registers: wordsOf(channel, ticks) } };
}

const tone = (hertz: number, duty = '50 %', duration = '1 s') => ({ frequency: `${hertz} Hz`, duty, duration });

const linux = via(
  { periodNs: number, dutyNs: number, inverted: z.optional(z.boolean()), otherChannelPeriodNs: z.optional(number) },
  (hardware, { periodNs, dutyNs, inverted, otherChannelPeriodNs: other }) => {
    const apply = (channel: number, fields: string) => [`pwm_request ${channel}`, `pwm_apply_state ${channel} enabled=1 ${fields}`];
    const terminal = [
      ...(other ? apply(1, `period=${other} duty_cycle=${Math.floor(other / 2)}`) : []),
      ...apply(0, `period=${periodNs} duty_cycle=${dutyNs} polarity=${inverted ? 'inversed' : 'normal'}`),
    ];
    const run = valueOf(simulateScript({ ...scriptProject('Case', ''), chips: [{ ...hardware, channels: 2 }], terminal }));
    const errno = run.typed.find((line) => line.errno)?.errno;
    const registers = run.channels.find(({ channel }) => channel === 0)?.records.at(-1)?.made?.registers;
    return errno ? { result: errno, registers: {} } : { result: 0, registers };
  },
);

const deadTime = via({ deadTimeNs: number }, (hardware, { deadTimeNs }) => {
  const pair = { rounding: 'st-ll', mode: 'complementary', deadTime: `${deadTimeNs} ns` } as const;
  const { recorded } = runStep({ ...hardware, ...pair }, tone(1000));
  return { ...recorded, registers: { DTG: new Map(Object.entries(recorded.registers)).get('DTG') } };
});

const espIdf = via(
  { frequencyHz: number, resolutionBits: number, clock: z.enum(['APB', 'REF_TICK', 'AUTO']) },
  ({ chip }, { frequencyHz, resolutionBits, clock }) => {
    const settings = {
      chip,
      clock: clock === 'REF_TICK' ? '1 MHz' : '80 MHz',
      rounding: clock === 'AUTO' ? 'esp-idf-auto' : 'esp-idf',
      resolution: `${resolutionBits} bits`,
    };
    // A project cannot ask for 0 Hz, but for what the software rounds to it.
    const { channel, ticks, recorded } = runStep(settings, tone(frequencyHz || 0.1));
    const asked = { AUTO: null, APB: 80e6, REF_TICK: 1e6 }[clock];
    if (!ticks) return { ...recorded, clockHz: asked };
    const { DIV_NUM, DUTY_RES, TICK_SEL } = wordsOf(channel, ticks);
    return {
      result: 0,
      registers: { DIV_NUM, DUTY_RES, TICK_SEL },
      clockHz: toNumber(ticks.clock!),
      reportedHz: Number(round(frequencyOf(channel, ticks))),
    };
  },
);

const picoSdk = via(
  { setter: z.enum(SDK_SETTERS), clkdiv: number, wrap: number, level: number, phaseCorrect: z.boolean(), inverted: z.boolean() },
  (_, { setter, clkdiv, wrap, level, phaseCorrect, inverted }) => {
    const output = { index: 0, centred: phaseCorrect, polarity: inverted ? 'inversed' : 'normal' } as const;
    return { result: 0, registers: sdkWords(setter, clkdiv, wrap, level, output) };
  },
);

const micropython = via({ frequencyHz: number, dutyU16: number }, (hardware, { frequencyHz, dutyU16 }) =>
  runStep({ ...hardware, rounding: 'micropython' }, tone(frequencyHz || 0.1, `${Math.min(dutyU16, 65535)}/65535`)).recorded,
);

const arduinoTone = via({ frequencyHz: number, durationMs: number }, (hardware, { frequencyHz, durationMs }) => {
  // A duration of 0 ms is endless.
  const { ticks, recorded } = runStep({ ...hardware, rounding: 'tone' }, tone(frequencyHz, '50 %', `${durationMs || 0.1} ms`));
  return { ...recorded, toggles: ticks?.toggles };
});

const analogWrite = via({ pin: number, value: number }, (hardware, request) => {
  const channel = AVR_OUTPUTS.findIndex(({ pin }) => pin === request.pin);
  const { pin, recorded } = runStep({ ...hardware, rounding: 'analog-write', channel }, tone(490, `${request.value}/255`));
  const [segment] = pin?.segments ?? [];
  return { ...recorded, ...(!segment?.pattern && { steadyLevel: segment?.level }) };
});

const VIAS = {
  linux,
  'll-deadtime': deadTime,
  'esp-idf': espIdf,
  'pico-sdk': picoSdk,
  micropython,
  'arduino-tone': arduinoTone,
  'arduino-analogWrite': analogWrite,
};

export const chips = jsonSet(
  z.object({ chip: z.string(), via: z.enum(Object.keys(VIAS) as (keyof typeof VIAS)[]), clockHz: z.nullable(number), request: z.unknown() }),
  // The clock is an input, but where the software chooses it.
  ({ chip, via, clockHz, request }) => ({ clockHz, ...VIAS[via]({ chip, clock: `${clockHz} Hz` }, request) }),
  ['clockHz'],
);
