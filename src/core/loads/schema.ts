import * as z from 'zod/mini';

const maybe = z.optional(z.string());

/** What a pin drives. A parameter that is left out has its usual value. */
export const loadSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['piezo', 'magnetic']), resonance: maybe, peak: maybe }),
  z.strictObject({
    type: z.literal('led'),
    litWhen: z.optional(z.enum(['high', 'low'])),
    color: z.optional(z.enum(['red', 'amber', 'green', 'blue'])),
  }),
  z.strictObject({ type: z.literal('rc'), resistance: maybe, capacitance: maybe, voltage: maybe }),
  z.strictObject({ type: z.literal('servo'), minPulse: maybe, maxPulse: maybe, travel: maybe }),
]);

export type LoadSpec = z.infer<typeof loadSchema>;
