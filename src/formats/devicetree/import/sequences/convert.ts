import type { DelaySpec, StepSpec } from '../../../../core/power/schema';
import { formatExactTime } from '../../../../core/units/format';
import type { Target, TreeDelay, TreeStep } from './step';

/** The resource that a step's target has become. */
export type Resolve = (target: Target) => { readonly name: string; readonly activeLow?: boolean };

function delaySpec({ time, slack }: TreeDelay): DelaySpec {
  const typical = formatExactTime(time);
  return slack ? { typical, greatest: formatExactTime(time + slack) } : typical;
}

const originOf = (key: string, { source, slack }: TreeDelay) => ({
  key,
  from: 'tree' as const,
  note: slack ? `${source}; the proposed code sleeps up to ${formatExactTime(slack)} longer` : source,
});

export function stepSpec(step: TreeStep & { kind: 'delay' | 'switch' }, resolve: Resolve): StepSpec {
  if (step.kind === 'delay')
    return { action: 'wait', time: delaySpec(step.delay), origins: [originOf('time', step.delay)] };
  const { name, activeLow } = resolve(step.target);
  const isOn = step.isLevel && activeLow ? !step.on : step.on;
  const spec: StepSpec = { action: isOn ? 'enable' : 'disable', resource: name };
  for (const [key, delay] of [
    ['delayBefore', step.before],
    ['delayAfter', step.after],
  ] as const) {
    if (!delay) continue;
    spec[key] = delaySpec(delay);
    (spec.origins ??= []).push(originOf(key, delay));
  }
  return spec;
}
