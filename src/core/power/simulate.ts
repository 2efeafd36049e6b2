import { fail, isError, listOf, ok, quote, type Path } from '../problem';
import { Reader } from '../reader';
import type { Outcome, Run, RunEvent, SimulateOptions } from '../run';
import { earlier, later, MS, type Time } from '../trace/time';
import type { Section } from '../trace/trace';
import { formatTime } from '../units/format';
import { MAX_TIME, readTime } from '../units/values';
import { readResource, type Resource } from './resources';
import type { PowerProject, StepSpec } from './schema';

export interface PowerRun extends Run {
  readonly kind: 'power';
}

function placeLabel({ resources, sequences }: PowerProject, [list, index, key, step]: Path): string {
  if (typeof index !== 'number') return String(list);
  if (list === 'scenario') return `scenario, action ${index + 1}`;
  if (list === 'resources') return `resource ${quote(resources[index]!.name)}${key ? `, ${key}` : ''}`;
  return `sequence ${quote(sequences[index]!.name)}${typeof step === 'number' ? `, step ${step + 1}` : ''}`;
}

/** Builds the parts of a list, and gives the way to find one by its name. */
function readNamed<Spec extends { name: string }, T>(
  reader: Reader,
  list: string,
  noun: string,
  specs: readonly Spec[],
  build: (spec: Spec, path: Path) => T,
) {
  const parts = new Map<string, T>();
  specs.forEach((spec, index) => {
    const { name } = spec;
    if (name.trim() === '' || parts.has(name)) {
      const message = parts.has(name)
        ? `Another ${noun} is also called ${quote(name)}`
        : `The ${noun} has no name`;
      reader.report('error', [list, index, 'name'], { message, remedy: 'Give it a name of its own.' });
    }
    parts.set(name, build(spec, [list, index]));
  });
  const find = (name: string, path: Path) => {
    if (parts.has(name)) return parts.get(name);
    const others = parts.size > 0 ? `, or use ${listOf([...parts.keys()].map(quote))}` : '';
    reader.report('error', path, {
      message: `There is no ${noun} ${quote(name)}`,
      remedy: `Add it${others}.`,
    });
    return undefined;
  };
  return { parts, find };
}

export function simulatePower(
  project: PowerProject,
  { until = MAX_TIME }: SimulateOptions = {},
): Outcome<PowerRun> {
  const reader = new Reader((path) => placeLabel(project, path));
  const events: RunEvent[] = [];
  const sections: Section[] = [];
  const counts = new Map<Resource, number>();
  let now: Time = 0n;

  const time = (text: string | undefined, path: Path, key: string) =>
    reader.read(readTime, text ?? '0', path, key) ?? 0n;

  function switchResource(resource: Resource, on: boolean, source: string, cause: Path): void {
    const count = counts.get(resource) ?? 0;
    events.push({ time: now, source, text: `${on ? 'enable' : 'disable'} ${resource.name}`, cause });
    if (!on && count === 0 && resource.counted) {
      const message = `${quote(resource.name)} is disabled more often than it was enabled`;
      reader.report('error', cause, { message, remedy: 'Enable it first, or remove this step.' });
      return;
    }
    const next = resource.counted ? count + (on ? 1 : -1) : Number(on);
    counts.set(resource, next);
    if (count > 0 === next > 0) return;
    resource.drive(on, now, cause);
    if (on) now += resource.startupDelay;
  }

  function readStep(step: StepSpec, source: string, cause: Path): () => void {
    if (step.action === 'wait') {
      const length = time(step.time, cause, 'time');
      return () => {
        events.push({ time: now, source, text: `wait ${formatTime(length)}`, cause });
        now += length;
      };
    }
    const resource = resources.find(step.resource, [...cause, 'resource']);
    const [before, after] = [
      time(step.delayBefore, cause, 'delayBefore'),
      time(step.delayAfter, cause, 'delayAfter'),
    ];
    return () => {
      now += before;
      switchResource(resource!, step.action === 'enable', source, cause);
      now += after;
    };
  }

  const resources = readNamed(reader, 'resources', 'resource', project.resources, (spec, path) =>
    readResource(reader, spec, path),
  );
  const sequences = readNamed(reader, 'sequences', 'sequence', project.sequences, ({ name, steps }, path) => {
    const runs = steps.map((step, index) => readStep(step, name, [...path, 'steps', index]));
    return () => {
      const start = now;
      for (const run of runs) run();
      if (start < until) sections.push({ start, end: earlier(now, until), label: name, cause: path });
    };
  });
  const scenario = project.scenario.map((action, index) => {
    const path = ['scenario', index];
    const run =
      action.action === 'run'
        ? sequences.find(action.sequence, [...path, 'sequence'])
        : readStep(action, 'scenario', path);
    return { at: time(action.at, path, 'at'), run };
  });
  if (reader.problems.some(isError)) return fail(reader.problems);

  for (const { at, run } of scenario) {
    now = later(now, at);
    run!();
  }
  const parts = [...resources.parts.values()].map((resource) => resource!);
  const settled = parts.reduce(
    (last, resource) => later(last, resource.settledAt()),
    now + later(now / 10n, MS),
  );
  const end = earlier(settled, until);
  return ok({
    kind: 'power',
    trace: { signals: parts.map((resource) => resource.finish(end)), sections, end },
    events: events.filter((event) => event.time < end),
    problems: reader.problems,
  });
}
