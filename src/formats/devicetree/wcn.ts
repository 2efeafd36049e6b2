// The driver of Qualcomm's WiFi and Bluetooth PMUs: its figures, and the units and targets that it makes.
import type { ProviderSpec, StepSpec } from '../../core/power/schema';
import { MS } from '../../core/trace/time';
import { disable, enable, timeText, type Origin } from './import/origins';
import type { Line } from './import/signals';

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

export const WCN_TARGETS = [
  { target: 'bluetooth', role: 'bt-enable' },
  { target: 'wlan', role: 'wlan-enable' },
];

export const pmuSupplies = (compatible: string) =>
  WCN_PMUS.get(compatible)!
    .supplies.split(' ')
    .map((id) => `${id}-supply`);

interface Wiring {
  readonly compatible: string;
  /** In the order of the driver's list. */
  readonly supplies: readonly string[];
  readonly clock: string | undefined;
  /** In the order of `WCN_TARGETS`. */
  readonly lines: readonly (Line | undefined)[];
}

/** `origin` is put on each delay. */
export function pmuLayout(
  { compatible, supplies, clock, lines }: Wiring,
  origin?: Origin,
): Pick<ProviderSpec, 'units' | 'targets'> {
  const { wait, spacing } = WCN_PMUS.get(compatible)!;
  const delay = (ms: number) => ({ time: timeText(ms, MS), ...(origin && { origins: [origin] }) });
  const bulk = (action: 'bulk-enable' | 'bulk-disable'): StepSpec[] =>
    supplies.length > 0 ? [{ action, resources: [...supplies] }] : [];
  const resources = lines.flatMap((line) => line?.name ?? []);
  const space: StepSpec[] =
    spacing > 0 && resources.length > 0
      ? [{ action: 'wait-since', ...delay(spacing), since: 'on', resources }]
      : [];
  return {
    units: [
      { name: 'regulators-enable', enable: bulk('bulk-enable'), disable: bulk('bulk-disable') },
      { name: 'clock-enable', enable: enable(clock), disable: disable(clock) },
      ...WCN_TARGETS.map(({ target }, index) => ({
        name: `${target}-enable`,
        dependencies: ['regulators-enable', 'clock-enable'],
        enable: [...space, ...(lines[index] ? [lines[index].on] : [])],
        disable: lines[index] ? [lines[index].off] : [],
      })),
    ],
    targets: WCN_TARGETS.map(({ target }) => ({
      name: target,
      unit: `${target}-enable`,
      postEnable: [{ action: 'wait', ...delay(wait) }],
    })),
  };
}
