// What `run` and `tone` share: their options, and the way from a project to a report.
import type { Command } from 'commander';
import { CHIPS } from '../core/chips';
import { findLoad, LOAD_NAMES } from '../core/loads/load';
import { isError, listOf, type Problem, type Result } from '../core/problem';
import { simulate } from '../core/simulate';
import { readDuration } from '../core/units/values';
import { EXPORTERS } from '../formats/exporters';
import type { Input } from './input';
import { onlyInvolved } from './input-options';
import { kindOf } from './kinds';
import { exporterFor, writeWhole, type Written } from './output';
import { OVERRIDES, type Overrides } from './overrides';
import { errorAt, type Located } from './problems';
import type { Report } from './report';
import {
  addScriptOptions,
  collect,
  idleScriptOptions,
  withScriptOptions,
  type ScriptOptions,
} from './script-options';

export interface SimulationOptions extends Overrides, ScriptOptions {
  /** Leaves out the signals that the scenario does not involve. */
  device?: string;
  until?: string;
  json?: boolean;
  out?: string[];
}

export function addSimulationOptions(command: Command): Command {
  const roundings = new Set(CHIPS.flatMap((chip) => chip.roundings.map(({ id }) => id)));
  return addScriptOptions(command)
    .option('--chip <id>', listOf(CHIPS.map(({ id }) => id)))
    .option('--clock <rate>', 'the clock that the chip counts, such as 32768Hz or 2MHz')
    .option('--rounding <name>', listOf([...roundings]))
    .option('--load <name>', `what the pin drives: ${listOf(LOAD_NAMES)}`)
    .option('--until <time>', 'cut the run off at this time, such as 3s')
    .option('--json', 'print the report as JSON')
    .option(
      '--out <file>',
      `write a file, repeatable; the extension picks the format: ${[...EXPORTERS.keys()].join(' ')}`,
      collect,
    );
}

/** A problem with a value that an option replaced lies in the option, not in the input. */
function placeProblems(input: Input, options: Overrides, problems: readonly Problem[]): Located[] {
  const seen = new Set<string>();
  return input.place(problems).flatMap((problem) => {
    const option = OVERRIDES.find((key) => options[key] !== undefined && problem.place.path?.at(-1) === key);
    if (!option) return [problem];
    // Every channel of the project makes the same complaint.
    if (seen.has(problem.message)) return [];
    seen.add(problem.message);
    return [{ ...problem, input: undefined, place: { label: `--${option}` } }];
  });
}

export async function simulateInput(input: Input, options: SimulationOptions): Promise<Report> {
  const refusals: Located[] = [];
  const take = <T>(label: string, result: Result<T>) => {
    if (result.ok) return result.value;
    refusals.push(errorAt(label, result.fault));
  };

  const until = options.until === undefined ? undefined : take('--until', readDuration(options.until));
  if (options.load !== undefined) take('--load', findLoad(options.load));
  const outputs = [...new Set(options.out)].map((path) => ({
    path,
    exporter: take(`--out ${path}`, exporterFor(path)),
  }));

  const chosen = withScriptOptions(input.project, options);
  if (!chosen.ok) return { refusals: [...refusals, chosen.fault] };
  const project = kindOf(chosen.value).override(chosen.value, options);
  const outcome = simulate(project, { until });
  const problems = [
    ...(input.findings ?? []),
    ...placeProblems(input, options, outcome.ok ? outcome.value.problems : outcome.fault),
  ];
  if (!outcome.ok) {
    return {
      refusals: [...refusals, ...problems.filter(isError)],
      problems: problems.filter((one) => !isError(one)),
    };
  }
  if (refusals.length > 0) return { refusals };

  const whole = outcome.value;
  const run = whole.kind === 'power' && options.device !== undefined ? onlyInvolved(whole) : whole;
  if (!kindOf(project).hasChannel(project)) problems.push(...idleOptions(options));
  problems.push(...idleScriptOptions(project, options));
  // Every file is planned before the first is written, so that a refusal changes nothing.
  const planned = outputs.map(({ path, exporter }) => ({
    path,
    plan: take(`--out ${path}`, exporter!(project, run)),
  }));
  const written: Written[] = [];
  for (const { path, plan } of refusals.length === 0 ? planned : []) {
    const file = take(`--out ${path}`, await writeWhole(path, plan!));
    if (file) written.push(file);
  }
  return { ran: { project, run }, written, refusals, problems };
}

function idleOptions(options: Overrides): Problem[] {
  const fault = {
    message: 'This has no effect',
    why: 'The project has no PWM channel.',
    remedy: 'Leave it out.',
  };
  const given = OVERRIDES.filter((key) => options[key] !== undefined);
  return given.map((key) => ({ severity: 'warning', ...fault, place: { label: `--${key}` } }));
}
