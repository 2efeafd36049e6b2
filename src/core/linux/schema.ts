import * as z from 'zod/mini';
import { loadSchema } from '../loads/schema';

const text = z.string();
const maybe = z.optional(text);
const flag = z.optional(z.boolean());
const polarity = z.enum(['normal', 'inversed']);

/** The first is the default. */
export const KERNELS = ['6.12', '6.1', '2013'] as const;

const chipSchema = z.strictObject({
  chip: text,
  /** The chip's default if left out. */
  clock: maybe,
  rounding: maybe,
  channels: z.number(),
  /** Its driver refuses inversed polarity. */
  noPolarity: flag,
  /** Each channel drives an H and an L output, and has a `mode` file. */
  twoOutputs: flag,
  deadTime: maybe,
  /** What each of its channels drives. */
  load: z.optional(loadSchema),
});

/** A line of the board's lookup table, which `pwm_get` searches by consumer. */
const lookupSchema = z.strictObject({
  consumer: text,
  /** The index of a chip of the board. */
  chip: z.number(),
  channel: z.number(),
  period: text,
  polarity: z.optional(polarity),
  /** Its driver holds the channel from boot, so that it cannot be exported. */
  claimed: flag,
});

export const scriptProjectSchema = z.strictObject({
  kind: z.literal('script'),
  name: text,
  kernel: z.enum(KERNELS),
  chips: z.array(chipSchema),
  lookup: z.optional(z.array(lookupSchema)),
  /** Shell, or a bare tune in pwm-tool's language. */
  script: text,
  arguments: z.optional(z.array(text)),
  /** Extra files for it to read. A relative path starts in /root. */
  files: z.optional(z.array(z.strictObject({ path: text, text }))),
  /** When the script is cut off; 60 s if left out. */
  until: maybe,
  /** The lines typed in the terminal, which run after the script. */
  terminal: z.optional(z.array(text)),
});

export type ScriptProject = z.infer<typeof scriptProjectSchema>;
export type ChipSpec = z.infer<typeof chipSchema>;
export type Kernel = ScriptProject['kernel'];
