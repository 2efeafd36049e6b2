// Reads back what `write` made. Such a tree brings its own scenario, and no driver adds a delay to it.
import { powerProjectSchema, type PowerProject } from '../../../../core/power/schema';
import { fail, ok, type Problem, type Result } from '../../../../core/problem';
import type { ChannelSettings } from '../../../../core/pwm/schema';
import { compatiblesOf, has, isEnabled, nameOf, stringOf } from '../../query';
import type { Tree, TreeNode } from '../../tree';
import { WCN_PMUS } from '../../wcn';
import { COMPATIBLE, REFERENCES } from '../../write/bindings';
import { kebab, SCHEMAS } from '../../write/fields';
import { hasStepSequences } from '../sequences/parse';
import {
  builtInOf,
  childrenOf,
  declareLines,
  declarePwm,
  readClock,
  readDevice,
  readDomain,
  readProvider,
  readRegulator,
} from './parts';
import { Reader } from './reader';
import { readSequences, useStepResources } from './sequences';

type Kind = keyof typeof COMPATIBLE | 'domain' | 'device';
type Spec = Record<string, unknown>;

const KINDS = new Map<string, Kind>([
  ...Object.entries(COMPATIBLE).map(([kind, compatible]) => [compatible, kind as Kind] as const),
  ...[...WCN_PMUS.keys()].map((compatible) => [compatible, 'provider'] as const),
]);
const NAME_PROPERTIES: Partial<Record<Kind, string>> = {
  regulator: 'regulator-name',
  clock: 'clock-output-names',
};
const PARTS: readonly Kind[] = ['regulator', 'clock', 'pwm', 'bus', 'provider', 'domain', 'device'];

function simulationOf({ root }: Tree): TreeNode | undefined {
  return childrenOf(root).find((node) => compatiblesOf(node).includes(COMPATIBLE.project));
}

export const isOwnTree = (tree: Tree) => simulationOf(tree) !== undefined;

function kindsOf(tree: Tree): Map<TreeNode, Kind> {
  const kinds = new Map<TreeNode, Kind>();
  const inner = new Set<TreeNode | undefined>();
  for (const node of tree.nodes.filter((one) => one !== tree.root && isEnabled(one))) {
    const above = node.parent && kinds.get(node.parent);
    if (inner.has(node.parent) || (above && !['bus', 'domains', 'project'].includes(above))) {
      inner.add(node);
      continue;
    }
    // The name comes first, since a device may have any compatible.
    const named = above === 'domains' ? 'domain' : node.name.startsWith('device-') ? 'device' : undefined;
    const isDevice =
      builtInOf(node) || hasStepSequences(node) || has(node, 'power-domains') || has(node, 'reset-gpios');
    const kind = named ?? KINDS.get(compatiblesOf(node)[0] ?? '') ?? (isDevice ? 'device' : undefined);
    if (kind) kinds.set(node, kind);
  }
  return kinds;
}

