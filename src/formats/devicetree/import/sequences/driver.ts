// A node with step sequences as a device that runs them, in place of what its driver would do.
import { tableCurve } from '../../../../core/power/drivers/levels';
import type { SequenceSpec, StepSpec } from '../../../../core/power/schema';
import { quote } from '../../../../core/problem';
import { nameOf, numberOf, numbersOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import type { Builder, Driver } from '../builder';
import { assumed, cellText, dutyText, fromTree } from '../origins';
import { gpioPropertiesOf, suppliesOf } from '../properties';
import type { PwmChannel } from '../signals';
import { isFlaggedLow, stepSpec } from './convert';
import { DEVICE_SEQUENCES, stepSequencesOf } from './parse';
import type { Target, TreeStep } from './step';

const DEFAULT_LEVEL = 'default-brightness-level';
const HALVES = [
  ['power-up', 'power-down', 'on'],
  ['power-down', 'power-up', 'off'],
] as const;

/** A step only starts a PWM; its duty is the backlight's default level. */
function setDuty(node: TreeNode, { resource }: PwmChannel): void {
  if (resource.origins.some(({ key }) => key === 'duty')) return;
  const [table, level] = [numbersOf(node, 'brightness-levels'), numberOf(node, DEFAULT_LEVEL)];
  const curve = table.length > 0 && tableCurve(table, numberOf(node, 'num-interpolated-steps') ?? 0);
  if (!curve || curve.full === 0 || level === undefined || level >= curve.count) {
    resource.origins.push(assumed('duty', 'A step gives no duty, and the node has no usable default level.'));
    return;
  }
  resource.duty = dutyText(curve.levelAt(level), curve.full);
  resource.origins.push(fromTree('duty', node, DEFAULT_LEVEL, `${curve.levelAt(level)} of ${curve.full}`));
}

function resourceOf(builder: Builder, owner: TreeNode, target: Target) {
  if (target.type === 'regulator') return { name: builder.regulators.of(target.node).name };
  if (target.type === 'pwm') {
    const channel = builder.pwm(owner, target.pwm);
    setDuty(owner, channel);
    return { name: channel.name };
  }
  const { node, property, gpio } = target;
  // A line that a step names by itself has no role to be called after.
  const place = [gpio.bank ?? [], gpio.line].flat().map(cellText).join('_');
  const line = builder.gpio(
    node,
    property,
    gpio,
    node === owner ? {} : { name: `${nameOf(gpio.provider)}_${place}` },
  );
  return { name: line.name, activeLow: isFlaggedLow(target) === (line.on.action === 'enable') };
}

function stepsOf(builder: Builder, owner: TreeNode, step: TreeStep): StepSpec[] {
  const { node } = step;
  builder.taken.add(node);
  if (step.kind === 'faulty' || step.kind === 'unknown') {
    const fault =
      step.kind === 'faulty'
        ? step.fault
        : {
            message: `There is no type of step ${quote(step.type)}`,
            remedy: 'Write "regulator", "pwm", "gpio" or "delay".',
          };
    builder.report('warning', node, undefined, { ...fault, why: 'The sequence runs without that step.' });
    return [];
  }
  if (step.kind === 'switch' && isFlaggedLow(step.target)) {
    builder.report('note', owner, undefined, {
      message: step.isLevel
        ? 'The value of a GPIO step is the level of the pin, even on an active-low line'
        : 'Enabling an active-low line drives it low here',
      why: 'The proposed drivers ignored the flags of a GPIO.',
      remedy: 'Check the level on the scope against the schematic.',
    });
  }
  return [stepSpec(step, (target) => resourceOf(builder, owner, target))];
}

export const stepSequences: Driver = (builder, node) => {
  const sequences = new Map<string, SequenceSpec>();
  const used = new Set<TreeNode | string>();
  for (const sequence of stepSequencesOf({ tree: builder.tree, node })) {
    const name = DEVICE_SEQUENCES.get(sequence.name) ?? sequence.name;
    if (sequence.misnumbered) builder.report('warning', sequence.node, undefined, sequence.misnumbered);
    for (const step of sequence.steps) builder.taken.add(step.node);
    if (sequences.has(name)) {
      builder.notModelled(sequence.node, `a second ${sequence.name} sequence`);
      continue;
    }
    sequences.set(name, { name, steps: sequence.steps.flatMap((step) => stepsOf(builder, node, step)) });
    for (const step of sequence.steps) {
      if (step.kind !== 'switch' || step.target.type === 'pwm') continue;
      used.add(step.target.type === 'gpio' ? step.target.property : step.target.node);
    }
  }
  // A snippet often shows one direction only, and the scenario runs both.
  for (const [name, other, word] of HALVES) {
    if (sequences.has(name) || !sequences.has(other)) continue;
    sequences.set(name, { name, steps: [] });
    builder.report('note', node, undefined, {
      message: `${quote(nameOf(node))} has no power-${word} sequence`,
      why: `Powering it ${word} switches nothing.`,
      remedy: 'Add one in the syntax of the other.',
    });
  }
  for (const property of [...suppliesOf(node), ...gpioPropertiesOf(node)]) {
    const supply = property.endsWith('-supply') && targetOf(builder.tree, node, property);
    if (!used.has(supply || property)) builder.notModelled(node, `${property}: no step switches it`);
  }
  builder.report('note', node, undefined, {
    message: `Mainline Linux ignores the step sequences of ${quote(nameOf(node))}`,
    why: 'They were proposed in 2012 and never merged. Here they run as written.',
    remedy: "On a mainline kernel, use the properties of the device's own binding.",
  });
  builder.device(node, { sequences: [...sequences.values()], origins: [fromTree('sequences', node)] });
};
