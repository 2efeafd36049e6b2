// Code to take back to the board.
import { fail, listOf, ok, quote, type Result } from '../../core/problem';
import type { Project } from '../../core/project';
import type { PwmRun } from '../../core/pwm/simulate';
import type { Run } from '../../core/run';
import type { Export } from '../export';
import { likely } from '../likely';
import { writeC } from './c';
import { writeKernel } from './linux/kernel';
import { writePwmTool } from './linux/pwm-tool';
import { writeSysfs } from './linux/sysfs';
import { writeRtttl } from './rtttl';
import type { Code, Target } from './target';

export const TARGETS: readonly Target[] = [
  { id: 'c', name: 'C', language: 'c', extension: '.c', write: writeC },
  { id: 'sysfs', name: 'sysfs', language: 'shell', extension: '.sh', write: writeSysfs },
  { id: 'pwm-tool', name: 'pwm-tool', language: 'shell', extension: '.sh', write: writePwmTool },
  { id: 'kernel', name: 'Kernel', language: 'c', extension: '.c', write: writeKernel },
  { id: 'rtttl', name: 'RTTTL', language: 'rtttl', extension: '.rtttl', write: writeRtttl },
];

export const TARGET_IDS = TARGETS.map(({ id }) => id);

export function findTarget(id: string): Result<Target> {
  const target = TARGETS.find((each) => each.id === id.trim().toLowerCase());
  if (target) return ok(target);
  const meant = likely(id, TARGET_IDS);
  return fail({
    message: `There is no target ${quote(id)}`,
    remedy: meant ? `Did you mean ${meant}?` : `Use ${listOf(TARGET_IDS)}.`,
  });
}

const isPwm = (run: Run): run is PwmRun => 'kind' in run && run.kind === 'pwm';

export function writeCode(id: string, project: Project, run: Run): Result<Code> {
  const target = findTarget(id);
  if (!target.ok) return target;
  if (isPwm(run)) return target.value.write(project.name, run);
  return fail({
    message: `Code is written for PWM projects and tunes, and this is a ${project.kind} project`,
    remedy: 'Give a PWM project or a tune, or export this run in another format.',
  });
}

export const exportCode =
  (id: string) =>
  (project: Project, run: Run): Result<Export> => {
    const code = writeCode(id, project, run);
    return code.ok ? ok({ chunks: [code.value.text], note: code.value.notes.join('\n') || undefined }) : code;
  };
