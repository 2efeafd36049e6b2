import { spawnSync } from 'node:child_process';
import type { PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { valueOf } from '../../../core/testing';
import { importOwnTree } from '../import/own';
import { readTree } from '../read';
import { exportDeviceTree } from '.';

export const hasDtc = spawnSync('dtc', ['--version']).status === 0;

/** Any warning is a failure too. */
export function dtc(input: string | Uint8Array, from: 'dts' | 'dtb' = 'dts', ...more: string[]): Buffer {
  const options = ['-I', from, '-O', from === 'dts' ? 'dtb' : 'dts', ...more];
  const { status, stdout, stderr } = spawnSync('dtc', options, { input, maxBuffer: 1e9 });
  if (status !== 0 || stderr.length > 0) throw new Error(String(stderr));
  return stdout;
}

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
