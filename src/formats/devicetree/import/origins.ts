// Where each figure came from, and how a tree's numbers are written in a project.
import type { ResourceSpec, StepSpec } from '../../../core/power/schema';
import { gcd } from '../../../core/ratio';
import { formatExactTime } from '../../../core/units/format';
import type { Time } from '../../../core/trace/time';
import { numberOf, type Argument } from '../query';
import type { TreeNode } from '../tree';

export type Origin = NonNullable<ResourceSpec['origins']>[number];

export const positionOf = (node: TreeNode, property?: string) =>
  (property === undefined ? undefined : node.properties.get(property)?.at) ?? node.at;

/** `key` is the project's key for the figure. Without a property, the figure is the node itself. */
export function fromTree(key: string, node: TreeNode, property?: string, more = ''): Origin {
  const { file, line } = positionOf(node, property);
  const place = `${node.path} (${file}${line === undefined ? '' : `:${line}`})`;
  return { key, from: 'tree', note: `${property ? `${property} of ` : ''}${place}${more && `: ${more}`}` };
}

/** The place that `fromTree` wrote into an origin of a property. */
export function placeOf(origin: Origin | undefined) {
  const match = origin?.from === 'tree' && /^\S+ of (\S+) \((.*?)(?::(\d+))?\)(?:$|: )/.exec(origin.note);
  if (!match) return undefined;
  const [, node, file, line] = match;
  return { node, file, ...(line !== undefined && { line: Number(line) }) };
}

export const fromDriver = (key: string, note: string): Origin => ({ key, from: 'driver', note });
export const assumed = (key: string, note: string): Origin => ({ key, from: 'assumption', note });

/** `unit` is US or MS. */
export const timeText = (count: number, unit: Time) => formatExactTime(BigInt(count) * unit);

/** No step at all for no time. */
export const waitSteps = (count: number | undefined, unit: Time, origin: Origin): StepSpec[] =>
  count ? [{ action: 'wait', time: timeText(count, unit), origins: [origin] }] : [];

/** The wait that a property gives, if the node has it. */
export const treeWait = (node: TreeNode, property: string, unit: Time) =>
  waitSteps(numberOf(node, property), unit, fromTree('time', node, property));

export const enable = (resource: string | undefined): StepSpec[] =>
  resource === undefined ? [] : [{ action: 'enable', resource }];
export const disable = (resource: string | undefined): StepSpec[] =>
  resource === undefined ? [] : [{ action: 'disable', resource }];

/** Cut, not rounded, after enough digits for either rounding to give back the same nanoseconds. */
export function frequencyText(periodNs: number): string {
  const [size, unit] = periodNs <= 1e3 ? [1e3, 'MHz'] : periodNs <= 1e6 ? [1e6, 'kHz'] : [1e9, 'Hz'];
  const decimals = String(periodNs).length + 2;
  const digits = String((BigInt(size) * 10n ** BigInt(decimals)) / BigInt(periodNs)).padStart(
    decimals + 1,
    '0',
  );
  return `${`${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0*$/, '')} ${unit}`;
}

/** Exact: a percentage where that is short, else a fraction. */
export function dutyText(part: number, whole: number): string {
  if ((part * 10_000) % whole === 0) return `${(part * 10_000) / whole / 100} %`;
  const common = Number(gcd(BigInt(part), BigInt(whole)));
  return `${part / common}/${whole / common}`;
}

export const cellText = (cell: Argument) => (typeof cell === 'number' ? String(cell) : cell.unknown);
