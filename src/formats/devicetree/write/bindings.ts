// Which property of a binding holds which key of a project. Writing and reading back both follow these tables.
import type { BuiltInSpec, SpecOf } from '../../../core/power/drivers/schema';
import { ok, type Result } from '../../../core/problem';
import { compare, div, mul, ratio, round, type Ratio } from '../../../core/ratio';
import { MS, US } from '../../../core/trace/time';
import { formatExactTime } from '../../../core/units/format';
import { parseQuantity } from '../../../core/units/parse';
import { frequencyText } from '../import/origins';

export const VENDOR = 'tickscope,';

/** The `compatible` of each kind of node that is not a device. */
export const COMPATIBLE = {
  project: 'tickscope,project',
  regulator: 'regulator-fixed',
  clock: 'fixed-clock',
  gpio: 'tickscope,gpio',
  pwm: 'tickscope,pwm',
  sequencer: 'tickscope,sequencer',
  bus: 'tickscope,bus',
  provider: 'tickscope,pwrseq',
  domains: 'tickscope,power-controller',
  driver: 'tickscope,driver',
};

export const MAX_CELL = 0xffff_ffff;

/** A quantity as a cell. `cells` is how many the text comes to, which need not be a whole number. */
export interface Unit {
  readonly cells: (text: string) => Result<Ratio>;
  readonly text: (cell: number) => string;
}

/** A number over a power of ten, with every digit. */
function shifted(value: number, places: number): string {
  const digits = String(value).padStart(places + 1, '0');
  return `${digits.slice(0, digits.length - places)}.${digits.slice(digits.length - places)}`.replace(
    /\.?0*$/,
    '',
  );
}

function scaled(quantity: 'time' | 'voltage' | 'frequency', convert: (value: Ratio) => Ratio): Unit['cells'] {
  return (text) => {
    const parsed = parseQuantity(quantity, text);
    return parsed.ok ? ok(convert(parsed.value)) : parsed;
  };
}

const time = (size: bigint): Unit => ({
  cells: scaled('time', (seconds) => mul(seconds, ratio(10n ** 12n, size))),
  text: (cell) => formatExactTime(BigInt(cell) * size),
});
const microseconds = time(US);
const milliseconds = time(MS);
const microvolts: Unit = {
  cells: scaled('voltage', (volts) => mul(volts, 1e6)),
  text: (cell) => `${shifted(cell, 6)} V`,
};
const hertz: Unit = {
  cells: scaled('frequency', (value) => value),
  text: (cell) =>
    cell < 1e3 ? `${cell} Hz` : cell < 1e6 ? `${shifted(cell, 3)} kHz` : `${shifted(cell, 6)} MHz`,
};
const count: Unit = { cells: (text) => parseQuantity('ticks', text), text: String };

/** A frequency as the period of a `pwms` entry. */
export const PERIOD: Unit = {
  cells: scaled('frequency', (value) => (value.num > 0n ? div(1e9, value) : value)),
  text: (cell) => (cell > 0 ? frequencyText(cell) : '0 Hz'),
};

/** The nearest that a cell can come to the text. */
export function cellOf(unit: Unit, text: string): number | undefined {
  const cells = unit.cells(text);
  return cells.ok && cells.value.num >= 0n ? Math.min(MAX_CELL, Number(round(cells.value))) : undefined;
}

export function holdsExactly(unit: Unit, cell: number, text: string): boolean {
  const [asked, held] = [unit.cells(text), unit.cells(unit.text(cell))];
  return asked.ok && held.ok && compare(asked.value, held.value) === 0;
}

export type Binding = { readonly property: string } & (
  | { readonly form: 'flag' | 'table' | 'supply' | 'gpio' | 'pwm' | 'clock' | 'part' }
  | { readonly form: 'cell'; readonly unit: Unit }
  /** A flag that is one of two words. */
  | { readonly form: 'word'; readonly word: string }
);

export type Bindings<Key extends string = string> = Readonly<Partial<Record<Key, Binding>>>;

const as = (form: Exclude<Binding['form'], 'cell' | 'word'>, property: string): Binding => ({
  form,
  property,
});
const cell = (unit: Unit, property: string): Binding => ({ form: 'cell', unit, property });
const pwm = as('pwm', 'pwms');

