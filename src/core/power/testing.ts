import { valueOf } from '../testing';
import { edgesIn } from '../trace/digital';
import { voltageAt } from '../trace/rail';
import { US } from '../trace/time';
import type { DigitalSignal, RailSignal } from '../trace/trace';
import type { PowerRun } from './run';
import type { DelaySpec, PowerProject, ResourceSpec } from './schema';
import { simulatePower } from './simulate';
import { stateAfter } from './state';

export const board = (parts: Partial<PowerProject>): PowerProject => ({
  kind: 'power',
  name: 'Test',
  resources: [],
  sequences: [],
  scenario: [],
  ...parts,
});
export const runBoard = (parts: Partial<PowerProject>) => valueOf(simulatePower(board(parts)));

export const regulator = (name: string, more: Partial<ResourceSpec & { type: 'regulator' }> = {}) =>
  ({ type: 'regulator', name, voltage: '4 V', ...more }) as const;
export const gpio = (name: string, activeLow?: boolean) => ({ type: 'gpio', name, activeLow }) as const;
export const clock = (name: string) => ({ type: 'clock', name, frequency: '1 MHz' }) as const;

export const on = (resource: string) => ({ action: 'enable', resource }) as const;
export const off = (resource: string) => ({ action: 'disable', resource }) as const;
export const wait = (time: number | DelaySpec) =>
  ({ action: 'wait', time: typeof time === 'number' ? `${time} ms` : time }) as const;
export const failing = (part: string, callback: string) => ({ action: 'fail', part, callback }) as const;

const signalOf = ({ trace }: PowerRun, name: string) => trace.signals.find((signal) => signal.name === name);

export const voltsAt = (run: PowerRun, name: string, ms: number) =>
  voltageAt(signalOf(run, name) as RailSignal, BigInt(ms * 1000) * US);

/** Each edge of a pin as "level@µs". */
export const edgesOf = (run: PowerRun, name: string) =>
  [...edgesIn(signalOf(run, name) as DigitalSignal, { start: 0n, end: run.trace.end })].map(
    ({ level, time }) => `${level}@${time / US}`,
  );

/** The names of what is on at the end. */
export const leftOn = (run: PowerRun) =>
  [...stateAfter(run, run.events.length)]
    .filter(([{ kind }, { status }]) => status === 'on' && kind !== 'provider')
    .map(([{ name }]) => name);

export const callsOf = ({ events }: PowerRun) =>
  events.flatMap(({ call }) => (call ? `${call.callback} ${call.name}` : []));
