import { fail, listOf, ok, quote, type Path, type Result } from '../problem';
import { ratio, toNumber } from '../ratio';
import type { Reader } from '../reader';
import type { Buzzer } from '../sound/buzzer';
import type { Level } from '../trace/pattern';
import type { Quantity } from '../units/parse';
import { bounded } from '../units/values';
import type { LoadSpec } from './schema';

/** Times are in seconds and angles in degrees. */
export type Load =
  | Buzzer
  | { readonly type: 'led'; readonly lit: Level }
  | { readonly type: 'rc'; readonly tau: number; readonly volts: number }
  | { readonly type: 'servo'; readonly minPulse: number; readonly maxPulse: number; readonly travel: number };

const parameter = (
  label: string,
  usual: string,
  quantity: Quantity,
  least: number,
  greatest: number,
  range: string,
) => ({
  label,
  usual,
  quantity,
  read: bounded(quantity, ratio(Math.round(least * 1e12), 1e12), ratio(greatest), range),
});

const buzzer = (resonance: string, peak: string) => ({
  resonance: parameter('Resonance', resonance, 'frequency', 200, 15_000, 'a frequency from 200 Hz to 15 kHz'),
  peak: parameter('Peak', peak, 'gain', 0, 24, 'a gain from 0 to 24 dB'),
});
const pulse = (label: string, usual: string) =>
  parameter(label, usual, 'time', 1e-6, 1, 'a time from 1 µs to 1 s');

/** The quantities of each load. */
export const PARAMETERS: Record<LoadSpec['type'], Record<string, ReturnType<typeof parameter>>> = {
  piezo: buzzer('4 kHz', '10 dB'),
  magnetic: buzzer('2.3 kHz', '7 dB'),
  led: {},
  rc: {
    resistance: parameter('Resistor', '10 kΩ', 'resistance', 1, 1e8, 'a resistance from 1 Ω to 100 MΩ'),
    capacitance: parameter('Capacitor', '1 µF', 'capacitance', 1e-12, 1, 'a capacitance from 1 pF to 1 F'),
    voltage: parameter('Pin high', '3.3 V', 'voltage', 1e-3, 1000, 'a voltage from 1 mV to 1000 V'),
  },
  servo: {
    minPulse: pulse('Min pulse', '1 ms'),
    maxPulse: pulse('Max pulse', '2 ms'),
    travel: parameter('Travel', '180°', 'angle', 1, 3600, 'an angle from 1 to 3600°'),
  },
};

export const LOAD_NAMES = ['none', ...Object.keys(PARAMETERS)];

/** The load of that name with its usual parameters; `none` is the bare pin. */
export function findLoad(name: string): Result<LoadSpec | undefined> {
  const type = name.trim().toLowerCase();
  if (LOAD_NAMES.includes(type)) return ok(type === 'none' ? undefined : ({ type } as LoadSpec));
  return fail({ message: `${quote(name)} is not a known load`, remedy: `Use ${listOf(LOAD_NAMES)}.` });
}

export function readLoad(reader: Reader, spec: LoadSpec, path: Path): Load {
  const value = (key: string) => {
    const { read, usual } = PARAMETERS[spec.type][key]!;
    const exact = reader.read(read, (spec as Record<string, string>)[key] ?? usual, path, key);
    return exact ? toNumber(exact) : NaN;
  };
  switch (spec.type) {
    case 'piezo':
    case 'magnetic':
      return { type: spec.type, resonance: value('resonance'), peak: value('peak') };
    case 'led':
      return { type: 'led', lit: spec.litWhen === 'low' ? 0 : 1 };
    case 'rc':
      return { type: 'rc', tau: value('resistance') * value('capacitance'), volts: value('voltage') };
    case 'servo': {
      const [minPulse, maxPulse] = [value('minPulse'), value('maxPulse')];
      if (minPulse >= maxPulse) {
        const message = 'The greatest pulse is not longer than the least';
        reader.report('error', [...path, 'maxPulse'], {
          message,
          remedy: 'Lengthen it; 1 ms and 2 ms are usual.',
        });
      }
      return { type: 'servo', minPulse, maxPulse, travel: value('travel') };
    }
  }
}

export const buzzerOf = (load: Load | undefined) => (load && 'resonance' in load ? load : undefined);
