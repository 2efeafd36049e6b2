// Each kind of node as the part that it was written from.
import type { BuiltInSpec } from '../../../../core/power/drivers/schema';
import { compatiblesOf, gpiosOf, has, isEnabled, stringsOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import {
  BUILT_IN,
  CALLBACKS,
  CLOCK,
  DEVICE,
  DOMAIN,
  GENERIC_DEVICE,
  REGULATOR,
  VENDOR,
} from '../../write/bindings';
import { SCHEMAS } from '../../write/fields';
import { membersOf, PMU_LINES } from '../../write/wcn';
import { pmuSupplies, WCN_PMUS } from '../../wcn';
import type { Reader } from './reader';
import { readCallbacks, readSequences, useStepResources } from './sequences';

export const childrenOf = (node: TreeNode | undefined) =>
  [...(node?.children.values() ?? [])].filter(isEnabled);

export function readRegulator(reader: Reader, node: TreeNode) {
  const { ledger, tree, channels, names } = reader;
  const [gpio] = ['gpio', 'gpios'].flatMap((name) =>
    ledger.has(node, name) ? gpiosOf(tree, node, name) : [],
  );
  const [isActiveHigh, hasSwitch] = [
    ledger.has(node, 'enable-active-high'),
    ledger.has(node, `${VENDOR}own-switch`),
  ];
  const [least, greatest] = ['min', 'max'].map((end) => `regulator-${end}-microvolt`) as [string, string];
  const given = {
    type: 'regulator',
    name: names.get(node),
    enableLine: gpio && channels.claimLine(node, gpio, !isActiveHigh).name,
    switchless: (!gpio && !hasSwitch) || undefined,
  };
  // Where both are given, Linux waits the first and not the second.
  const delay = ['regulator-enable-ramp-delay', 'startup-delay-us'].find((name) => has(node, name));
  const bindings = {
    ...REGULATOR,
    ...(delay && { startupDelay: { ...REGULATOR.startupDelay!, property: delay } }),
  };
  const spec = reader.fields(node, SCHEMAS.resource, given, { bindings });
  const [top] = ledger.numbers(node, greatest, 1) ?? [];
  if (top !== undefined && spec.voltage !== undefined && top !== ledger.numbers(node, least, 1)?.[0]) {
    ledger.report('warning', node, greatest, {
      message: `${greatest} differs from ${least}, which is taken`,
      why: 'Linux refuses a fixed regulator with a range of voltages.',
      remedy: 'Give both the same value.',
    });
  }
  return spec;
}

export const readClock = (reader: Reader, node: TreeNode) =>
  reader.fields(node, SCHEMAS.resource, { type: 'clock', name: reader.names.get(node) }, { bindings: CLOCK });

/** Its period and flags follow when a consumer claims it. */
export function declarePwm(reader: Reader, node: TreeNode): void {
  const name = reader.names.get(node)!;
  const except = ['frequency', 'polarity'].filter((key) => !has(node, VENDOR + key));
  const spec = reader.fields(node, SCHEMAS.resource, { type: 'pwm', name }, { except });
  reader.channels.take(node, '0', () => ({ polarity: 'normal', ...spec, name }));
}

export function declareLines(reader: Reader, controller: TreeNode): void {
  const { ledger, channels } = reader;
  ledger.texts(controller, 'gpio-line-names')?.forEach((name, line) => {
    if (name) channels.take(controller, String(line), () => ({ type: 'gpio', name }));
  });
  for (const node of childrenOf(controller)) {
    const [line] = ledger.numbers(node, `${VENDOR}line`, 1) ?? [];
    if (line === undefined) continue;
    const draft = channels.line(controller, String(line));
    Object.assign(draft, reader.fields(node, SCHEMAS.resource, draft));
    reader.names.set(node, draft.name);
  }
}

export function readDomain(reader: Reader, node: TreeNode) {
  const given = { name: reader.names.get(node), ...readCallbacks(reader, node, CALLBACKS.domain) };
  return reader.fields(node, SCHEMAS.domain, given, { bindings: DOMAIN });
}

function readPmu(reader: Reader, node: TreeNode) {
  const compatible = compatiblesOf(node).find((name) => WCN_PMUS.has(name));
  if (compatible === undefined) return undefined;
  const parts = (property: string, form: string) =>
    reader.targets(node, property).map((target) => reader.partName(node, property, target, form));
  reader.ledger.use(node, ...PMU_LINES);
  return membersOf({
    compatible,
    supplies: pmuSupplies(compatible).flatMap((property) => parts(property, 'supply')),
    clock: parts('clocks', 'clock')[0],
    lines: PMU_LINES.map((property) => {
      const [gpio] = gpiosOf(reader.tree, node, property);
      return gpio && reader.channels.claimLine(node, gpio).name;
    }),
  });
}

/** The names of its outputs are added to `outputs`. */
export function readProvider(reader: Reader, node: TreeNode, outputs: Map<TreeNode | undefined, string>) {
  const { ledger } = reader;
  const members = (noun: 'unit' | 'target') =>
    childrenOf(node.children.get(`${VENDOR}${noun}s`)).map((child) => {
      const given = {
        name: ledger.text(child, 'label') ?? child.name,
        ...readCallbacks(reader, child, CALLBACKS[noun]),
      };
      return reader.fields(child, SCHEMAS[noun], given, { prefix: '' });
    });
  const own = childrenOf(node.children.get('regulators'));
  for (const output of own) outputs.set(output, ledger.text(output, 'regulator-name') ?? output.name);
  return reader.fields(node, SCHEMAS.provider, {
    name: reader.names.get(node),
    outputs: own.map((output) => outputs.get(output)),
    ...(readPmu(reader, node) ?? { units: members('unit'), targets: members('target') }),
  });
}

const BUILT_IN_TYPES = new Map(
  Object.entries(BUILT_IN).map(([type, { compatible = type }]) => [compatible, type as BuiltInSpec['type']]),
);

/** The last one, since the device's own compatible stands before that of its driver. */
export const builtInOf = (node: TreeNode) =>
  compatiblesOf(node)
    .flatMap((compatible) => BUILT_IN_TYPES.get(compatible) ?? [])
    .at(-1);

function readBuiltIn(reader: Reader, device: TreeNode, type: BuiltInSpec['type']) {
  const { child, bindings } = BUILT_IN[type];
  const node = (child && childrenOf(device).find(({ name }) => !/^power-/.test(name))) || device;
  if (has(node, 'clocks')) reader.ledger.use(node, 'clock-names');
  return reader.fields(node, SCHEMAS.builtIn, { type }, { bindings });
}

export function readDevice(
  reader: Reader,
  node: TreeNode,
  bus: string | undefined,
  outputs: Map<TreeNode | undefined, string>,
) {
  const { ledger, tree, names } = reader;
  const type = ledger.has(node, `${VENDOR}no-driver`) ? undefined : builtInOf(node);
  const driver = type && readBuiltIn(reader, node, type);
  const sequences = readSequences(reader, node, true);
  if (!driver && sequences.length === 0 && !node.name.startsWith('device-')) {
    ledger.report('note', node, undefined, {
      message: `${node.name} gets the generic sequence`,
      why: 'In a tree that Tickscope wrote, no driver of a panel or a hub adds its order and delays.',
      remedy: 'Give it power-sequences, or remove the tickscope node to import the tree like any other.',
    });
  }
  const supplies = [...node.properties.keys()].flatMap((name) => {
    const output = name.endsWith('-supply') ? outputs.get(targetOf(tree, node, name)) : undefined;
    if (output !== undefined) ledger.use(node, name);
    return output ?? [];
  });
  const given = {
    name: names.get(node),
    compatible: stringsOf(node, 'compatible').find((one) => !type || one !== BUILT_IN[type].compatible),
    driver,
    bus,
    supplies: supplies.length > 0 ? supplies : undefined,
    sequences: sequences.length > 0 ? sequences : undefined,
  };
  const spec = reader.fields(node, SCHEMAS.device, given, { bindings: type ? DEVICE : GENERIC_DEVICE });
  if (sequences.length > 0) useStepResources(reader, node);
  return spec;
}
