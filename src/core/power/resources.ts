// What each type of resource does at its pin or rail when it is switched.
import type { Path } from '../problem';
import { div, toNumber } from '../ratio';
import type { Reader } from '../reader';
import { lostPulse, outOfRange, pinWaveform, reach, readChannel } from '../pwm/channel';
import { repeating, steady, type Waveform } from '../trace/pattern';
import { PinRecorder } from '../trace/recorder';
import { SECOND, type Time } from '../trace/time';
import type { DigitalSignal, Signal } from '../trace/trace';
import { formatHertz, formatVolts } from '../units/format';
import { readDuty, readFrequency, readTime, readVoltage } from '../units/values';
import { RailRecorder } from './rail-recorder';
import type { ResourceSpec } from './schema';

export interface Resource {
  readonly name: string;
  /** Regulators and clocks count their users; a GPIO or a PWM is just set. */
  readonly counted: boolean;
  /** How long a caller waits after switching it on. */
  readonly startupDelay: Time;
  readonly drive: (on: boolean, time: Time, cause: Path) => void;
  readonly settledAt: () => Time;
  readonly finish: (end: Time) => Signal;
}

function pin(about: Pick<DigitalSignal, 'name' | 'role' | 'detail'>, off: Waveform, on: Waveform): Resource {
  const recorder = new PinRecorder(off.level);
  return {
    name: about.name,
    counted: about.role === 'clock',
    startupDelay: 0n,
    drive: (isOn, time, cause) => recorder.drive(time, isOn ? on : off, cause),
    settledAt: () => 0n,
    finish: (end) => recorder.finish(end, about),
  };
}

export function readResource(reader: Reader, spec: ResourceSpec, path: Path): Resource | undefined {
  const { name } = spec;
  switch (spec.type) {
    case 'regulator': {
      const volts = reader.read(readVoltage, spec.voltage, path, 'voltage');
      const [startupDelay = 0n, ramp = 0n, decay = 0n] = (['startupDelay', 'ramp', 'decay'] as const).map(
        (key) => reader.read(readTime, spec[key] ?? '0', path, key),
      );
      if (volts === undefined) return undefined;
      const rail = new RailRecorder(volts);
      return {
        name,
        counted: true,
        startupDelay,
        drive: (on, time, cause) =>
          on ? rail.rise(time + startupDelay, ramp, cause) : rail.fall(time, decay, cause),
        settledAt: () => rail.settledAt,
        finish: (end) => rail.finish(end, { name, detail: formatVolts(volts) }),
      };
    }
    case 'gpio':
      return spec.activeLow
        ? pin({ name, role: 'gpio', detail: 'active low' }, steady(1), steady(0))
        : pin({ name, role: 'gpio' }, steady(0), steady(1));
    case 'clock': {
      const hertz = reader.read(readFrequency, spec.frequency, path, 'frequency');
      if (!hertz) return undefined;
      const running = repeating(div(SECOND / 2n, hertz), [
        [1, 1],
        [0, 1],
      ]);
      return pin({ name, role: 'clock', detail: formatHertz(toNumber(hertz)) }, steady(0), running);
    }
    case 'pwm': {
      const channel = readChannel(reader, spec, path);
      const frequency = reader.read(readFrequency, spec.frequency, path, 'frequency');
      const duty = reader.read(readDuty, spec.duty, path, 'duty');
      if (!channel || !frequency || !duty) return undefined;
      const request = { frequency, duty };
      const ticks = reach(channel, request);
      if (!ticks) reader.report('error', [...path, 'frequency'], outOfRange(channel, request));
      const lost = ticks && lostPulse(request, ticks);
      if (lost) reader.report('warning', [...path, 'duty'], lost);
      const about = { name, role: 'pwm', detail: formatHertz(toNumber(frequency)) } as const;
      return pin(about, pinWaveform(channel, undefined), pinWaveform(channel, ticks));
    }
  }
}
