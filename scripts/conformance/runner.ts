import { statSync } from 'node:fs';
import { parse } from 'node:path';
import { chips } from './chips';
import { devicetree } from './devicetree';
import { drivers } from './drivers';
import { genpd } from './genpd';
import { pwmTool, shell, sysfs } from './linux';
import { mt3620 } from './mt3620';
import { pwrseq } from './pwrseq';
import type { Case, CaseSet } from './set';

/** By the base name of the file. */
const SETS = new Map<string, CaseSet>(Object.entries({ mt3620, chips, pwrseq, genpd, devicetree, regulator: drivers, backlight: drivers, beeper: drivers, 'mmc-pwrseq': drivers, sysfs: sysfs('6.12'), 'sysfs-6.1': sysfs('6.1'), shell, 'pwm-tool': pwmTool }));

/** The wording of another program's complaints is not ours to match. */
const UNCOMPARED = 'stderr';

const isNested = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const show = (value: unknown) => JSON.stringify(value) ?? 'nothing';
const reason = (error: unknown) => (error instanceof Error ? error.message : String(error));

function differences(recorded: unknown, actual: unknown, field: string): string[] {
  if (isNested(recorded) && isNested(actual) && Array.isArray(recorded) === Array.isArray(actual)) {
    return [...new Set([...Object.keys(recorded), ...Object.keys(actual)])]
      .filter((key) => key !== UNCOMPARED)
      .flatMap((key) => differences(recorded[key], actual[key], field ? `${field}.${key}` : key));
  }
  return recorded === actual ? [] : [`${field}: recorded ${show(recorded)}, got ${show(actual)}`];
}

function check({ recorded, run }: Case): string[] {
  try {
    return differences(recorded, run(), '');
  } catch (error) {
    return [`could not be run: ${reason(error)}`];
  }
}

function load(path: string): Case[] {
  const name = statSync(path).isDirectory() ? 'devicetree' : parse(path).name;
  const set = SETS.get(name);
  if (!set) throw new Error(`unknown set "${name}"; the known ones are ${[...SETS.keys()].join(', ')}`);
  const cases = set(path);
  if (cases.length === 0) throw new Error('it holds no cases');
  return cases;
}

/** Prints each difference and the totals, and returns the exit status. A set that cannot be read is one failure. */
export function runConformance(paths: readonly string[], print: (line: string) => void): number {
  let [passed, failed] = [0, 0];
  for (const path of paths) {
    try {
      for (const one of load(path)) {
        const found = check(one);
        for (const difference of found) print(`${path}: ${one.name}: ${difference}`);
        if (found.length > 0) failed++;
        else passed++;
      }
    } catch (error) {
      print(`${path}: ${reason(error)}`);
      failed++;
    }
  }
  print(`${passed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}
