// Sound examples, each with one mistake put in.
import type { PowerProject } from '../../core/power/schema';
import { withValue } from '../../core/tree';
import { edpPanel } from '../edp-panel';
import { enable, wait } from '../notation';
import { pcieCard } from '../pcie-card';
import { sdCard } from '../sd-card';

/** The backlight is on before the picture. */
export const whiteFlash: PowerProject = withValue(
  { ...edpPanel, name: 'The white flash' },
  ['sequences', 0, 'steps'],
  [enable('vdd'), wait('200 ms'), enable('bl_en'), wait('80 ms'), enable('video')],
);

/** Twice the data sheet's 1 ms, but counted from the switch and not from 0.5 V. */
export const stuckCard: PowerProject = withValue(
  { ...sdCard, name: 'The stuck card' },
  ['sequences', 1, 'steps', 3],
  wait('2 ms'),
);

/** The wait covers the typical ramp of the 12 V rail, and not the slowest. */
export const oneInFifty: PowerProject = withValue(
  { ...pcieCard, name: 'One board in fifty' },
  ['sequences', 0, 'steps', 1],
  wait('105 ms'),
);
