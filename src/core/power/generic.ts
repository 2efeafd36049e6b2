// The generic sequence for hard-wired USB and MMC parts: clocks, then a pulse of reset.
import { later, US } from '../trace/time';
import type { Failed, Node } from './board';
import { readDelay, type Context } from './context';
import { instanceOf } from './names';
import { Clock } from './resources/clock';
import { Gpio } from './resources/gpio';
import type { DeviceSpec } from './schema';

const MAX_CLOCKS = 3;
const SHORTEST_RESET = 10n * US;
/** How much longer than asked a sleep may take. */
const SLACK = 100n * US;

export function readGeneric(context: Context, spec: DeviceSpec, device: Node) {
  const { board, names, reader } = context;
  const at = (key: string) => [...device.path, key];
  const listed = names.findAll('clock', spec.clocks, at('clocks'), instanceOf(Clock));
  const clocks = listed.slice(0, MAX_CLOCKS);
  if (listed.length > MAX_CLOCKS) {
    const why = `The generic sequence takes only the first ${MAX_CLOCKS}.`;
    reader.report('warning', [...at('clocks'), MAX_CLOCKS], {
      message: 'This clock is never started',
      why,
      remedy: 'Give the device its own sequences.',
    });
  }
  const reset =
    spec.resetLine === undefined
      ? undefined
      : names.find('GPIO', spec.resetLine, at('resetLine'), instanceOf(Gpio));
  const least = later(
    SHORTEST_RESET,
    readDelay(context, spec.resetDuration, device.path, 'resetDuration')?.typical ?? 0n,
  );
  const pulse = {
    least,
    typical: least,
    greatest: least > SHORTEST_RESET ? least + SLACK : least,
    path: at('resetDuration'),
    isWait: false,
  };
  for (const need of [...clocks, reset]) if (need) device.needs.add(need);

  let running: Clock[] = [];
  function stopClocks(): Failed {
    for (const clock of running.reverse())
      board.dropped(clock.disable(device), 'Linux cannot tell, and goes on as if it had stopped.');
    running = [];
    return undefined;
  }
  function startClocks(): Failed {
    for (const clock of clocks) {
      const failure = clock.enable(device);
      if (failure) return stopClocks() ?? failure;
      running.push(clock);
    }
    return undefined;
  }
  function powerUp(): Failed {
    // Reset is asserted as soon as the line is claimed, and stays so if a clock fails.
    const failure = reset?.enable(device) ?? startClocks();
    if (failure || !reset) return failure;
    board.wait(pulse);
    const stuck = reset.disable(device);
    return stuck && (stopClocks() ?? stuck);
  }
  // Powering down only gives the line up; it does not assert reset again.
  return { 'power-up': powerUp, 'power-down': stopClocks, suspend: stopClocks, resume: startClocks };
}
