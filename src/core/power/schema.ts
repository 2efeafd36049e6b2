import * as z from 'zod/mini';
import { channelShape } from '../pwm/schema';
import { builtInSchema, origins } from './drivers/schema';
import { ruleSchema } from './rules/schema';

const text = z.string();
const maybe = z.optional(text);
const flag = z.optional(z.boolean());
const names = z.optional(z.array(text));

/** A time, or one that varies. A bound that is left out is the typical value. */
const delaySchema = z.union([text, z.strictObject({ typical: text, least: maybe, greatest: maybe })]);
const delay = z.optional(delaySchema);

const resourceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('regulator'),
    origins,
    name: text,
    voltage: text,
    /** The regulator that feeds it. */
    supply: maybe,
    /** The GPIO that switches it, which others may share. Without one it has a switch of its own. */
    enableLine: maybe,
    /** It has no switch at all, and follows its supply. */
    switchless: flag,
    alwaysOn: flag,
    bootOn: flag,
    minOffTime: maybe,
    startupDelay: delay,
    ramp: delay,
    decay: delay,
  }),
  z.strictObject({ type: z.literal('gpio'), origins, name: text, activeLow: flag, startsActive: flag }),
  z.strictObject({ type: z.literal('clock'), origins, name: text, frequency: text }),
  z.strictObject({
    type: z.literal('pwm'),
    origins,
    name: text,
    ...channelShape,
    /** PWMs with the same chip and controller share what its channels share. */
    controller: maybe,
    frequency: text,
    duty: text,
    /** The bootloader left it running like this. */
    leftRunning: z.optional(z.strictObject({ frequency: text, duty: text })),
  }),
]);

const STEPS = {
  switch: {
    action: z.enum(['enable', 'disable']),
    origins,
    resource: text,
    delayBefore: delay,
    delayAfter: delay,
    /** When a PWM is enabled, these stand in for its own. */
    frequency: maybe,
    duty: maybe,
  },
  /** They start together, and stop one by one in reverse. */
  bulk: { action: z.enum(['bulk-enable', 'bulk-disable']), resources: z.array(text) },
  wait: { action: z.literal('wait'), time: delaySchema, origins },
  /** Waits out what is left of `time` since any of the resources last went on, or off. */
  waitSince: {
    action: z.literal('wait-since'),
    origins,
    time: text,
    since: z.enum(['on', 'off']),
    resources: z.array(text),
  },
  /** Another device, as a panel does its backlight. Only in a sequence. */
  power: { action: z.enum(['power-on', 'power-off']), part: text, origins },
};

const stepSchema = z.discriminatedUnion('action', [
  z.strictObject(STEPS.switch),
  z.strictObject(STEPS.bulk),
  z.strictObject(STEPS.wait),
  z.strictObject(STEPS.waitSince),
  z.strictObject(STEPS.power),
]);
const steps = z.optional(z.array(stepSchema));
const sequencesSchema = z.array(z.strictObject({ name: text, steps: z.array(stepSchema) }));

const deviceSchema = z.strictObject({
  name: text,
  origins,
  compatible: maybe,
  /** It probes at boot, and takes the place of the sequences that power the device. */
  driver: z.optional(builtInSchema),
  bus: maybe,
  domains: names,
  /** As a pwrseq consumer: outputs of a provider, by which it is matched, and the target it asks for. */
  supplies: names,
  target: maybe,
  /** For the generic sequence. */
  clocks: names,
  resetLine: maybe,
  resetDuration: maybe,
  sequences: z.optional(sequencesSchema),
});

const providerSchema = z.strictObject({
  name: text,
  /** The names of the supplies that it gives its consumers. They are not resources. */
  outputs: z.array(text),
  /** It is absent until the scenario registers it. */
  late: flag,
  /** A callback that is left out does not exist; an empty one does, and can fail. */
  units: z.array(z.strictObject({ name: text, dependencies: names, enable: steps, disable: steps })),
  targets: z.array(z.strictObject({ name: text, unit: text, postEnable: steps })),
});

