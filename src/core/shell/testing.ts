import { ok, type Fault } from '../problem';
import { SECOND, US, type Time } from '../trace/time';
import { createShell } from './shell';
import type { Access, Attribute, Directory, Entry, Program, System } from './system';

function directory(entries: Record<string, Entry>): Directory {
  const map = new Map(Object.entries(entries));
  return { kind: 'directory', mode: 0o755, names: () => [...map.keys()], get: (name) => map.get(name) };
}

/** A shell on a machine whose /sys/led has `level`, which takes only digits, and a read-only `max`. */
export function mockShell(files: Record<string, string> = {}, programs: Record<string, Program> = {}) {
  const cursor = { now: 0n, line: 0, column: 0 };
  const seen = {
    out: '',
    err: '',
    writes: [] as [microseconds: number, value: string, line: number][],
    refused: [] as Access[],
    problems: [] as (Fault & { severity: string; line: number; column: number })[],
  };
  const level: Attribute = {
    kind: 'file',
    mode: 0o644,
    read: () => ok(`${seen.writes.at(-1)?.[1] ?? 0}\n`),
    write(text) {
      if (!/^\d+\n?$/.test(text)) return { errno: 'EINVAL', message: 'Not a number.', remedy: 'Write one.' };
      seen.writes.push([Number(cursor.now / US), text.trim(), cursor.line]);
      return undefined;
    },
  };
  const system: System = {
    cursor,
    sys: directory({
      led: directory({ level, max: { kind: 'file', mode: 0o444, read: () => ok('255\n') } }),
    }),
    release: '6.12.0',
    files: new Map(Object.entries(files)),
    programs: new Map(Object.entries(programs)),
    print: (stream, text) => (seen[stream] += text),
    refused: (access) => seen.refused.length < 100 && seen.refused.push(access),
    report: (severity, fault) =>
      seen.problems.length < 100 &&
      seen.problems.push({ ...fault, severity, line: cursor.line, column: cursor.column }),
  };
  return { shell: createShell(system), seen, cursor };
}

export function run(script: string, until: Time = 60n * SECOND, args: string[] = []) {
  const { shell, seen, cursor } = mockShell();
  const ending = shell.runScript(script, args, until);
  return { ...ending, ...seen, now: cursor.now };
}
