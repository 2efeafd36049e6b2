// The four syntaxes in which a step is a node. Each step shows by itself which it follows.
import { MS, US, type Time } from '../../../../core/trace/time';
import { has, numberOf, stringOf } from '../../query';
import type { TreeNode } from '../../tree';
import {
  faulty,
  lineOf,
  switching,
  type Owner,
  type StepBody,
  type Target,
  type TreeDelay,
  type TreeStep,
} from './step';

const TYPES = ['regulator', 'pwm', 'gpio'] as const;
const UNTYPED_SLACK = 1000n * US;

function delayOf(node: TreeNode, property: string, unit: Time): TreeDelay | undefined {
  const count = numberOf(node, property);
  if (count === undefined) return undefined;
  return { time: BigInt(count) * unit, property, unit: unit === MS ? 'ms' : 'µs' };
}

const notANumber = (property: string) =>
  faulty(`The step's ${property} is not a known number`, `Write it like ${property} = <10>.`);

function delayStep(node: TreeNode, slack?: Time): StepBody {
  const property = has(node, 'delay_us') ? 'delay_us' : 'delay';
  const delay = delayOf(node, property, US);
  return delay ? { kind: 'delay', delay: { ...delay, slack } } : notANumber(property);
}

function directed(node: TreeNode, step: (on: boolean) => StepBody): StepBody {
  const on = has(node, 'enable');
  if (on !== has(node, 'disable')) return step(on);
  return faulty(
    `The step has ${on ? 'both enable and' : 'neither enable nor'} disable`,
    'Give it one of the two.',
  );
}

function named(owner: Owner, node: TreeNode, type: Target['type'], property: string): StepBody {
  const id = stringOf(node, property);
  if (id === undefined) return faulty(`The step names no ${type}`, `Add ${property} = "NAME".`);
  return directed(node, (on) => switching(owner, type, id, on));
}

/** `regulator@0 { id = "power"; enable; post-delay = <10>; }`, in milliseconds. */
function addressedStep(owner: Owner, node: TreeNode, type: Target['type']): TreeStep {
  const unread = ['pre-delay', 'post-delay'].find((name) => has(node, name) && !delayOf(node, name, MS));
  return {
    ...(unread ? notANumber(unread) : named(owner, node, type, 'id')),
    node,
    before: delayOf(node, 'pre-delay', MS),
    after: delayOf(node, 'post-delay', MS),
  };
}

/** `step0 { regulator = "power"; enable; }`, in microseconds. */
function untypedStep(owner: Owner, node: TreeNode): StepBody {
  const types = [...TYPES, 'delay' as const].filter((type) => has(node, type));
  const [type] = types;
  if (type === undefined || types.length > 1) {
    return faulty(
      type ? `The step has both ${types[0]} and ${types[1]}` : 'The step does not say what it does',
      'Give each step one of regulator, pwm, gpio and delay, or a type.',
    );
  }
  return type === 'delay' ? delayStep(node, UNTYPED_SLACK) : named(owner, node, type, type);
}

/** `step0 { type = "gpio"; ... }`, in microseconds: first with `number` and `enable`, later `gpio` and `value`. */
function typedStep(owner: Owner, node: TreeNode, type: string): StepBody {
  if (type === 'delay') return delayStep(node);
  if (type === 'regulator' || type === 'pwm') return named(owner, node, type, 'id');
  if (type !== 'gpio') return { kind: 'unknown', type };
  const target = lineOf({ ...owner, node }, has(node, 'number') ? 'number' : 'gpio');
  if (!target)
    return has(node, 'id')
      ? named(owner, node, type, 'id')
      : faulty('The step names no GPIO', 'Add gpio = <&gpio LINE 0>.');
  if (!has(node, 'value')) return directed(node, (on) => ({ kind: 'switch', target, on }));
  const value = numberOf(node, 'value');
  return value === 0 || value === 1
    ? { kind: 'switch', target, on: value === 1, isLevel: true }
    : faulty(
        "The step's value is neither 0 nor 1",
        'Write value = <1> for a high pin, or <0> for a low one.',
      );
}

export function nodeStep(owner: Owner, node: TreeNode): TreeStep {
  const type = stringOf(node, 'type');
  if (type !== undefined) return { ...typedStep(owner, node, type), node };
  const addressed = TYPES.find((each) => node.name.split('@')[0] === each);
  return addressed ? addressedStep(owner, node, addressed) : { ...untypedStep(owner, node), node };
}
