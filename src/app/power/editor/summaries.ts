// The one line that stands for a step or an action.
import type { ActionSpec, DelaySpec, ResourceSpec } from '../../../core/power/schema';
import { listOf } from '../../../core/problem';
import { signalColor } from '../../ui/theme';
import type { Summary } from './List';

export const ACTION_NAMES: Record<ActionSpec['action'], string> = {
  enable: 'Enable',
  disable: 'Disable',
  'bulk-enable': 'Bulk enable',
  'bulk-disable': 'Bulk disable',
  wait: 'Wait',
  'wait-since': 'Wait out',
  run: 'Run',
  'power-on': 'Power on',
  'power-off': 'Power off',
  suspend: 'Suspend',
  resume: 'Resume',
  set: 'Set',
  bind: 'Bind',
  unbind: 'Unbind',
  'set-voltage': 'Set voltage',
  'target-get': 'Target get',
  'target-on': 'Target on',
  'target-off': 'Target off',
  'target-put': 'Target put',
  'runtime-get': 'Runtime get',
  'runtime-get-sync': 'Runtime get sync',
  'runtime-put': 'Runtime put',
  'set-suspended': 'Set suspended',
  register: 'Register',
  'unused-domains-off': 'Unused domains off',
  'unused-regulators-off': 'Unused regulators off',
  fail: 'Fail',
  heal: 'Heal',
};

export const joined = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');
export const counted = (items: readonly unknown[], noun: string) =>
  `${items.length} ${noun}${items.length === 1 ? '' : 's'}`;

const indexes = new WeakMap<readonly ResourceSpec[], Map<string, number>>();

/** A resource's colour on the scope. */
export function colorOf(resources: readonly ResourceSpec[], name: string) {
  if (!indexes.has(resources))
    indexes.set(resources, new Map(resources.map((each, index) => [each.name, index])));
  const index = indexes.get(resources)!.get(name);
  return index === undefined ? undefined : signalColor(index);
}

const delayText = (delay: DelaySpec) => (typeof delay === 'string' ? delay : `${delay.typical} ±`);

function subjectOf(step: ActionSpec): string {
  if ('resource' in step) {
    const { resource, frequency, duty, delayBefore, delayAfter } = step;
    const before = delayBefore && `${delayText(delayBefore)} before`;
    return joined(resource, frequency, duty, before, delayAfter && `${delayText(delayAfter)} after`);
  }
  if ('since' in step) return `${step.time} since ${listOf(step.resources)} ${step.since}`;
  if ('resources' in step) return listOf(step.resources, 'and');
  if ('time' in step) return delayText(step.time);
  if ('sequence' in step) return joined(step.device, step.sequence);
  if ('callback' in step) return joined(step.part, step.member, step.callback, 'errno' in step && step.errno);
  if ('control' in step) return joined(step.device, `${step.control} ${step.value}`);
  if ('regulator' in step) return joined(step.regulator, `${step.least} to ${step.greatest}`);
  if ('device' in step) return joined(step.device, 'target' in step && step.target);
  if ('part' in step) return step.part;
  return 'provider' in step ? step.provider : '';
}

export const summaryOf = (step: ActionSpec, resources: readonly ResourceSpec[]): Summary => ({
  kind: ACTION_NAMES[step.action],
  text: joined(subjectOf(step), step.at && `at ${step.at}`),
  color:
    'resource' in step ? colorOf(resources, step.resource) : step.action === 'fail' ? 'error' : undefined,
});
