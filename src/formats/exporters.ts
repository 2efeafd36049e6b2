import { ok, type Result } from '../core/problem';
import type { Project } from '../core/project';
import type { Run } from '../core/run';
import { exportDeviceTree } from './devicetree/write';
import type { Export } from './export';
import { writeProject } from './project';
import { exportVcd } from './vcd';
import { exportWav } from './wav';

export type Exporter = (project: Project, run: Run) => Result<Export>;

/** By file extension. */
export const EXPORTERS = new Map<string, Exporter>([
  ['.vcd', (_, run) => exportVcd(run.trace)],
  ['.wav', (_, run) => exportWav(run.trace)],
  ['.dts', exportDeviceTree],
  ['.json', (project) => ok({ chunks: [writeProject(project)] })],
]);
