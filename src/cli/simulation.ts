// What `run` and `tone` share: their options, and the way from a project to a report.
import { InvalidArgumentError, type Command } from 'commander';
import { CHIPS } from '../core/chips';
import { findLoad, LOAD_NAMES } from '../core/loads/load';
import { isError, listOf, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { readDuration } from '../core/units/values';
import { EXPORTERS } from '../formats/exporters';
import { comparisonOf } from './compare';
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
import { idleSelectionOptions, readSelection, simulateFor, type SelectionOptions } from './selection';
import type { Terminal } from './terminal';
import { addTuneOptions, withTuneOptions, type TuneOptions } from './tune-options';

export interface SimulationOptions extends Overrides, ScriptOptions, SelectionOptions, TuneOptions {
  /** Leaves out the signals that the scenario does not involve. */
  device?: string;
  until?: string;
  compare?: boolean;
  json?: boolean;
  out?: string[];
}

function alignment(text: string): Overrides['align'] {
  if (/^(?:edge|centre|center)$/.test(text)) return text === 'edge' ? text : 'centre';
  throw new InvalidArgumentError('Give edge or centre.');
}

function channelNumber(text: string): number {
  if (/^\d{1,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, from 0.');
}

/** The options that change what a PWM project plays. */
export function addPlayOptions(command: Command): Command {
  const roundings = new Set(CHIPS.flatMap((chip) => chip.roundings.map(({ id }) => id)));
  return addTuneOptions(command)
    .option('--chip <id>', listOf(CHIPS.map(({ id }) => id)))
    .option('--clock <rate>', 'the clock that the chip counts, such as 32768Hz or 2MHz')
    .option('--rounding <name>', listOf([...roundings]))
    .option('--load <name>', `what the pin drives: ${listOf(LOAD_NAMES)}`)
    .option(
      '--channel <number>',
      "which of the chip's channels a PWM project uses first, from 0",
      channelNumber,
    )
    .option('--align <alignment>', 'how the counter counts: edge or centre', alignment)
    .option('--resolution <bits>', 'the bits of duty, on a chip where they can be fixed')
    .option('--until <time>', 'cut the run off at this time, such as 3s');
}

export function addSimulationOptions(command: Command): Command {
  return addPlayOptions(addScriptOptions(command))
    .option('--compare', "report a PWM project's error, duty resolution and range on every chip")
    .option('--from <time>', 'export only the window from this time to --until')
    .option('--signal <name>', 'export only this signal; repeatable, in order', collect)
    .option('--cursor <time>', 'draw a cursor in a diagram; once or twice', collect)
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

export async function simulateInput(
  input: Input,
  options: SimulationOptions,
  terminal?: Terminal,
): Promise<Report> {
  const refusals: Located[] = [];
  const take = <T>(label: string, result: Result<T>) => {
    if (result.ok) return result.value;
    refusals.push(errorAt(label, result.fault));
  };

  const until = options.until === undefined ? undefined : take('--until', readDuration(options.until));
  const selection = readSelection(options, until, take);
  if (options.load !== undefined) take('--load', findLoad(options.load));
  const outputs = [...new Set(options.out)].map((path) => ({
    path,
    exporter: take(`--out ${path}`, exporterFor(path)),
  }));

  const chosen = withScriptOptions(input.project, options);
  if (!chosen.ok) return { refusals: [...refusals, chosen.fault] };
  const tuned = withTuneOptions(kindOf(chosen.value).override(chosen.value, options), options);
  if (!tuned.ok) return { refusals: [...refusals, tuned.fault] };
  const { project } = tuned.value;
  const outcome = simulateFor(project, until, selection);
  const problems = [
    ...(input.findings ?? []),
    ...tuned.value.problems,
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
  problems.push(...idleOptions(project, options));
  problems.push(...idleScriptOptions(project, options));
  problems.push(...idleSelectionOptions(options));
  // Every file is planned before the first is written, so that a refusal changes nothing.
  const planned = outputs.map(({ path, exporter }) => ({
    path,
    plan: take(`--out ${path}`, exporter!(project, run, selection)),
  }));
  const written: Written[] = [];
  for (const { path, plan } of refusals.length === 0 ? planned : []) {
    const file = take(`--out ${path}`, await writeWhole(path, plan!, terminal?.status));
    if (file) written.push(file);
  }
  const checked = options.compare && run.kind === 'pwm' ? comparisonOf(run) : undefined;
  return { ran: { project, run }, checked, written, refusals, problems };
}

/** Of the options for a channel, those that a kind of project has no use for. */
const UNUSED = {
  pwm: [],
  power: ['channel', 'compare'],
  script: ['channel', 'align', 'resolution', 'compare'],
} as const;

function idleOptions(project: Project, options: SimulationOptions): Problem[] {
  const hasChannel = kindOf(project).hasChannel(project);
  const why = hasChannel ? 'It is meant for a PWM project.' : 'The project has no PWM channel.';
  const idle = hasChannel ? UNUSED[project.kind] : [...OVERRIDES, 'compare' as const];
  return idle
    .filter((key) => options[key] !== undefined)
    .map((key) => ({
      severity: 'warning',
      message: 'This has no effect',
      why,
      remedy: 'Leave it out.',
      place: { label: `--${key}` },
    }));
}
