// The counter over its compare values, reduced to what a row of pixels can show. The work follows the width.
import type { Counts, Ticks } from '../../core/chips/chip';
import { tickOf, type Channel } from '../../core/pwm/channel';
import type { ChannelRun } from '../../core/pwm/simulate';
import { ratio, toNumber } from '../../core/ratio';
import { ticksToTime } from '../../core/trace/pattern';
import { earlier, later, nearestTime, type Span } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { clockOf, countingsOf, type Counting } from './counter';

/** What is narrower than this many pixels is not drawn by itself: a period becomes a band, and a tick part of a slope. */
const DENSE = 4;

/** One sweep of the counter, from 0 back to 0. */
interface Sweep {
  /** In ticks. */
  readonly length: number;
  readonly centred: boolean;
  /** The highest count. */
  readonly top: number;
  /** The counts at which the pin changes. */
  readonly compares: readonly number[];
}

export function sweepOf(ticks: Ticks, { on, off }: Counts = ticks): Sweep {
  const [length, { centred = false, rise = 0, flip }] = [on + off, ticks];
  if (flip?.counting === 'phase') return { length: on, centred: true, top: on / 2, compares: [flip.count] };
  if (flip) return { length: on, centred, top: on - 1, compares: [flip.count] };
  if (centred) return { length, centred, top: length / 2, compares: [on / 2] };
  return { length, centred, top: length - 1, compares: rise > 0 ? [rise, (rise + on) % length] : [on] };
}

/** The like sweeps that tick number `tick` is among: the tick that they start at, and the one that they end at. */
function stateAt(ticks: Ticks, tick: number): [Sweep, number, number] {
  const { second } = ticks;
  const first = sweepOf(ticks);
  if (!second) return [first, 0, Infinity];
  const other = sweepOf(ticks, second);
  const change = second.after * first.length;
  const cycle = second.stay ? change + second.stay * other.length : Infinity;
  const start = second.stay ? tick - (tick % cycle) : 0;
  return tick < start + change ? [first, start, start + change] : [other, start + change, start + cycle];
}

/** x is in pixels from the view's start, and y from 0 to 1, which is the sweep's length on the way up. */
export interface Ramp {
  readonly lines: [x: number, y: number][][];
  readonly compares: { left: number; right: number; y: number }[];
  readonly bands: { left: number; right: number }[];
}

function addBand({ bands }: Ramp, left: number, right: number): void {
  const last = bands.at(-1);
  if (last && left - last.right < 1) last.right = right;
  else bands.push({ left, right });
}

function addCounting(
  ramp: Ramp,
  channel: Channel,
  { start, end, ticks }: Counting,
  view: Span,
  scale: number,
) {
  const [tick, clock, { num, den }] = [
    tickOf(channel, ticks),
    clockOf(channel, ticks),
    ticks.divider ?? ratio(1),
  ];
  const [from, to] = [later(start, view.start), earlier(end, view.end)];
  const [left, right] = [Number(from - view.start) / scale, Number(to - view.start) / scale];
  const pixels = toNumber(tick) / scale;
  const xOf = (count: number) => {
    const x = Number(start + ticksToTime(clock, (BigInt(count) * num) / den) - view.start) / scale;
    return Math.min(right, Math.max(left, x));
  };
  const first = Number(((from - start) * tick.den) / tick.num);
  // A tick of a fractional divider may start up to one clock early.
  const last = Number(((to - start) * tick.den) / tick.num) + 2;
  const { second, on, off } = ticks;
  if (second?.stay && (second.after * (on + off) + second.stay * (second.on + second.off)) * pixels < DENSE)
    return addBand(ramp, left, right);

  for (let at = first; at < last;) {
    const [{ length, centred, compares }, begin, stop] = stateAt(ticks, at);
    const [until, height] = [Math.min(stop, last), centred ? length / 2 : length];
    for (const count of compares) ramp.compares.push({ left: xOf(at), right: xOf(until), y: count / height });
    if (length * pixels < DENSE) {
      addBand(ramp, xOf(at), xOf(until));
      at = until;
      continue;
    }
    const line: [number, number][] = [];
    const yOf = (phase: number) => (phase > height ? length - phase : phase) / height;
    while (at < until) {
      const phase = (at - begin) % length;
      const stride = pixels >= DENSE ? 1 : Math.min(until - at, (phase < height ? height : length) - phase);
      line.push([xOf(at), yOf(phase)], [xOf(at + stride), yOf(pixels >= DENSE ? phase : phase + stride)]);
      at += stride;
    }
    ramp.lines.push(line);
  }
}

export function rampOf(track: ChannelRun, view: Span, width: number): Ramp {
  const ramp: Ramp = { lines: [], compares: [], bands: [] };
  const countings = countingsOf(track);
  const scale = Number(view.end - view.start) / width;
  const narrow = nearestTime(DENSE * scale);
  for (let at = indexAt(countings, view.start); (countings[at]?.start ?? view.end) < view.end; at++) {
    const counting = countings[at]!;
    // Steps that crowd into a few pixels are passed over together.
    const beyond = indexAt(countings, counting.start + narrow);
    if (beyond > at + 1) {
      at = beyond - 1;
      addBand(
        ramp,
        Number(counting.start - view.start) / scale,
        Number(countings[at]!.end - view.start) / scale,
      );
    } else if (counting.end > view.start) addCounting(ramp, track.channel, counting, view, scale);
  }
  return ramp;
}
