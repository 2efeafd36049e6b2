import { ok, type Result } from '../core/problem';
import type { Project } from '../core/project';
import type { AnyRun } from '../core/simulate';
import { exportCode } from './code';
import { exportDeviceTree } from './devicetree/write';
import type { Export, Refusal } from './export';
import { writeProject } from './project';
import { exportCsv } from './waveforms/csv';
import { ofScene, type Selection } from './waveforms/scene';
import { exportSvg } from './waveforms/svg';
import { exportVcd } from './waveforms/vcd';
import { exportWav } from './waveforms/wav';
import { exportWaveDrom } from './waveforms/wavedrom';

export type Exporter = (project: Project, run: AnyRun, selection?: Selection) => Result<Export, Refusal>;

/** Those that write the run, or a selection of it. The others write the project. */
export const WAVEFORM_EXPORTERS = new Map<string, Exporter>([
  ['.vcd', ofScene(({ trace, window }) => exportVcd(trace, window))],
  ['.wav', ofScene(({ trace, window }) => exportWav(trace, window))],
  ['.csv', ofScene(({ trace, window }) => exportCsv(trace, window))],
  ['.svg', ofScene(exportSvg, { showsFilters: true })],
  ['.json5', ofScene(exportWaveDrom)],
]);

/** By file extension. */
export const EXPORTERS = new Map<string, Exporter>([
  ...WAVEFORM_EXPORTERS,
  ['.dts', exportDeviceTree],
  ['.c', exportCode('c')],
  ['.sh', exportCode('sysfs')],
  ['.rtttl', exportCode('rtttl')],
  ['.json', (project) => ok({ chunks: [writeProject(project)] })],
]);
