import type { DelaySpec, StepSpec } from '../../../../core/power/schema';
import { formatExactTime } from '../../../../core/units/format';
import type { TreeNode } from '../../tree';
import { fromTree } from '../origins';
import type { Target, TreeDelay, TreeStep } from './step';

/** The resource that a step's target has become. */
type Resolve = (target: Target) => { readonly name: string; readonly activeLow?: unknown };

function delaySpec({ time, slack }: TreeDelay): DelaySpec {
  const typical = formatExactTime(time);
  return slack ? { typical, greatest: formatExactTime(time + slack) } : typical;
}

function originOf(key: string, node: TreeNode, { property, unit, slack }: TreeDelay) {
  const longer = slack ? `, and its driver may sleep ${formatExactTime(slack)} longer` : '';
  return fromTree(key, node, property, `in ${unit}${longer}`);
}

export const isFlaggedLow = (target: Target) =>
  target.type === 'gpio' && typeof target.gpio.flags === 'number' && (target.gpio.flags & 1) !== 0;

export function stepSpec(step: TreeStep & { kind: 'delay' | 'switch' }, resolve: Resolve): StepSpec {
  const { node } = step;
  if (step.kind === 'delay')
    return { action: 'wait', time: delaySpec(step.delay), origins: [originOf('time', node, step.delay)] };
  const { name, activeLow } = resolve(step.target);
  // By way of the pin, since an earlier consumer may have given the line the other polarity.
  const isHigh = step.isLevel ? step.on : step.on !== isFlaggedLow(step.target);
  const spec: StepSpec = { action: isHigh === Boolean(activeLow) ? 'disable' : 'enable', resource: name };
  for (const [key, delay] of [
    ['delayBefore', step.before],
    ['delayAfter', step.after],
  ] as const) {
    if (!delay) continue;
    spec[key] = delaySpec(delay);
    (spec.origins ??= []).push(originOf(key, node, delay));
  }
  return spec;
}
