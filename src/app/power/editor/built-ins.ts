// What the forms know of the built-in drivers: their names, their first settings and the range of a slider.
import { dutyAt, lightnessCurve, readCell, readCells, tableCurve } from '../../../core/power/drivers/levels';
import { FULL_SPEED, fanDuty } from '../../../core/power/drivers/fan';
import { LED_FULL } from '../../../core/power/drivers/led';
import type { BuiltInSpec } from '../../../core/power/drivers/schema';
import { periodOf } from '../../../core/power/resources/pwm';
import type { PowerProject, ResourceSpec } from '../../../core/power/schema';
import { ideal } from '../../../core/chips/ideal';
import type { Result } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { withValue } from '../../../core/tree';
import { readFrequency } from '../../../core/units/values';
import { newName } from './makers';

export type DriverType = BuiltInSpec['type'];

export const DRIVER_NAMES: Record<DriverType, string> = {
  'pwm-backlight': 'Backlight',
  'gpio-backlight': 'Backlight',
  'pwm-beeper': 'Beeper',
  'pwm-leds': 'LED',
  'pwm-fan': 'Fan',
  'mmc-pwrseq-simple': 'MMC pwrseq',
  'mmc-host': 'MMC host',
};

const NEW_PWMS = {
  'pwm-backlight': { frequency: '1 kHz' },
  'pwm-beeper': { frequency: '1 kHz', load: { type: 'piezo' } },
  'pwm-leds': { frequency: '1 kHz', load: { type: 'led' } },
  'pwm-fan': { frequency: '25 kHz' },
} as const;

/** Gives a device a driver that runs at once: it keeps its PWM, or takes a free one, or gets a new one. */
export function withDriver(project: PowerProject, index: number, type: DriverType | undefined): PowerProject {
  const { resources, devices = [] } = project;
  const given = (driver: BuiltInSpec | undefined, made?: ResourceSpec) =>
    withValue(
      made ? { ...project, resources: [...resources, made] } : project,
      ['devices', index, 'driver'],
      driver,
    );
  if (type === undefined) return given(undefined);
  if (type === 'mmc-host' || type === 'mmc-pwrseq-simple') return given({ type });
  if (type === 'gpio-backlight') {
    const name = newName(project, ['resources'], 'gpio');
    return given({ type, enableLine: name }, { type: 'gpio', name });
  }
  const pwms = devices.map(({ driver }) => (driver && 'pwm' in driver ? driver.pwm : undefined));
  const pwm = pwms[index] ?? resources.find((each) => each.type === 'pwm' && !pwms.includes(each.name))?.name;
  if (pwm !== undefined) return given({ type, pwm });
  const name = newName(project, ['resources'], 'pwm');
  return given(
    { type, pwm: name },
    { type: 'pwm', name, ...defaultSettings(ideal), duty: '50 %', ...NEW_PWMS[type] },
  );
}

export interface Dial {
  readonly most: number;
  /** What holds when no value is given. */
  readonly usual: number;
  /** In nanoseconds. */
  readonly period: bigint;
  readonly dutyAt: (value: number) => bigint;
}

function valueIn<T>(read: (text: string) => Result<T>, text: string | undefined): T | undefined {
  const result = text === undefined ? undefined : read(text);
  return result?.ok ? result.value : undefined;
}

/** A driver's brightness or speed, if it has one and its settings can be read. */
export function dialOf({ resources }: PowerProject, driver: BuiltInSpec | undefined): Dial | undefined {
  if (!driver || !('pwm' in driver) || driver.type === 'pwm-beeper') return undefined;
  const pwm = resources.find(({ name }) => name === driver.pwm);
  const frequency = pwm?.type === 'pwm' ? valueIn(readFrequency, pwm.frequency) : undefined;
  if (!frequency) return undefined;
  const period = periodOf(frequency);
  if (driver.type === 'pwm-fan')
    return { most: FULL_SPEED, usual: FULL_SPEED, period, dutyAt: (speed) => fanDuty(speed, period) };
  if (driver.type === 'pwm-leds') {
    const most = valueIn(readCell, driver.maxBrightness ?? `${LED_FULL}`);
    return most
      ? { most, usual: most, period, dutyAt: (value) => (period * BigInt(value)) / BigInt(most) }
      : undefined;
  }
  const table = valueIn(readCells, driver.levels);
  const steps = valueIn(readCell, driver.interpolatedSteps) ?? 0;
  const curve = driver.levels === undefined ? lightnessCurve(period) : table && tableCurve(table, steps);
  if (!curve?.full) return undefined;
  return {
    most: curve.count - 1,
    usual: Math.floor(curve.count / 2),
    period,
    dutyAt: (brightness) => (brightness > 0 ? dutyAt(curve, brightness, period) : 0n),
  };
}