const domainSchema = z.strictObject({
  name: text,
  parents: names,
  alwaysOn: flag,
  startsOn: flag,
  powerOn: steps,
  powerOff: steps,
});

/** An action starts when the one before has ended, and not before `at`. */
const timed = <Shape extends z.core.$ZodShape>(shape: Shape) => z.strictObject({ ...shape, at: maybe });
const callback = { part: text, member: maybe, callback: text };

const actionSchema = z.discriminatedUnion('action', [
  timed(STEPS.switch),
  timed(STEPS.bulk),
  timed(STEPS.wait),
  timed(STEPS.waitSince),
  /** A sequence of the device, or else of the board. */
  timed({ action: z.literal('run'), sequence: text, device: maybe }),
  /** Of a device or a bus. */
  timed({ action: z.enum(['power-on', 'power-off', 'suspend', 'resume']), part: text, origins }),
  /** Writes to one of the `CONTROLS` of a built-in driver: a brightness, a tone. */
  timed({ action: z.literal('set'), device: text, control: text, value: text }),
  timed({ action: z.enum(['bind', 'unbind']), device: text }),
  /** Asks for a voltage in a range, which fails unless the regulator's own is in it. */
  timed({ action: z.literal('set-voltage'), regulator: text, least: text, greatest: text }),
  /** The device's pwrseq descriptor alone. `target` stands in for the device's own. */
  timed({ action: z.enum(['target-get', 'target-on']), device: text, target: maybe }),
  timed({ action: z.enum(['target-off', 'target-put']), device: text }),
  timed({
    action: z.enum(['runtime-get', 'runtime-get-sync', 'runtime-put', 'set-suspended']),
    device: text,
  }),
  timed({ action: z.literal('register'), provider: text }),
  timed({ action: z.enum(['unused-domains-off', 'unused-regulators-off']) }),
  /** The errno is EIO unless given. */
  timed({ action: z.literal('fail'), ...callback, errno: maybe }),
  timed({ action: z.literal('heal'), ...callback }),
]);

/** What the import of a device tree left to be said. `node` is a node's path. */
const importedSchema = z.strictObject({
  findings: z.array(
    z.strictObject({
      severity: z.enum(['warning', 'note']),
      message: text,
      why: maybe,
      remedy: text,
      node: maybe,
      file: maybe,
      line: z.optional(z.number()),
    }),
  ),
  notModelled: z.array(z.strictObject({ node: text, what: text })),
});

/** Resources, devices, buses, providers and domains share one set of names. */
export const powerProjectSchema = z.strictObject({
  kind: z.literal('power'),
  name: text,
  resources: z.array(resourceSchema),
  /** The board's own, which belong to no device. */
  sequences: sequencesSchema,
  devices: z.optional(z.array(deviceSchema)),
  /** Sequences for every device with that `compatible` that has none of the same name. */
  drivers: z.optional(z.array(z.strictObject({ compatible: text, sequences: sequencesSchema }))),
  buses: z.optional(z.array(z.strictObject({ name: text }))),
  providers: z.optional(z.array(providerSchema)),
  domainProviders: z.optional(z.array(z.strictObject({ name: text, domains: z.array(domainSchema) }))),
  scenario: z.array(actionSchema),
  /** How much longer than asked any sleep of the kernel may take. */
  sleepOverrun: maybe,
  imported: z.optional(importedSchema),
  rules: z.optional(z.array(ruleSchema)),
});

export type PowerProject = z.infer<typeof powerProjectSchema>;
export type DelaySpec = z.infer<typeof delaySchema>;
export type ResourceSpec = z.infer<typeof resourceSchema>;
export type StepSpec = z.infer<typeof stepSchema>;
export type SequenceSpec = z.infer<typeof sequencesSchema>[number];
export type DeviceSpec = z.infer<typeof deviceSchema>;
export type ProviderSpec = z.infer<typeof providerSchema>;
export type DomainSpec = z.infer<typeof domainSchema>;
export type ActionSpec = z.infer<typeof actionSchema>;
