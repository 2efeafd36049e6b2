// A run's calls to the hardware, in the words of the recordings.
import type { PowerProject } from '../../src/core/power/schema';
import { simulatePower, type PowerRun } from '../../src/core/power/simulate';
import type { HardwareCall } from '../../src/core/power/tap';
import { MS, US } from '../../src/core/trace/time';
import { pinOf } from './driver-board';

export interface Recording {
  readonly project: PowerProject;
  readonly run: PowerRun;
  readonly calls: readonly HardwareCall[];
}

/** The recorded delays stand for the run's clock, so that must have moved by just as much. */
function checkClock({ project, run, calls }: Recording): void {
  const waits = run.events.flatMap(({ cause: [list, index], time }, event) =>
    list === 'scenario' && project.scenario[index as number]?.action === 'wait' ? { event, time, next: run.events[event + 1] } : [],
  );
  let [clock, waited] = [0n, 0];
  for (const { name, args, time, event } of calls) {
    for (; waited < waits.length && waits[waited]!.event < event; waited++) clock += waits[waited]!.next!.time - waits[waited]!.time;
    // A long wait is asked for in two calls at once.
    if (args.ms === undefined && args.us === undefined && time !== clock)
      throw new Error(`${name} is called at ${time} ps, but the delays before it add up to ${clock} ps`);
    clock += BigInt(args.ms ?? 0) * MS + BigInt(args.us ?? 0) * US;
  }
}

export function record(project: PowerProject): Recording {
  const calls: HardwareCall[] = [];
  const outcome = simulatePower(project, { onCall: (call) => calls.push(call) });
  if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
  const recording = { project, run: outcome.value, calls };
  checkClock(recording);
  return recording;
}

export function eventsOf({ project }: Recording, calls: readonly HardwareCall[]): string[] {
  const pin = ({ part }: HardwareCall) => pinOf(project.resources[part.path[1] as number]!);
  const ordered = [...calls];
  // The test chip takes the lines of one call by their number.
  calls.forEach(({ name, args }, index) => {
    if (name !== 'gpio_array') return;
    const writes = calls.slice(index + 1, index + 1 + Number(args.lines));
    ordered.splice(index + 1, writes.length, ...writes.sort((a, b) => pin(a) - pin(b)));
  });
  return ordered.flatMap((call) => {
    const { name, part, args } = call;
    if (name === 'gpio_array' || name === 'sysfs') return [];
    const subject = name === 'gpio' || name === 'pwm' ? [pin(call)] : name === 'clock' ? [part.name] : [];
    return [name, ...subject, ...Object.values(args)].join(' ');
  });
}
