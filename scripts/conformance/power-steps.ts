// What the two power sets share: a case's steps become a scenario, and its run is read back step by step.
import * as z from 'zod/mini';
import type { PowerRun } from '../../src/core/power/run';
import { stateAfter } from '../../src/core/power/state';

const OUTPUTS = ['result', 'calls', 'counts', 'on', 'active', 'usage'];

/** A recorded step without what was recorded of it. */
export const inputsOf = (step: object) => Object.fromEntries(Object.entries(step).filter(([key]) => !OUTPUTS.includes(key)));

export const stepsSchema = z.array(
  z.looseObject({
    op: z.string(),
    ...Object.fromEntries(['consumer', 'target', 'unit', 'device', 'domain', 'callback', 'errno'].map((key) => [key, z.optional(z.string())])),
  }),
) as z.ZodMiniType<Record<string, string>[]>;

/** What action `index` returned and called, and the parts as it left them. */
export function outcomeOf(run: PowerRun, index: number) {
  const { result, first, end } = run.actions[index]!;
  const calls = run.events.slice(first, end).flatMap(({ call }) => (call ? `${call.callback} ${call.name}` : []));
  const parts = [...stateAfter(run, end)].map(([{ kind, name }, state]) => ({ kind, name, ...state }));
  const counts = (kind: string) =>
    Object.fromEntries(parts.filter((part) => part.kind === kind && part.count !== 0).map(({ name, count }) => [name, count]));
  return { result, calls, parts, counts };
}
