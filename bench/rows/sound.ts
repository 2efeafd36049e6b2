import { inPage } from '../browser';
import { belowDecibels, faster, within, type Row } from '../row';

export const rows: Row[] = [
  {
    work: 'Render 60 s of the scale, through the piezo',
    baseline: '`Tone.Offline` with `PulseOscillator`',
    unit: 'ms',
    target: faster(3),
    measure: () => inPage('sound.ts', 'scale'),
  },
  {
    work: 'Render 60 s of a 1 MHz carrier',
    baseline: 'our 4 kHz tone',
    unit: 'ms',
    target: within(2),
    measure: () => inPage('sound.ts', 'carrier'),
  },
  {
    work: 'All that is not a harmonic, at worst',
    baseline: '`PulseOscillator`, at 50 % duty only',
    unit: 'dB',
    target: belowDecibels(-110),
    measure: () => inPage('sound.ts', 'impurity'),
  },
];
