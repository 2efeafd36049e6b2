import * as z from 'zod/mini';
import { channelShape } from '../pwm/schema';

const text = z.string();
const maybe = z.optional(text);

const resourceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('regulator'),
    name: text,
    voltage: text,
    startupDelay: maybe,
    ramp: maybe,
    decay: maybe,
  }),
  z.strictObject({ type: z.literal('gpio'), name: text, activeLow: z.optional(z.boolean()) }),
  z.strictObject({ type: z.literal('clock'), name: text, frequency: text }),
  z.strictObject({ type: z.literal('pwm'), name: text, ...channelShape, frequency: text, duty: text }),
]);

const switchShape = {
  action: z.enum(['enable', 'disable']),
  resource: text,
  delayBefore: maybe,
  delayAfter: maybe,
};
const waitShape = { action: z.literal('wait'), time: text };

const stepSchema = z.discriminatedUnion('action', [z.strictObject(switchShape), z.strictObject(waitShape)]);

const actionSchema = z.discriminatedUnion('action', [
  z.strictObject({ action: z.literal('run'), sequence: text, at: maybe }),
  z.strictObject({ ...waitShape, at: maybe }),
]);

export const powerProjectSchema = z.strictObject({
  kind: z.literal('power'),
  name: text,
  resources: z.array(resourceSchema),
  sequences: z.array(z.strictObject({ name: text, steps: z.array(stepSchema) })),
  scenario: z.array(actionSchema),
});

export type PowerProject = z.infer<typeof powerProjectSchema>;
export type ResourceSpec = z.infer<typeof resourceSchema>;
export type StepSpec = z.infer<typeof stepSchema>;
export type ActionSpec = z.infer<typeof actionSchema>;
