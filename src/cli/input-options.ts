// -I, --overlay and --device.
import type { Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { involvedParts, signalsOf, withBootOf } from '../core/power/involved';
import type { PowerRun } from '../core/power/run';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { defaultSettings } from '../core/pwm/channel';
import { withPeriodsChecked } from '../formats/devicetree/import/periods';
import { deviceScenario } from '../formats/devicetree/import/scenarios';
import { MAX_INPUT_BYTES, type Company, type InputFile } from '../formats/input';
import { likely } from '../formats/likely';
import type { Input } from './input';
import { override, type Overrides } from './overrides';
import { errorAt, fileFault } from './problems';
import { collect } from './script-options';

export interface InputOptions extends Overrides {
  include?: string[];
  overlay?: string[];
  device?: string;
}

export const addInputOptions = (command: Command) =>
  command
    .option('-I, --include <dir>', "a folder to search for a device tree's includes; repeatable", collect)
    .option('--overlay <file>', 'an overlay to apply to a device tree; repeatable', collect)
    .option('--device <name>', 'power this device on and off, in place of the scenario');

/** A pipe or a device might never end. What cannot be read counts as missing, which the reader reports. */
function plainFile(path: string): InputFile | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_INPUT_BYTES ? { path, bytes: readFileSync(path) } : undefined;
  } catch {
    return undefined;
  }
}

/** Looks beside the including file, and then in each folder. */
export function includeFrom(folders: readonly string[]): Result<Company['include'], Problem> {
  for (const folder of folders) {
    const refuse = errorAt.bind(undefined, `-I ${folder}`);
    try {
      if (!statSync(folder).isDirectory())
        return fail(refuse({ message: 'This is not a folder', remedy: 'Name the folder that holds it.' }));
    } catch (error) {
      return fail(refuse(fileFault('The folder cannot be read', error)));
    }
  }
  return ok((name, from) => {
    for (const folder of [dirname(from), ...folders]) {
      const file = plainFile(isAbsolute(name) ? name : join(folder, name));
      if (file) return file;
    }
    return undefined;
  });
}

/** A tree is imported for the chosen chip, so that it can warn of periods which that cannot make. */
export const channelOf = ({ chip, clock, rounding }: Overrides) =>
  chip === undefined ? undefined : override(defaultSettings(), { chip, clock, rounding });

/** The board as it is run: for one device if that is named, and with its periods checked, since it may be edited. */
export function withDevice(opened: Project, name: string | undefined): Result<Project, Problem> {
  if (opened.kind !== 'power') return ok(opened);
  const project = withPeriodsChecked(opened);
  if (name === undefined) return ok(project);
  const devices = project.devices ?? [];
  const device = devices.find((each) => each.name === name);
  if (device) return ok({ ...project, scenario: deviceScenario(project, device.name) });
  const names = devices.map((each) => each.name);
  const alike = devices.filter((each) =>
    `${each.name} ${each.compatible ?? ''}`.toLowerCase().includes(name.toLowerCase()),
  );
  const meant =
    alike.length > 0 && alike.length <= 3 ? listOf(alike.map((each) => each.name)) : likely(name, names);
  return fail(
    errorAt('--device', {
      message: `There is no device ${quote(name)}`,
      why: names.length > 0 ? `The devices are ${names.join(', ')}.` : 'The board has no devices.',
      remedy: meant ? `Did you mean ${meant}?` : names.length > 0 ? 'Use one of them.' : 'Leave it out.',
      choices: names,
    }),
  );
}

export function onlyInvolved<R extends PowerRun>(run: R): R {
  const parts = involvedParts(run);
  return {
    ...withBootOf(run, parts),
    parts: run.parts.filter((part) => parts.has(part)),
    trace: { ...run.trace, signals: signalsOf(run, parts) },
  };
}

export function idleInputOptions({ project, isTree }: Input, options: InputOptions): Problem[] {
  const idle = (label: string, what: string): Problem => ({
    severity: 'warning',
    message: 'This has no effect',
    why: `The input is not ${what}.`,
    remedy: 'Leave it out.',
    place: { label },
  });
  return [
    ...(options.include && !isTree ? [idle('-I', 'a device tree')] : []),
    ...(options.overlay && !isTree ? [idle('--overlay', 'a device tree')] : []),
    ...(options.device !== undefined && project.kind !== 'power' ? [idle('--device', 'a board')] : []),
  ];
}