/** Those that the property lists come first, in its order. */
function ordered(reader: Reader, node: TreeNode, property: string, specs: readonly Spec[]): Spec[] {
  const places = new Map<unknown, number>(
    reader.targets(node, property).map((part, index) => [reader.names.get(part), index]),
  );
  const placeOf = ({ name }: Spec) => places.get(name) ?? Number.MAX_SAFE_INTEGER;
  return specs.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** An action or a rule about a part that an edit has disabled goes with it. */
function readList(reader: Reader, parent: TreeNode | undefined, noun: 'action' | 'rule'): Spec[] {
  const { ledger } = reader;
  return childrenOf(parent).flatMap<Spec>((node) => {
    const disabled = [...node.properties.keys()]
      .filter((name) => name.endsWith('-signal') || [...REFERENCES].some((key) => kebab(key) === name))
      .flatMap((name) => reader.targets(node, name))
      .find((part) => !isEnabled(part) && !reader.names.has(part));
    if (!disabled) return reader.fields(node, SCHEMAS[noun], {}, { prefix: '' });
    ledger.use(node, ...node.properties.keys());
    const message = `This ${noun} is left out, since ${nameOf(disabled)} is disabled`;
    return (
      ledger.report('warning', node, undefined, { message, remedy: 'Enable that, or remove this.' }) ?? []
    );
  });
}

/** With `channel`, every PWM is put on that chip instead of its own. */
export function importOwnTree(
  tree: Tree,
  channel?: ChannelSettings,
): Result<PowerProject, readonly Problem[]> {
  const reader = new Reader(tree);
  const { ledger, names, channels } = reader;
  const [kinds, simulation] = [kindsOf(tree), simulationOf(tree)!];
  const all = (kind: Kind) => [...kinds.keys()].filter((node) => kinds.get(node) === kind);
  const label = (node: TreeNode, property = 'label') => ledger.text(node, property) ?? nameOf(node);
  const optional = <T>(list: T[]) => (list.length > 0 ? list : undefined);
  const sequencesOf = (node: TreeNode, isDevice: boolean) => {
    useStepResources(reader, node);
    return readSequences(reader, node, isDevice);
  };

  for (const [node, kind] of kinds)
    if (PARTS.includes(kind)) names.set(node, label(node, NAME_PROPERTIES[kind]));
  for (const node of all('gpio')) declareLines(reader, node);
  for (const node of all('pwm')) declarePwm(reader, node);
  // Regulators first: their word on a line's polarity is the one that Linux takes.
  const described = new Map<TreeNode, Spec>([
    ...all('regulator').map((node) => [node, readRegulator(reader, node)] as const),
    ...all('clock').map((node) => [node, readClock(reader, node)] as const),
  ]);
  const outputs = new Map<TreeNode | undefined, string>();
  const providers = all('provider').map((node) => readProvider(reader, node, outputs));
  const devices = all('device').map((node) => {
    const bus = node.parent && kinds.get(node.parent) === 'bus' ? names.get(node.parent) : undefined;
    return readDevice(reader, node, bus, outputs);
  });
  const parts = {
    sequences: all('sequencer').flatMap((node) => sequencesOf(node, false)),
    devices: optional(ordered(reader, simulation, 'device-order', devices)),
    drivers: optional(
      all('driver').map((node) => ({
        compatible: label(node, 'matches'),
        sequences: sequencesOf(node, true),
      })),
    ),
    buses: optional(all('bus').map((node) => reader.fields(node, SCHEMAS.bus, { name: names.get(node) }))),
    providers: optional(providers),
    domainProviders: optional(
      all('domains').map((node) => ({
        name: label(node),
        domains: childrenOf(node).map((domain) => readDomain(reader, domain)),
      })),
    ),
    scenario: readList(reader, simulation.children.get('scenario'), 'action'),
    rules: optional(readList(reader, simulation.children.get('rules'), 'rule')),
  };
  const resources: Spec[] = [...new Set([...kinds.keys(), ...channels.controllers])].flatMap<Spec>(
    (node) => described.get(node) ?? channels.of(node),
  );
  for (const node of all('pwm')) {
    if (channels.of(node)[0]!.frequency !== undefined) continue;
    const remedy = 'Add tickscope,frequency = "1 kHz", or name its channel 0 in the pwms of a consumer.';
    const [, other] = channels.of(node);
    if (other) resources.splice(resources.indexOf(channels.of(node)[0]!), 1);
    else ledger.error(node, undefined, { message: 'Nothing gives this PWM a period', remedy });
  }
  for (const spec of resources) {
    if (!channel || spec.type !== 'pwm') continue;
    // Another chip need not have them.
    if (spec.chip !== channel.chip)
      for (const key of ['channel', 'controller', 'align', 'resolution']) delete spec[key];
    Object.assign(spec, { chip: channel.chip, clock: channel.clock, rounding: channel.rounding });
  }
  ledger.use(tree.root, 'model');
  const given = {
    kind: 'power',
    name: stringOf(tree.root, 'model') ?? 'Board',
    resources: ordered(reader, simulation, 'resource-order', [...resources, ...reader.assumed]),
    ...parts,
  };
  const project = reader.fields(simulation, SCHEMAS.project, given, { prefix: '', except: ['imported'] });
  const imported = ledger.close();
  if (ledger.errors.length > 0) return fail(ledger.errors);
  return ok(powerProjectSchema.parse({ ...project, imported }));
}
