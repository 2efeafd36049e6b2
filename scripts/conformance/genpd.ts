import * as z from 'zod/mini';
import type { ActionSpec } from '../../src/core/power/schema';
import { simulatePower } from '../../src/core/power/simulate';
import { jsonSet } from './json-set';
import { inputsOf, outcomeOf, stepsSchema } from './power-steps';

const CALLS = { get: 'runtime-get', get_sync: 'runtime-get-sync', put: 'runtime-put', set_suspended: 'set-suspended' } as const;

function actionOf({ op, device = '', domain = '', callback = '', errno }: Record<string, string>): ActionSpec {
  if (op === 'fail' || op === 'heal') return { action: op, part: domain, callback, errno };
  return op === 'power_off_unused' ? { action: 'unused-domains-off' } : { action: CALLS[op as keyof typeof CALLS], device };
}

export const genpd = jsonSet(
  z.object({
    domains: z.array(z.object({ name: z.string(), parents: z.array(z.string()), on: z.boolean(), alwaysOn: z.boolean() })),
    devices: z.array(z.object({ name: z.string(), domain: z.string() })),
    steps: stepsSchema,
  }),
  ({ domains, devices, steps }) => {
    const outcome = simulatePower({
      kind: 'power',
      name: 'genpd',
      resources: [],
      sequences: [],
      domainProviders: [{ name: 'provider', domains: domains.map(({ on, ...rest }) => ({ ...rest, startsOn: on })) }],
      devices: devices.map(({ name, domain }) => ({ name, domains: [domain] })),
      scenario: steps.map(actionOf),
    });
    if (!outcome.ok) return { register: outcome.fault[0]?.errno, steps: [] };
    return {
      register: 0,
      steps: steps.map((step, index) => {
        if (step.callback) return inputsOf(step);
        const { result, calls, parts, counts } = outcomeOf(outcome.value, index);
        const [on, active] = ['domain', 'device'].map((kind) => parts.filter((part) => part.kind === kind && part.status === 'on').map(({ name }) => name));
        return { ...inputsOf(step), result, calls, on, active, usage: counts('device') };
      }),
    };
  },
  ['steps'],
);
