// The power management unit of Qualcomm's WiFi and Bluetooth chips: a pwrseq provider, and its consumers.
import { listOf, quote } from '../../../../core/problem';
import { compatiblesOf, has, nameOf, stringOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import { pmuLayout, pmuSupplies, WCN_PMUS, WCN_TARGETS } from '../../wcn';
import type { Builder, Driver } from '../builder';
import { assumed, fromDriver, fromTree } from '../origins';
import { suppliesOf } from '../properties';

const compatibleOf = (node: TreeNode) => compatiblesOf(node).find((name) => WCN_PMUS.has(name));

/** Such a node only ties a consumer to its PMU: Linux makes no regulator of it. */
export const isWcnOutput = ({ parent }: TreeNode) =>
  parent?.name === 'regulators' && parent.parent !== undefined && compatibleOf(parent.parent) !== undefined;

function addConsumers(builder: Builder, pmu: TreeNode, outputs: Map<TreeNode, string>): void {
  const consumers = new Set([...outputs.keys()].flatMap((output) => builder.consumers.get(output) ?? []));
  for (const node of consumers) {
    const isBluetooth = /-bt\b|bluetooth/.test([...compatiblesOf(node), node.name].join(' '));
    const supplies = suppliesOf(node).flatMap(
      (name) => outputs.get(targetOf(builder.tree, node, name) ?? pmu) ?? [],
    );
    if (!outputs.has(targetOf(builder.tree, node, 'vddaon-supply') ?? pmu)) {
      builder.report('warning', node, 'vddaon-supply', {
        message: `${quote(nameOf(node))} has no vddaon-supply from ${quote(nameOf(pmu))}`,
        why: 'Linux matches a consumer to its PMU by that supply alone. Here it is matched all the same.',
        remedy: "Point vddaon-supply at one of the PMU's regulators.",
      });
    }
    builder.device(node, {
      supplies: [...new Set(supplies)],
      target: isBluetooth ? 'bluetooth' : 'wlan',
      origins: [
        fromTree('supplies', node, 'vddaon-supply'),
        fromDriver('target', `What the driver of a ${isBluetooth ? 'Bluetooth' : 'WiFi'} device asks for.`),
      ],
    });
  }
  if (consumers.size > 0) return;
  for (const { target } of WCN_TARGETS) {
    builder.devices.push({
      name: builder.name(target),
      supplies: [...outputs.values()].slice(0, 1),
      target,
      origins: [assumed('name', `The input has no consumer of ${pmu.path}, so this one stands in.`)],
    });
  }
}

export const wcnPmu: Driver = (builder, node) => {
  const compatible = compatibleOf(node)!;
  const origin = fromDriver('time', `pwrseq-qcom-wcn, for ${compatible}`);
  const properties = pmuSupplies(compatible);
  const supplies = properties.flatMap((property) => builder.supply(node, property) ?? []);
  const absent = properties.filter((property) => !has(node, property));
  if (absent.length > 0) {
    builder.report('note', node, undefined, {
      message: `${quote(nameOf(node))} has no ${listOf(absent)}`,
      why: 'Linux takes a supply that is absent to be always there.',
      remedy: 'Add it if the board can switch it.',
    });
  }
  for (const property of suppliesOf(node))
    if (!properties.includes(property))
      builder.notModelled(node, `${property}: the driver does not ask for it`);
  const [clock] = builder.clocks(node);
  const lines = WCN_TARGETS.map(
    ({ role }) => builder.lines(node, role, { name: role.replace('-enable', '_en') })[0],
  );
  const name = builder.name(nameOf(node));
  const children = [...(node.children.get('regulators')?.children.values() ?? [])];
  const outputs = new Map(
    children.map((child) => [child, builder.name(stringOf(child, 'regulator-name') || nameOf(child))]),
  );
  if (outputs.size === 0) outputs.set(node, builder.name(`${name}_aon`));
  for (const child of children) builder.taken.add(child);
  builder.providers.push({
    name,
    outputs: [...outputs.values()],
    ...pmuLayout({ compatible, supplies, clock, lines }, origin),
  });
  addConsumers(builder, node, outputs);
};
