// The power management unit of Qualcomm's WiFi and Bluetooth chips: a pwrseq provider, and its consumers.
import type { ProviderSpec, StepSpec } from '../../../../core/power/schema';
import { listOf, quote } from '../../../../core/problem';
import { MS } from '../../../../core/trace/time';
import { compatiblesOf, has, nameOf, stringOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import type { Builder, Driver } from '../builder';
import { assumed, disable, enable, fromDriver, fromTree, timeText, waitSteps } from '../origins';
import { suppliesOf } from '../properties';

/** In ms: the wait after a target starts, and the least time between the rises of the two enable lines. */
export const WCN_PMUS = new Map([
  [
    'qcom,qca6390-pmu',
    {
      wait: 60,
      spacing: 100,
      supplies: 'vddio vddaon vddpmu vddrfa0p95 vddrfa1p3 vddrfa1p9 vddpcie1p3 vddpcie1p9',
    },
  ],
  [
    'qcom,wcn6855-pmu',
    {
      wait: 50,
      spacing: 5,
      supplies: 'vddio vddaon vddpmu vddpmumx vddpmucx vddrfa0p95 vddrfa1p3 vddrfa1p9 vddpcie1p3 vddpcie1p9',
    },
  ],
  [
    'qcom,wcn7850-pmu',
    { wait: 100, spacing: 0, supplies: 'vdd vddio vddio1p2 vddaon vdddig vddrfa1p2 vddrfa1p8' },
  ],
]);

const TARGETS = [
  { target: 'bluetooth', role: 'bt-enable' },
  { target: 'wlan', role: 'wlan-enable' },
];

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
  for (const { target } of TARGETS) {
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
  const { wait, spacing, supplies: ids } = WCN_PMUS.get(compatible)!;
  const origin = fromDriver('time', `pwrseq-qcom-wcn, for ${compatible}`);
  const properties = ids.split(' ').map((id) => `${id}-supply`);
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
  const lines = TARGETS.map(
    ({ role }) => builder.lines(node, role, { name: role.replace('-enable', '_en') })[0],
  );
  const resources = lines.flatMap((line) => line?.name ?? []);
  const space: StepSpec[] =
    spacing > 0 && resources.length > 0
      ? [{ action: 'wait-since', time: timeText(spacing, MS), since: 'on', resources, origins: [origin] }]
      : [];
  const units: ProviderSpec['units'] = [
    {
      name: 'regulators-enable',
      enable: supplies.length > 0 ? [{ action: 'bulk-enable', resources: supplies }] : [],
      disable: supplies.length > 0 ? [{ action: 'bulk-disable', resources: supplies }] : [],
    },
    { name: 'clock-enable', enable: enable(clock), disable: disable(clock) },
    ...TARGETS.map(({ target }, index) => ({
      name: `${target}-enable`,
      dependencies: ['regulators-enable', 'clock-enable'],
      enable: [...space, ...(lines[index] ? [lines[index].on] : [])],
      disable: lines[index] ? [lines[index].off] : [],
    })),
  ];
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
    units,
    targets: TARGETS.map(({ target }) => ({
      name: target,
      unit: `${target}-enable`,
      postEnable: waitSteps(wait, MS, origin),
    })),
  });
  addConsumers(builder, node, outputs);
};
