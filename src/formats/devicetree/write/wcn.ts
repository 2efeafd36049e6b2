// Qualcomm's PMUs are the pwrseq providers that mainline has a binding for. Their units follow from the compatible.
import type { ProviderSpec } from '../../../core/power/schema';
import type { Line } from '../import/signals';
import { pmuLayout, pmuSupplies, WCN_PMUS, WCN_TARGETS } from '../wcn';

export interface Pmu {
  readonly compatible: string;
  /** In the order of the driver's list. */
  readonly supplies: readonly string[];
  readonly clock: string | undefined;
  /** In the order of `PMU_LINES`. */
  readonly lines: readonly (string | undefined)[];
}

export const PMU_LINES = WCN_TARGETS.map(({ role }) => `${role}-gpios`);

const lineOf = (name: string): Line => ({
  name,
  on: { action: 'enable', resource: name },
  off: { action: 'disable', resource: name },
});

export const membersOf = (pmu: Pmu) =>
  pmuLayout({ ...pmu, lines: pmu.lines.map((name) => (name === undefined ? undefined : lineOf(name))) });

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
