// The four sets that go through the shell: sysfs on two kernels, whole scripts, and pwm-tool.
import * as z from 'zod/mini';
import { scriptProject } from '../../src/core/linux/new-project';
import type { ScriptRun } from '../../src/core/linux/run';
import type { Kernel, ScriptProject } from '../../src/core/linux/schema';
import { simulateScript } from '../../src/core/linux/simulate';
import type { Path } from '../../src/core/problem';
import { MS, US, type Time } from '../../src/core/trace/time';
import { jsonSet } from './json-set';

const NO_LIMIT = 1n << 90n;
const ideal = (channels: number) => ({ chip: 'ideal', channels });

function simulate(parts: Partial<ScriptProject>, until?: Time): ScriptRun {
  const outcome = simulateScript({ ...scriptProject('Recorded', ''), lookup: [], ...parts }, { until });
  if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
  return outcome.value;
}

const stdoutOf = (printed: ScriptRun['printed']) => printed.flatMap(({ stream, text }) => (stream === 'out' ? text : [])).join('');

export const sysfs = (kernel: Kernel) =>
  jsonSet(
    z.object({ steps: z.array(z.object({ line: z.string() })) }),
    ({ steps }) => {
      const run = simulate({ kernel, chips: [ideal(4), { ...ideal(2), noPolarity: true }], terminal: steps.map(({ line }) => line) });
      return {
        steps: steps.map(({ line }, index) => {
          const isOwn = ({ cause }: { cause: Path }) => cause[1] === index;
          const applied = run.applied.filter(isOwn).map(({ chip, channel, state: { period, duty, polarity, enabled }, isRejected }) => ({
            ...{ chip, channel, period: String(period), duty_cycle: String(duty), polarity, enabled },
            ...(isRejected && { rejected: true }),
          }));
          return { line, stdout: stdoutOf(run.printed.filter(isOwn)), errno: run.typed[index]!.errno ?? null, applied };
        }),
      };
    },
    ['steps'],
  );

export const shell = jsonSet(z.object({ script: z.string(), untilUs: z.optional(z.number()) }), ({ script, untilUs }) => {
  const run = simulate({ chips: [ideal(4)], script }, untilUs === undefined ? NO_LIMIT : BigInt(untilUs) * US);
  const micros = (time: Time) => Number(time) / Number(US);
  return {
    exit: run.ending.exit,
    stdout: stdoutOf(run.printed),
    writes: run.writes.map(({ time, path, value }) => ({ atUs: micros(time), path, value })),
    endUs: micros(run.ending.time),
  };
});

const SIZE = 16;

export const pwmTool = jsonSet(z.object({ argv: z.array(z.string()) }), ({ argv }) => {
  // The recording began with every channel exported.
  const script = `for chip in /sys/class/pwm/*; do for n in {0..${SIZE - 1}}; do echo $n > $chip/export; done; done\npwm "$@"`;
  const run = simulate({ chips: Array.from({ length: SIZE }, () => ideal(SIZE)), script, arguments: argv }, NO_LIMIT);
  const writes = run.writes.slice(SIZE * SIZE).map(({ time, path, value }) => {
    const [, chip, channel = value, file] = /pwmchip(\d+)\/(?:pwm(\d+)\/)?(\w+)$/.exec(path)!;
    return { atMs: Number(time / MS), chip: Number(chip), channel: Number(channel), file, value };
  });
  return { exit: run.ending.exit, writes, endMs: Number(run.ending.time / MS) };
});
