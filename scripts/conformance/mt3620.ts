// The register words that the vendor's sample firmware and driver write.
import * as z from 'zod/mini';
import type { Ticks } from '../../src/core/chips/chip';
import { configurePin } from '../../src/core/chips/mt3620';
import { registersOf } from '../../src/core/pwm/registers';
import { simulatePwm } from '../../src/core/pwm/simulate';
import { jsonSet } from './json-set';

const pinRequest = z.strictObject({ pin: z.number(), onTicks: z.number(), offTicks: z.number() });
const toneRequest = z.strictObject({ frequencyHz: z.number() });

function driver(pin: number, clockHz: number, ticks: Ticks) {
  const result = configurePin(pin, clockHz, ticks);
  if (result.ok) return { result: 0, code: 0, registers: result.value };
  return { result: result.fault.name, code: result.fault.code, registers: {} };
}

function setPwm0(clockHz: number, frequencyHz: number) {
  const outcome = simulatePwm({
    kind: 'pwm',
    name: 'set_pwm0',
    chip: 'mt3620',
    clock: `${clockHz} Hz`,
    rounding: 'firmware',
    polarity: 'normal',
    steps: [{ frequency: `${frequencyHz} Hz`, duty: '50 %', duration: '1 s' }],
  });
  if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
  const { channel, steps } = outcome.value;
  const step = steps[0]!;
  // The firmware also hands the driver counts that a run refuses as out of range.
  const ticks = step.ticks ?? channel.rounding.ticks(step.request, channel);
  if (!ticks) throw new Error('The rounding gave no counts');
  const written = driver(0, clockHz, ticks);
  // Where a user is shown the words, those are the ones held to the recording.
  const shown = Object.fromEntries(registersOf(channel, step.ticks).map(({ name, value }) => [name, value]));
  return { onTicks: ticks.on, offTicks: ticks.off, ...written, registers: { ...written.registers, ...shown } };
}

export const mt3620 = jsonSet(
  z.object({ call: z.enum(['set_pwm0', 'PWM_ConfigurePin']), clockHz: z.number(), request: z.unknown() }),
  ({ call, clockHz, request }) => {
    if (call === 'set_pwm0') return setPwm0(clockHz, toneRequest.parse(request).frequencyHz);
    const { pin, onTicks, offTicks } = pinRequest.parse(request);
    return driver(pin, clockHz, { on: onTicks, off: offTicks });
  },
);
