import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runScript } from '../../src/core/linux/testing';
import { tenfold } from '../cost';
import { within, type Row } from '../row';
import { race } from '../timing';

const WRITES = 10_000;

const loop = (chip: string, writes: number, pause: string) => `
cd ${chip}
echo 0 > export
echo 1000000 > pwm0/period
echo 1 > pwm0/enable
for ((i = 0; i < ${writes}; i++)); do
  echo $((i * 37 % 1000000)) > pwm0/duty_cycle
  ${pause}
done`;

const ours = (writes: number) => () => {
  const run = runScript(loop('/sys/class/pwm/pwmchip0', writes, 'sleep 0.0005'));
  assert(run.writes.length === writes + 3 && run.problems.length === 0);
  return run;
};

async function againstBash() {
  // Memory-backed files where there are any, so that bash does not wait for a disk.
  const folder = mkdtempSync(join(process.platform === 'linux' ? '/dev/shm' : tmpdir(), 'tickscope-'));
  mkdirSync(join(folder, 'pwm0'));
  try {
    const figures = await race(ours(WRITES), () =>
      execFileSync('bash', ['-c', loop('.', WRITES, '')], { cwd: folder }),
    );
    assert(Number(readFileSync(join(folder, 'pwm0/duty_cycle'), 'utf8')) === (WRITES - 1) * 37);
    return figures;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const rows: Row[] = [
  {
    work: 'A shell loop of 10,000 writes',
    baseline: 'bash on plain files, without the sleeps',
    unit: 'ms',
    target: within(1),
    measure: againstBash,
  },
  ...tenfold('writes', WRITES, ours),
];
