import type { ScriptRun } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { fail } from '../../core/problem';
import type { Outcome } from '../../core/run';
import { unpacker, type Parcel } from './parcels';

/** Kept between runs, since loading it takes longer than most scripts. */
let idle: Worker | undefined;

const broken = (why: string | undefined): Outcome<ScriptRun> =>
  fail([
    {
      severity: 'error',
      message: 'The simulator stopped',
      why: why ? `${why}.` : 'Its code could not be loaded, or it ran out of memory.',
      remedy: 'Edit the script to try again, or save the project and reload the page.',
      place: { label: 'the script', path: ['script'] },
    },
  ]);

/** Simulates in a worker. The function that it returns ends the worker, if that is still busy. */
export function simulateAside(project: ScriptProject, onDone: (outcome: Outcome<ScriptRun>) => void) {
  let busy: Worker | undefined =
    idle ?? new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  idle = undefined;
  function cancel() {
    if (busy) busy.onmessage = busy.onerror = busy.onmessageerror = null;
    busy?.terminate();
    busy = undefined;
  }
  function giveUp(why?: string) {
    cancel();
    onDone(broken(why));
  }
  const take = unpacker((outcome) => {
    [idle, busy] = [busy, undefined];
    onDone(outcome);
  });
  busy.onmessage = ({ data }: MessageEvent<Parcel>) => take(data);
  busy.onerror = ({ message }) => giveUp(message);
  busy.onmessageerror = () => giveUp();
  busy.postMessage(project);
  return cancel;
}
