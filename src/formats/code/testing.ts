/* eslint-disable no-restricted-imports -- only tests load this, and they need Node to run the compiler */
import { execFile, spawnSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { CHIPS } from '../../core/chips';
import type { PwmProject, PwmStep } from '../../core/pwm/schema';
import { simulatePwm } from '../../core/pwm/simulate';
import { pwmProject, step, valueOf } from '../../core/testing';
import { writeCode } from '.';

export const hasCompiler = spawnSync('cc', ['--version']).status === 0;

const MOCKS = fileURLToPath(new URL('mocks', import.meta.url));
const FLAGS = ['-std=c11', '-Wall', '-Wextra', '-Werror', '-pipe', '-I', MOCKS];

export const HOSTILE = 'a */ /*/ "q" \'r\' $(exit 7) `exit 7` ??/\n#error exit 7\r\n:d=1,\\';

export function codeOf(target: string, project: PwmProject) {
  const run = valueOf(simulatePwm(project));
  return { run, ...valueOf(writeCode(target, project, run)) };
}

export const onChip = (chip: string, steps: PwmStep[], settings: Partial<PwmProject> = {}) =>
  pwmProject(steps, { chip, clock: CHIPS.find(({ id }) => id === chip)!.defaultClock.name, ...settings });

/** What the mocks logged, by name. Times are in nanoseconds from `lead`. */
export class Log {
  private readonly entries = new Map<string, { ns: number; value: number }[]>();

  constructor(text: string, lead: number) {
    for (const line of text.trim().split('\n')) {
      const [ns, name, value] = line.split(' ') as [string, string, string];
      if (!this.entries.has(name)) this.entries.set(name, []);
      this.entries.get(name)!.push({ ns: Math.max(0, Number(ns) - lead), value: Number(value) });
    }
  }

  at(ns: number, name: string, index = 0): number | undefined {
    return this.entries.get(`${name}.${index}`)?.findLast((entry) => entry.ns <= ns)?.value;
  }

  /** Of one name, or of all. */
  times(name?: string): number[] {
    const entries = name ? (this.entries.get(name) ?? []) : [...this.entries.values()].flat();
    return [...new Set(entries.map(({ ns }) => ns))].sort((a, b) => a - b);
  }
}

export async function compileAndRun(source: string, { lead = 0, flags = [] as string[] } = {}): Promise<Log> {
  const folder = await mkdtemp(join(tmpdir(), 'tickscope-code-'));
  const [file, program] = [join(folder, 'play.c'), join(folder, 'play')];
  try {
    await writeFile(file, source);
    await promisify(execFile)('cc', [...FLAGS, ...flags, file, '-o', program]);
    return new Log((await promisify(execFile)(program, { timeout: 20_000 })).stdout, lead);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Up to three channels. They follow one line of pitches, so that they can share a counter, but rest and end on their own. */
export function randomProjects(id: string, count: number): PwmProject[] {
  const chip = CHIPS.find((each) => each.id === id)!;
  const note = fc.record({
    hertz: fc.oneof(fc.constant(500), fc.integer({ min: 250, max: 1500 })),
    ms: fc.integer({ min: 3, max: 25 }),
  });
  const duty = fc.oneof(fc.constantFrom(0, 50, 100), fc.integer({ min: 5, max: 95 }));
  const projects = fc.record({
    notes: fc.array(note, { minLength: 6, maxLength: 10 }),
    centred: fc.boolean(),
    gap: fc.constantFrom(undefined, undefined, '1 ms'),
    channels: fc.uniqueArray(
      fc.record({
        // Neighbours share the most.
        channel: fc.nat(Math.min(chip.channels.length, 5) - 1),
        inversed: fc.boolean(),
        length: fc.integer({ min: 4, max: 10 }),
        duties: fc.array(duty, { minLength: 10, maxLength: 10 }),
      }),
      { minLength: 2, maxLength: 3, selector: ({ channel }) => channel },
    ),
  });
  const runs = (project: PwmProject) => {
    const outcome = simulatePwm(project);
    return outcome.ok && !outcome.value.problems.some(({ severity }) => severity === 'error');
  };
  const made = projects.map(({ notes, centred, gap, channels }) => {
    const [first, ...moreChannels] = channels.map(({ channel, inversed, length, duties }) => ({
      channel,
      polarity: inversed && !chip.cannotInvert ? ('inversed' as const) : ('normal' as const),
      align: centred && chip.canCentre ? ('centre' as const) : ('edge' as const),
      steps: notes
        .slice(0, length)
        .map(({ hertz, ms }, at) => step(`${duties[at] ? hertz : 1000} Hz`, `${duties[at]} %`, `${ms} ms`)),
    }));
    return onChip(id, [], { ...first, moreChannels, tune: { gap } });
  });
  return fc.sample(made.filter(runs), { numRuns: count, seed: Number(process.env.SEED ?? 8) });
}
