import { inPage } from '../browser';
import { faster, within, type Row } from '../row';

export const rows: Row[] = [
  {
    work: 'Draw a window of 10⁶ edges',
    baseline: 'uPlot given the raw edges',
    unit: 'ms',
    target: faster(100),
    measure: () => inPage('draw.ts', 'millionEdges'),
  },
  {
    work: 'Draw 10⁹ edges',
    baseline: 'our frame at 10³ edges',
    unit: 'ms',
    target: within(1.5),
    measure: () => inPage('draw.ts', 'billionEdges'),
  },
  {
    work: 'Draw 10⁶ different segments',
    baseline: 'our frame at 10³ edges',
    unit: 'ms',
    target: within(3),
    measure: () => inPage('draw.ts', 'millionSegments'),
  },
];
