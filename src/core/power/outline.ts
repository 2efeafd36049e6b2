// The power tree as an indented list, which stays legible at any size.
import type { Part, PartKind } from './run';
import type { PowerProject } from './schema';

export interface Branch {
  readonly part: Part;
  readonly depth: number;
  /** Its figures, and what it draws on besides the part that it stands under. */
  readonly detail: string;
}

/** What a part is put under, most telling first. */
const FEEDERS: readonly PartKind[] = ['regulator', 'domain', 'unit', 'provider'];

function figuresOf({ resources, devices }: PowerProject, { path, keptBy }: Part) {
  const spec = path[0] === 'resources' ? resources[path[1] as number] : undefined;
  if (spec?.type === 'regulator') return [spec.voltage, keptBy];
  if (spec?.type === 'gpio') return [spec.activeLow ? 'active low' : 'active high'];
  if (spec) return [spec.frequency];
  return [path[0] === 'devices' ? devices?.[path[1] as number]?.compatible : keptBy];
}

/** Each part stands once, under what feeds it. Lines, clocks and PWMs that are used stand beside their users. */
export function outlineOf(project: PowerProject, parts: readonly Part[]): Branch[] {
  const known = new Set(parts);
  const used = new Set(parts.flatMap(({ kind, needs }) => (kind === 'board' ? [] : [...needs])));
  const children = new Map<Part | undefined, Part[]>();
  for (const part of parts) {
    if (part.kind === 'board' || (used.has(part) && ['gpio', 'clock', 'pwm'].includes(part.kind))) continue;
    const needs = [...part.needs].filter((need) => known.has(need));
    const [parent] = FEEDERS.flatMap((kind) => needs.filter((need) => need.kind === kind));
    if (!children.get(parent)?.push(part)) children.set(parent, [part]);
  }
  const branches: Branch[] = [];
  function add(parent: Part | undefined, depth: number) {
    for (const part of children.get(parent) ?? []) {
      const others = [...part.needs].filter((need) => need !== parent).map(({ name }) => name);
      const detail = [...figuresOf(project, part), others.length > 0 && `uses ${others.join(', ')}`];
      branches.push({ part, depth, detail: detail.filter(Boolean).join(' · ') });
      add(part, depth + 1);
    }
  }
  add(undefined, 0);
  return branches;
}
