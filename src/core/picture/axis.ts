import { floor, ratio } from '../ratio';
import { lengthOf, type Span, type Time } from '../trace/time';
import { formatExactTime } from '../units/format';

const LABEL_SPACING = 84;
const CHARACTER_WIDTH = 7;

export interface AxisTick {
  readonly time: Time;
  /** Empty where it would run into a neighbour. */
  readonly label: string;
}

/** The least length that is one of `multiples` (in tenths) times a power of ten, and not below `least`. */
export function roundLength(least: number, multiples: readonly bigint[]): Time {
  for (let power = 1n; ; power *= 10n) {
    const found = multiples.map((tenths) => (tenths * power) / 10n).find((length) => Number(length) >= least);
    if (found) return found;
  }
}

/** Far from 0, the first tick has every digit of its time and the others count on from it. */
export function axisTicks(view: Span, width: number): AxisTick[] {
  const perPixel = Number(lengthOf(view)) / width;
  const step = roundLength(perPixel * Math.min(LABEL_SPACING, width / 4), [10n, 20n, 50n]);
  const times: Time[] = [];
  for (let time = -floor(ratio(-view.start, step)) * step; time <= view.end; time += step) times.push(time);
  const relative = view.end / step >= 1000n;
  const [base = 0n] = times;
  let free = 0;
  return times.map((time) => {
    const label =
      relative && time > base
        ? `+${formatExactTime(time - base, 2n * step)}`
        : formatExactTime(time, relative ? time : view.end - 1n);
    const size = label.length * CHARACTER_WIDTH;
    const left = labelLeft(Number(time - view.start) / perPixel, size, width);
    if (left < free || time < 0n) return { time, label: '' };
    free = left + size + CHARACTER_WIDTH;
    return { time, label };
  });
}

/** Centres a label on `x`, but keeps it inside the plot. */
export const labelLeft = (x: number, size: number, width: number) =>
  Math.max(0, Math.min(x - size / 2, width - size));
