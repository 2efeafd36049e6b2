// Step sequences with the vendor's additions. Steps in any of the other syntaxes are read too.
import { listOf, quote } from '../../../../core/problem';
import { has, isEnabled, stringOf, stringsOf } from '../../query';
import type { TreeNode } from '../../tree';
import { ATTACHED, VENDOR, WAIT } from '../../write/bindings';
import { fieldsOf, kebab, SCHEMAS } from '../../write/fields';
import { fromTree } from '../origins';
import { stepSpec } from '../sequences/convert';
import { DEVICE_SEQUENCES, stepSequencesOf } from '../sequences/parse';
import type { TreeStep } from '../sequences/step';
import type { Reader } from './reader';

type Step = Record<string, unknown>;

const OF_STEPS =
  'type id enable disable gpio number value regulator pwm delay delay_us pre-delay post-delay'.split(' ');
const OF_OWNERS = /-supply$|^pwms$|^pwm-names$|-gpios?$|-sequence$/;
const SWITCH_KEYS = { except: Object.keys(ATTACHED) };
const VENDOR_ACTIONS = fieldsOf(SCHEMAS.step)[0]!.choices!.filter(
  (action) => !/^(enable|disable|wait)$/.test(action),
);

function clockStep(reader: Reader, owner: TreeNode, node: TreeNode): Step | undefined {
  const { ledger } = reader;
  if (has(node, 'enable') === has(node, 'disable'))
    return ledger.error(node, undefined, {
      message: 'The step needs enable or disable',
      remedy: 'Give it one of the two.',
    });
  const action = has(node, 'enable') ? 'enable' : 'disable';
  const id = stringOf(node, 'id');
  if (id === undefined) return reader.fields(node, SCHEMAS.step, { action }, SWITCH_KEYS);
  ledger.use(owner, 'clock-names');
  const clock = reader.targets(owner, 'clocks')[stringsOf(owner, 'clock-names').indexOf(id)];
  if (!clock) {
    const message = `${owner.name} has no clock ${quote(id)}`;
    return ledger.error(node, 'id', { message, remedy: 'Add it to clocks and clock-names.' });
  }
  const resource = reader.partName(owner, 'clocks', clock, 'clock');
  return reader.fields(node, SCHEMAS.step, { action, resource }, SWITCH_KEYS);
}

function readStep(reader: Reader, owner: TreeNode, step: TreeStep): Step | undefined {
  const { ledger, channels } = reader;
  const { node } = step;
  if (step.kind === 'faulty') return ledger.error(node, undefined, step.fault);
  if (step.kind === 'delay' && has(node, 'type') && has(node, 'delay')) {
    ledger.use(node, 'type');
    return reader.fields(node, SCHEMAS.step, { action: 'wait' }, { bindings: WAIT });
  }
  if (node !== owner) ledger.use(node, ...OF_STEPS);
  if (step.kind === 'unknown') {
    if (step.type === `${VENDOR}clock`) return clockStep(reader, owner, node);
    const action = VENDOR_ACTIONS.find((one) => VENDOR + one === step.type);
    if (action) return reader.fields(node, SCHEMAS.step, { action });
    const types = [
      'regulator',
      'pwm',
      'gpio',
      'delay',
      ...['clock', ...VENDOR_ACTIONS].map((one) => VENDOR + one),
    ];
    const message = `There is no type of step ${quote(step.type)}`;
    return ledger.error(node, 'type', { message, remedy: `Write ${listOf(types.map(quote))}.` });
  }
  let frequency: string | undefined;
  const spec = stepSpec(step, (target) => {
    if (target.type === 'gpio') return channels.claimLine(node, target.gpio);
    if (target.type === 'regulator')
      return { name: reader.partName(owner, undefined, target.node, 'supply') };
    const claim = channels.claimPwm(owner, target.pwm);
    frequency = claim.frequency;
    return claim;
  });
  if (step.kind === 'delay' || node === owner) return spec;
  const tuned = reader.fields(node, SCHEMAS.step, spec, SWITCH_KEYS);
  return frequency && spec.action === 'enable' ? { frequency, ...tuned } : tuned;
}

/** A delay step that is tied to a switching step becomes its delay. If that step is gone, it stays a step. */
function readSteps(reader: Reader, owner: TreeNode, steps: readonly TreeStep[]): Step[] {
  const read = steps
    .filter(({ node }) => isEnabled(node))
    .flatMap((step) => {
      const spec = readStep(reader, owner, step);
      return spec ? { node: step.node, spec } : [];
    });
  return read
    .filter(({ node, spec }, index) => {
      if (spec.action !== 'wait') return true;
      for (const [key, offset] of [
        ['delayBefore', 1],
        ['delayAfter', -1],
      ] as const) {
        const neighbour = read[index + offset]?.spec;
        if (!reader.ledger.has(node, ATTACHED[key]) || !neighbour?.resource || key in neighbour) continue;
        neighbour[key] = spec.time;
        neighbour.origins = [neighbour.origins ?? [], fromTree(key, node, 'delay')].flat();
        return false;
      }
      return true;
    })
    .map(({ spec }) => spec);
}

export function readSequences(
  reader: Reader,
  owner: TreeNode,
  isDevice: boolean,
): { name: string; steps: Step[] }[] {
  const { ledger, tree } = reader;
  return stepSequencesOf({ tree, node: owner })
    .filter(({ node }) => isEnabled(node))
    .map(({ name, node, steps, misnumbered }) => {
      if (misnumbered) ledger.report('warning', node, undefined, misnumbered);
      const label = node === owner ? undefined : ledger.text(node, 'label');
      return {
        name: label ?? (isDevice ? DEVICE_SEQUENCES.get(name) : undefined) ?? name,
        steps: readSteps(reader, owner, steps),
      };
    });
}

/** Last of all, since a binding does not read a property that is used already. */
export function useStepResources({ ledger }: Reader, owner: TreeNode): void {
  ledger.use(owner, ...[...owner.properties.keys()].filter((name) => OF_OWNERS.test(name)));
}

export function readCallbacks(
  reader: Reader,
  owner: TreeNode,
  keys: readonly string[],
): Record<string, Step[]> {
  const callbacks = readSequences(reader, owner, false).flatMap(({ name, steps }) => {
    const key = keys.find((one) => kebab(one) === name);
    if (key) return [[key, steps] as const];
    const message = `${owner.name} has no use for a sequence ${quote(name)}`;
    return (
      reader.ledger.error(owner, undefined, { message, remedy: `Name it ${listOf(keys.map(kebab))}.` }) ?? []
    );
  });
  useStepResources(reader, owner);
  return Object.fromEntries(callbacks);
}
