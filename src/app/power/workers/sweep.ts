import { sweep, type SweepRow } from '../../../core/power/sweep';
import { serve } from './serve';

/** Rows go in batches, so that the page renders a few times a second however fast they come. */
const BATCH_MS = 150;

serve((project, run) => {
  const rows: SweepRow[] = [];
  let sent = -Infinity;
  for (const row of sweep(project, run)) {
    rows.push(row);
    if (performance.now() - sent < BATCH_MS) continue;
    postMessage(rows.splice(0));
    sent = performance.now();
  }
  postMessage(rows);
});
