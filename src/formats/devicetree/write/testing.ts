import type { PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { valueOf } from '../../../core/testing';
import { importOwnTree } from '../import/own';
import { readTree } from '../read';
import { exportDeviceTree } from '.';

export const sourceOf = (project: PowerProject) => [...valueOf(exportDeviceTree(project)).chunks].join('');

export const readBack = (content: string | Uint8Array) =>
  importOwnTree(valueOf(readTree([{ path: 'board.dts', content }])));

/** All that a run shows, as plain data. */
export function timelineOf(project: PowerProject) {
  const { trace, events, actions, problems, rules } = valueOf(simulatePower(project));
  const text = (value: unknown): unknown =>
    JSON.parse(
      JSON.stringify(value, (key, inner: unknown) => {
        if (key === 'part' || key === 'holder') return (inner as { name: string }).name;
        return typeof inner === 'bigint' ? String(inner) : inner;
      }),
    );
  return {
    trace,
    events: text(events),
    actions,
    problems: problems.map(({ message }) => message),
    rules: rules.map(({ sentence }) => sentence),
  };
}
