import * as z from 'zod/mini';
import { loadSchema } from '../loads/schema';
import { MODES } from './outputs';

// Quantities are text with their unit, as typed: that keeps them exact, and keeps "A4" a note.
const stepSchema = z.union([
  z.strictObject({ frequency: z.string(), duty: z.string(), duration: z.string() }),
  z.strictObject({ period: z.string(), duty: z.string(), duration: z.string() }),
  z.strictObject({ on: z.string(), off: z.string(), duration: z.string() }),
]);

/** The settings of a channel, wherever it is used. */
export const channelShape = {
  chip: z.string(),
  clock: z.string(),
  rounding: z.string(),
  polarity: z.enum(['normal', 'inversed']),
  /** With one the channel has two outputs, H and L. */
  mode: z.optional(z.enum(MODES)),
  deadTime: z.optional(z.string()),
  load: z.optional(loadSchema),
};

export const pwmProjectSchema = z.strictObject({
  kind: z.literal('pwm'),
  name: z.string(),
  ...channelShape,
  steps: z.array(stepSchema),
});

export type PwmProject = z.infer<typeof pwmProjectSchema>;
export type PwmStep = z.infer<typeof stepSchema>;
export type ChannelSettings = Pick<PwmProject, keyof typeof channelShape>;
