import * as z from 'zod/mini';
import type { ActionSpec } from '../../src/core/power/schema';
import { simulatePower } from '../../src/core/power/simulate';
import { jsonSet } from './json-set';
import { inputsOf, outcomeOf, stepsSchema } from './power-steps';

const PROVIDER = 'the provider';
const CALLS = { power_on: 'target-on', power_off: 'target-off', put: 'target-put' } as const;
const flag = z.optional(z.boolean());

function actionOf({ op, consumer: device = '', target, unit, callback = '', errno }: Record<string, string>): ActionSpec {
  if (op === 'fail' || op === 'heal') return { action: op, part: PROVIDER, member: unit ?? target, callback, errno };
  return op === 'get' ? { action: 'target-get', device, target } : { action: CALLS[op as keyof typeof CALLS], device };
}

export const pwrseq = jsonSet(
  z.object({
    units: z.array(z.object({ name: z.string(), deps: z.array(z.string()), enable: flag, disable: flag })),
    targets: z.array(z.object({ name: z.string(), unit: z.string(), postEnable: z.boolean() })),
    steps: stepsSchema,
  }),
  ({ units, targets, steps }) => {
    const callback = (exists = true) => (exists ? [] : undefined);
    const outcome = simulatePower({
      kind: 'power',
      name: 'pwrseq',
      resources: [],
      sequences: [],
      providers: [
        {
          name: PROVIDER,
          late: true,
          outputs: ['vdd'],
          units: units.map((unit) => ({ name: unit.name, dependencies: unit.deps, enable: callback(unit.enable), disable: callback(unit.disable) })),
          targets: targets.map((target) => ({ ...target, postEnable: callback(target.postEnable) })),
        },
      ],
      devices: [...new Set(steps.flatMap(({ consumer }) => consumer ?? []))].map((name) => ({ name, supplies: ['vdd'] })),
      scenario: [{ action: 'register', provider: PROVIDER }, ...steps.map(actionOf)],
    });
    if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
    return {
      register: outcome.value.actions[0]!.result,
      steps: steps.map((step, index) => {
        const { result, calls, counts } = outcomeOf(outcome.value, index + 1);
        if (!step.consumer) return inputsOf(step);
        return { ...inputsOf(step), result, calls, ...(step.op !== 'get' && { counts: counts('unit') }) };
      }),
    };
  },
  ['steps'],
);
