// Scripts run here, where the longest of them cannot hold up the page.
import type { ScriptProject } from '../../core/linux/schema';
import { simulateScript } from '../../core/linux/simulate';
import { parcelsOf } from './parcels';

addEventListener('message', ({ data }: MessageEvent<ScriptProject>) => {
  for (const parcel of parcelsOf(simulateScript(data))) postMessage(parcel);
});
