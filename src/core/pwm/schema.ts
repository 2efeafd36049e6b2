import * as z from 'zod/mini';
import { loadSchema } from '../loads/schema';
import { MODES } from './outputs';

const text = z.string();

/** The MT3620's second state follows `after` periods of the first: for good, or with `stay` for that many, in turns. */
const second = z.optional(
  z.strictObject({ after: z.number(), frequency: text, duty: text, stay: z.optional(z.number()) }),
);

// Quantities are text with their unit, as typed: that keeps them exact, and keeps "A4" a note.
const stepSchema = z.union([
  z.strictObject({ frequency: text, duty: text, duration: text, second }),
  z.strictObject({ period: text, duty: text, duration: text, second }),
  z.strictObject({ on: text, off: text, divider: z.optional(text), duration: text, second }),
  z.strictObject({ registers: z.record(text, text), duration: text }),
]);

/** What each channel of a chip has for itself. */
const ownShape = {
  /** Which of the chip's channels, from 0. */
  channel: z.optional(z.number()),
  polarity: z.enum(['normal', 'inversed']),
  align: z.optional(z.enum(['edge', 'centre'])),
  /** Such as "12 bits". Without it the rounding chooses. */
  resolution: z.optional(text),
  /** With one the channel has two outputs, H and L. */
  mode: z.optional(z.enum(MODES)),
  deadTime: z.optional(text),
  load: z.optional(loadSchema),
};

/** The settings of a channel, wherever it is used. */
export const channelShape = { chip: text, clock: text, rounding: text, ...ownShape };

/** How the steps of all channels are played, and where those of the first came from. */
const tuneSchema = z.strictObject({
  /** In semitones. */
  transpose: z.optional(z.number()),
  /** Such as "140 bpm", or "150 %" of the written tempo. */
  tempo: z.optional(text),
  /** The silence that ends each note: a time, or a share of the note. */
  gap: z.optional(text),
  /** The tempo at which the steps have their durations. */
  writtenTempo: z.optional(text),
  /** What the reader could not carry over. */
  remarks: z.optional(z.array(z.strictObject({ message: text, why: z.optional(text), remedy: text }))),
  /** As typed. Only the steps are played. */
  text: z.optional(text),
  /** The file in base64, kept so that another of its tracks can be chosen. Those count from 1. */
  midi: z.optional(z.strictObject({ track: z.number(), file: text })),
});

export const pwmProjectSchema = z.strictObject({
  kind: z.literal('pwm'),
  name: text,
  ...channelShape,
  tune: z.optional(tuneSchema),
  steps: z.array(stepSchema),
  /** They run beside the first, on its chip and, unless they have their own, with its clock and rounding. */
  moreChannels: z.optional(
    z.array(
      z.strictObject({
        ...ownShape,
        clock: z.optional(text),
        rounding: z.optional(text),
        steps: z.array(stepSchema),
      }),
    ),
  ),
});

export type PwmProject = z.infer<typeof pwmProjectSchema>;
export type TuneSettings = z.infer<typeof tuneSchema>;
export type PwmStep = z.infer<typeof stepSchema>;
export type ChannelSettings = Pick<PwmProject, keyof typeof channelShape>;
