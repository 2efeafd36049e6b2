// The settings of the Linux drivers that are built in. Whole numbers are text too, and a table is numbers with spaces between.
import * as z from 'zod/mini';

const text = z.string();
const maybe = z.optional(text);
const flag = z.optional(z.boolean());

/** For a part that was imported: where the figure under each of its keys came from. */
export const origins = z.optional(
  z.array(z.strictObject({ key: text, from: z.enum(['tree', 'driver', 'assumption']), note: text })),
);

/** A driver that has a `pwm` takes the period and the polarity from that resource, and sets the duty itself. */
export const builtInSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('pwm-backlight'),
    origins,
    pwm: text,
    supply: maybe,
    enableLine: maybe,
    /** Without a table, the levels follow CIE 1931. */
    levels: maybe,
    interpolatedSteps: maybe,
    /** An index into the levels; by default the middle one. */
    brightness: maybe,
    /** Its node has a phandle, so probe leaves it dark unless the bootloader lit it. */
    startsDark: flag,
    postPwmOnDelay: maybe,
    pwmOffDelay: maybe,
  }),
  z.strictObject({ type: z.literal('gpio-backlight'), origins, enableLine: text, defaultOn: flag }),
  /** `supply` is the amplifier's, and `bell` the frequency that powering on sounds. */
  z.strictObject({ type: z.literal('pwm-beeper'), origins, pwm: text, supply: maybe, bell: maybe }),
  /** One LED. Powering on gives it `brightness`, by default the greatest. */
  z.strictObject({
    type: z.literal('pwm-leds'),
    origins,
    pwm: text,
    maxBrightness: maybe,
    brightness: maybe,
    activeLow: flag,
    defaultOn: flag,
  }),
  /** `speed` is 0 to 255, and so is each of the cooling levels. */
  z.strictObject({
    type: z.literal('pwm-fan'),
    origins,
    pwm: text,
    supply: maybe,
    speed: maybe,
    coolingLevels: maybe,
  }),
  z.strictObject({
    type: z.literal('mmc-pwrseq-simple'),
    origins,
    resetLines: z.optional(z.array(text)),
    clock: maybe,
    postPowerOnDelay: maybe,
    powerOffDelay: maybe,
  }),
  /** `pwrseq` is a device with the driver above, `supply` is vmmc and `ioSupply` vqmmc. */
  z.strictObject({
    type: z.literal('mmc-host'),
    origins,
    pwrseq: maybe,
    supply: maybe,
    ioSupply: maybe,
    powerDelay: maybe,
  }),
]);

export type BuiltInSpec = z.infer<typeof builtInSchema>;
export type SpecOf<Type extends BuiltInSpec['type']> = Extract<BuiltInSpec, { type: Type }>;

/** What a `set` action can write to each, under the names that Linux gives them. */
export const CONTROLS = {
  'pwm-backlight': ['brightness', 'bl_power'],
  'gpio-backlight': ['brightness', 'bl_power'],
  'pwm-beeper': ['tone', 'bell'],
  'pwm-leds': ['brightness'],
  'pwm-fan': ['pwm1', 'cur_state'],
  'mmc-pwrseq-simple': [],
  'mmc-host': [],
} as const satisfies Record<BuiltInSpec['type'], readonly string[]>;
