import { fail, isError, ok } from '../problem';
import type { Output } from '../pwm/recorder';
import { Reader } from '../reader';
import type { Outcome } from '../run';
import { earlier, later } from '../trace/time';
import type { RailSignal, Signal } from '../trace/trace';
import { MAX_TIME, readTime } from '../units/values';
import { Board, Overrun, type BoardOptions, type Node } from './board';
import { instanceOf, Names, placeLabel } from './names';
import { readParts } from './parts';
import { Pwm } from './resources/pwm';
import { episodesOf, railSignal, settledAt, withTail, type Episode } from './resources/rail';
import { Regulator } from './resources/regulator';
import { checkRule, readRules, ruleProblem } from './rules/check';
import { Probes } from './rules/probes';
import type { PowerRun } from './run';
import { Scenario } from './scenario';
import type { PowerProject } from './schema';

export type { PowerRun };

export function simulatePower(project: PowerProject, options: BoardOptions = {}): Outcome<PowerRun> {
  const reader = new Reader((path) => placeLabel(project, path));
  const board = new Board(
    reader,
    options,
    reader.read(readTime, project.sleepOverrun ?? '0', [], 'sleepOverrun') ?? 0n,
  );
  const context = { reader, board, names: new Names<Node>(reader) };
  const parts = readParts(context, project);
  const scenario = new Scenario(context, parts, project.scenario);
  const probes = new Probes(context);
  const rules = readRules(probes, project.rules ?? []);
  if (reader.problems.some(isError)) return fail(reader.problems);
  try {
    scenario.run();
  } catch (error) {
    if (!(error instanceof Overrun)) throw error;
    reader.report('error', board.cause, error.fault);
    return fail(reader.problems.slice(-1));
  }

  const { resources, regulators, domains, providers, devices, buses, root } = parts;
  const rails = new Map<Regulator | undefined, Episode[]>();
  let settled = withTail(board.now.time);
  for (const regulator of regulators) {
    const episodes = episodesOf(board.timeline, regulator, rails.get(regulator.supply));
    rails.set(regulator, episodes);
    settled = later(settled, settledAt(episodes));
  }
  const end = earlier(settled, options.until ?? MAX_TIME);
  const signals = [...resources, ...domains, ...devices].map((part) =>
    part instanceof Regulator ? railSignal(part, rails.get(part)!, end) : part.signal(end),
  );
  // Last, so that every part's signal keeps its index.
  signals.push(...signals.flatMap((signal: Signal & Pick<Output, 'low'>) => signal.low ?? []));
  probes.recording = {
    rails,
    end,
    until: end < settled ? end : undefined,
    railSignal: ({ path }) => signals[path[1] as number] as RailSignal,
  };
  const results = rules.map((rule, index) => checkRule(rule!, project.rules![index]!, index));
  for (const { severity, path, ...fault } of results.flatMap((result) => ruleProblem(result) ?? []))
    reader.report(severity, path, fault);
  const sections = scenario.sections.map((section) => (section.end > end ? { ...section, end } : section));
  return ok({
    kind: 'power',
    trace: { signals, sections, end },
    events: board.isCutOff ? board.events.filter(({ time }) => time < end) : board.events,
    problems: reader.problems,
    parts: [
      ...resources,
      ...domains,
      ...providers,
      ...providers.flatMap(({ units }) => units),
      ...devices,
      ...buses,
      ...(root.needs.size > 0 ? [root] : []),
    ],
    actions: scenario.results,
    operations: board.operations,
    rules: results,
    waits: board.timeline.waits,
    varying: board.timeline.varying,
    channels: new Map(resources.filter(instanceOf(Pwm)).map(({ name, channel }) => [name, channel!])),
  });
}
