import type { Project } from '../../core/project';
import { EXPORTERS, WAVEFORM_EXPORTERS, type Exporter } from '../../formats/exporters';

export interface Format {
  readonly extension: string;
  readonly name: string;
  readonly purpose: string;
  readonly type: string;
  /** The one kind of project that has it. */
  readonly kind?: Project['kind'];
  /** It shows what the scope does, cursors too, unless told otherwise. */
  readonly isPicture?: boolean;
  /** It is of the run, not of the project. */
  readonly isWaveform: boolean;
  readonly exporter: Exporter;
}

const TEXT = 'text/plain';
export const SVG_TYPE = 'image/svg+xml';

const ABOUT: Omit<Format, 'isWaveform' | 'exporter'>[] = [
  { extension: '.svg', name: 'SVG', purpose: 'Timing diagram', type: SVG_TYPE, isPicture: true },
  { extension: '.png', name: 'PNG', purpose: 'The diagram as pixels', type: 'image/png', isPicture: true },
  {
    extension: '.json5',
    name: 'WaveDrom',
    purpose: 'A diagram to edit',
    type: 'application/json5',
    isPicture: true,
  },
  { extension: '.vcd', name: 'VCD', purpose: 'GTKWave, PulseView', type: 'text/x-vcd' },
  { extension: '.csv', name: 'CSV', purpose: 'Spreadsheets, scripts', type: 'text/csv' },
  { extension: '.wav', name: 'WAV', purpose: 'The sound', type: 'audio/wav' },
  { extension: '.json', name: 'Project', purpose: 'To open again', type: 'application/json' },
  { extension: '.dts', name: 'Device tree', purpose: 'The board, for Linux', type: TEXT, kind: 'power' },
  { extension: '.c', name: 'C', purpose: 'Code for the chip', type: TEXT, kind: 'pwm' },
  { extension: '.sh', name: 'Shell', purpose: 'A script for sysfs', type: TEXT, kind: 'pwm' },
  { extension: '.rtttl', name: 'RTTTL', purpose: 'A ring tone', type: TEXT, kind: 'pwm' },
];

export const formatsFor = ({ kind }: Project): Format[] =>
  ABOUT.flatMap((about) => {
    const source = about.extension === '.png' ? '.svg' : about.extension;
    const exporter = EXPORTERS.get(source);
    const isOffered = exporter && (about.kind ?? kind) === kind;
    return isOffered ? { ...about, exporter, isWaveform: WAVEFORM_EXPORTERS.has(source) } : [];
  });
