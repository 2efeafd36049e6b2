// --kernel, --arg and --file, laid over a script's set-up.
import type { Command } from 'commander';
import { KERNELS } from '../core/linux/schema';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { errorAt } from './problems';

export interface ScriptOptions {
  kernel?: string;
  arg?: string[];
  file?: string[];
}

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export const addScriptOptions = (command: Command) =>
  command
    .option('--kernel <version>', `for a script: ${listOf(KERNELS)}`)
    .option('--arg <word>', 'an argument for a script; repeatable', collect)
    .option('--file <path=text>', 'a file on the simulated board, and its one line; repeatable', collect);

export function withScriptOptions(
  project: Project,
  { kernel: version, arg, file = [] }: ScriptOptions,
): Result<Project, Problem> {
  const kernel = KERNELS.find((known) => known === version);
  if (version !== undefined && !kernel) {
    return fail(
      errorAt('--kernel', {
        message: `${quote(version)} is not a known kernel`,
        remedy: `Use ${listOf(KERNELS)}.`,
      }),
    );
  }
  const bad = file.find((pair) => pair.indexOf('=') < 1);
  if (bad !== undefined)
    return fail(
      errorAt('--file', {
        message: `${quote(bad)} has no path and text`,
        remedy: 'Write it like /sys/class/thermal/thermal_zone0/temp=45000.',
      }),
    );
  if (project.kind !== 'script') return ok(project);
  const files = file.map((pair) => ({
    path: pair.slice(0, pair.indexOf('=')),
    text: `${pair.slice(pair.indexOf('=') + 1)}\n`,
  }));
  return ok({
    ...project,
    kernel: kernel ?? project.kernel,
    ...(arg && { arguments: arg }),
    ...(files.length > 0 && { files: [...(project.files ?? []), ...files] }),
  });
}

export function idleScriptOptions({ kind }: Project, options: ScriptOptions): Problem[] {
  const given = (['kernel', 'arg', 'file'] as const).filter(
    (key) => kind !== 'script' && options[key] !== undefined,
  );
  const fault = { message: 'This has no effect', why: 'The input is not a script.', remedy: 'Leave it out.' };
  return given.map((key) => ({ severity: 'warning', ...fault, place: { label: `--${key}` } }));
}
