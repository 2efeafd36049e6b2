import type { Project } from '../../core/project';
import type { AnyRun } from '../../core/simulate';
import type { Kind } from './kind';
import { power } from './power';
import { pwm } from './pwm';
import { script } from './script';

const KINDS: { [K in Project['kind']]: Kind<Project & { kind: K }, AnyRun & { kind: K }> } = {
  pwm,
  script,
  power,
};

export const kindOf = (project: Project): Kind<Project, AnyRun> => KINDS[project.kind];
