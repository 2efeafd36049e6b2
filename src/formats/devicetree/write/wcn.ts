// Qualcomm's PMUs are the pwrseq providers that mainline has a binding for. Their units follow from the compatible.
import type { ProviderSpec, StepSpec } from '../../../core/power/schema';
import { MS } from '../../../core/trace/time';
import { WCN_PMUS } from '../import/drivers/wcn-pmu';
import { disable, enable, timeText } from '../import/origins';

export interface Pmu {
  readonly compatible: string;
  /** In the order of the driver's list. */
  readonly supplies: readonly string[];
  readonly clock: string | undefined;
  /** In the order of `PMU_LINES`. */
  readonly lines: readonly (string | undefined)[];
}

export const PMU_LINES = ['bt-enable-gpios', 'wlan-enable-gpios'];
const TARGETS = ['bluetooth', 'wlan'];

export const pmuSupplies = (compatible: string) =>
  WCN_PMUS.get(compatible)!
    .supplies.split(' ')
    .map((id) => `${id}-supply`);

export function membersOf({
  compatible,
  supplies,
  clock,
  lines,
}: Pmu): Pick<ProviderSpec, 'units' | 'targets'> {
  const { wait, spacing } = WCN_PMUS.get(compatible)!;
  const resources = lines.filter((line) => line !== undefined);
  const space: StepSpec[] =
    spacing > 0 ? [{ action: 'wait-since', time: timeText(spacing, MS), since: 'on', resources }] : [];
  return {
    units: [
      {
        name: 'regulators-enable',
        enable: [{ action: 'bulk-enable', resources: [...supplies] }],
        disable: [{ action: 'bulk-disable', resources: [...supplies] }],
      },
      { name: 'clock-enable', enable: enable(clock), disable: disable(clock) },
      ...TARGETS.map((target, index) => ({
        name: `${target}-enable`,
        dependencies: ['regulators-enable', 'clock-enable'],
        enable: [...space, ...enable(lines[index])],
        disable: disable(lines[index]),
      })),
    ],
    targets: TARGETS.map((name) => ({
      name,
      unit: `${name}-enable`,
      postEnable: [{ action: 'wait', time: timeText(wait, MS) }],
    })),
  };
}

const canonical = (members: unknown) =>
  JSON.stringify(members, (key, value: unknown) => {
    if (key === 'origins') return undefined;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

/** The PMU whose driver has exactly this provider's units and targets. */
export function pmuOf(
  { units, targets }: ProviderSpec,
  typeOf: (name: string) => string | undefined,
): Pmu | undefined {
  const [bulk, ...others] = units.map((unit) => unit.disable?.[0]);
  const supplies = bulk && 'resources' in bulk ? bulk.resources : [];
  const [clock, ...lines] = others.map((step) => (step && 'resource' in step ? step.resource : undefined));
  const are = (type: string, names: readonly (string | undefined)[]) =>
    names.every((name) => name === undefined || typeOf(name) === type);
  if (!are('regulator', supplies) || !are('clock', [clock]) || !are('gpio', lines)) return undefined;
  return [...WCN_PMUS.keys()]
    .filter((compatible) => pmuSupplies(compatible).length === supplies.length)
    .map((compatible) => ({ compatible, supplies, clock, lines }))
    .find((pmu) => canonical(membersOf(pmu)) === canonical({ units, targets }));
}