export const REGULATOR: Bindings = {
  voltage: cell(microvolts, 'regulator-min-microvolt'),
  supply: as('supply', 'vin-supply'),
  alwaysOn: as('flag', 'regulator-always-on'),
  bootOn: as('flag', 'regulator-boot-on'),
  minOffTime: cell(microseconds, 'off-on-delay-us'),
  startupDelay: cell(microseconds, 'startup-delay-us'),
};
export const CLOCK: Bindings = { frequency: cell(hertz, 'clock-frequency') };
export const WAIT: Bindings = { time: cell(microseconds, 'delay') };
export const DOMAIN: Bindings = { parents: as('part', 'power-domains') };
export const DEVICE: Bindings = { domains: as('part', 'power-domains') };
/** A built-in driver gives these properties another meaning. */
export const GENERIC_DEVICE: Bindings = {
  ...DEVICE,
  clocks: as('clock', 'clocks'),
  resetLine: as('gpio', 'reset-gpios'),
  resetDuration: cell(microseconds, 'reset-duration-us'),
};

export const BUILT_IN: {
  readonly [Type in BuiltInSpec['type']]: {
    readonly compatible?: string;
    /** The child node that has the properties. */
    readonly child?: string;
    readonly bindings: Bindings<keyof SpecOf<Type> & string>;
  };
} = {
  'pwm-backlight': {
    bindings: {
      pwm,
      supply: as('supply', 'power-supply'),
      enableLine: as('gpio', 'enable-gpios'),
      levels: as('table', 'brightness-levels'),
      interpolatedSteps: cell(count, 'num-interpolated-steps'),
      brightness: cell(count, 'default-brightness-level'),
      postPwmOnDelay: cell(milliseconds, 'post-pwm-on-delay-ms'),
      pwmOffDelay: cell(milliseconds, 'pwm-off-delay-ms'),
    },
  },
  'gpio-backlight': { bindings: { enableLine: as('gpio', 'gpios'), defaultOn: as('flag', 'default-on') } },
  'pwm-beeper': { bindings: { pwm, supply: as('supply', 'amp-supply'), bell: cell(hertz, 'beeper-hz') } },
  'pwm-leds': {
    child: 'led',
    bindings: {
      pwm,
      maxBrightness: cell(count, 'max-brightness'),
      activeLow: as('flag', 'active-low'),
      defaultOn: { form: 'word', property: 'default-state', word: 'on' },
    },
  },
  'pwm-fan': {
    bindings: { pwm, supply: as('supply', 'fan-supply'), coolingLevels: as('table', 'cooling-levels') },
  },
  'mmc-pwrseq-simple': {
    bindings: {
      resetLines: as('gpio', 'reset-gpios'),
      clock: as('clock', 'clocks'),
      postPowerOnDelay: cell(milliseconds, 'post-power-on-delay-ms'),
      powerOffDelay: cell(microseconds, 'power-off-delay-us'),
    },
  },
  'mmc-host': {
    compatible: 'tickscope,mmc-host',
    bindings: {
      pwrseq: as('part', 'mmc-pwrseq'),
      supply: as('supply', 'vmmc-supply'),
      ioSupply: as('supply', 'vqmmc-supply'),
      powerDelay: cell(milliseconds, 'post-power-on-delay-ms'),
    },
  },
};

/** Keys that name parts. Outside a binding too they are phandles, so that a part is renamed in one place. */
export const REFERENCES: ReadonlySet<string> = new Set(
  'resource resources part device provider regulator signal minus clocks resetLine'.split(' '),
);

/** The lists of steps that are callbacks, and their sequences' names. */
export const CALLBACKS = {
  unit: ['enable', 'disable'],
  target: ['postEnable'],
  domain: ['powerOn', 'powerOff'],
} as const;

/** These tie a delay step to its neighbour, as that step's own delay. */
export const ATTACHED = {
  delayBefore: `${VENDOR}before-next`,
  delayAfter: `${VENDOR}after-previous`,
} as const;

export const PWM_INVERTED = 1;
export const PWM_PUSH_PULL = 2;
export const GPIO_ACTIVE_LOW = 1;
