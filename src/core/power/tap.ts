// What a run asks of the hardware, call by call, for comparing with a recording of the kernel.
import type { Path } from '../problem';
import { MS, US, type Time } from '../trace/time';
import type { Board } from './board';
import type { Range } from './moment';
import type { Part } from './run';

export type Sleep = 'msleep' | 'usleep_range' | 'udelay';

export interface HardwareCall {
  readonly part: Part;
  /** `gpio_array` says that the next writes are one call, and `sysfs` gives what the part's files now hold. */
  readonly name: Sleep | 'gpio' | 'gpio_array' | 'pwm' | 'clock' | 'set_ios' | 'sysfs';
  readonly args: Readonly<Record<string, string | number | bigint>>;
  readonly time: Time;
  readonly cause: Path;
  /** The index of the last event before it. */
  readonly event: number;
}

export type Tap = (part: Part, name: HardwareCall['name'], args: HardwareCall['args']) => void;

export function tapSleep({ tap }: Board, part: Part, call: Sleep, { least, greatest }: Range): void {
  if (call === 'usleep_range') tap?.(part, call, { us: least / US, most: greatest / US });
  else tap?.(part, call, call === 'msleep' ? { ms: least / MS } : { us: least / US });
}

/** The regulator core sleeps the whole milliseconds of a long wait first, and spins through a very short one. */
export function tapRegulatorWait(board: Board, part: Part, time: Time): void {
  if (!board.tap) return;
  const whole = time >= 20n * MS ? time - (time % MS) : 0n;
  const rest = time - whole;
  if (whole > 0n) tapSleep(board, part, 'msleep', { least: whole, greatest: whole });
  tapSleep(board, part, rest < 10n * US ? 'udelay' : 'usleep_range', {
    least: rest,
    greatest: rest + 100n * US,
  });
}
