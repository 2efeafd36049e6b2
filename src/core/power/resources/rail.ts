// The voltage of a regulator: it needs its switch closed and its input up, whatever Linux believes.
import type { Path } from '../../problem';
import { pieceVoltage } from '../../trace/rail';
import { later, MS, nearestTime, type Time } from '../../trace/time';
import type { Piece, RailSignal } from '../../trace/trace';
import { START, type Draw, type Moment, type Timeline } from '../moment';
import type { Regulator } from './regulator';
import type { Switched, Switching } from './resource';

/** After five time constants less than 1 % is left. */
const SETTLING_TAUS = 5n;

/** A stretch with the switch closed; without `from` it began before the run, and without `cut` it outlasts it. */
interface Stretch {
  readonly from: Switching | undefined;
  readonly cut: Switching | undefined;
}

/** One powering of a rail. Which there are follows from the order of events alone, not from any delay. */
export interface Episode extends Stretch {
  /** When the ramp begins. If that is not before the cut, the rail never rises. */
  readonly rise: Moment;
  /** From 0 V, so a rail that has not fully decayed arrives sooner. */
  readonly ramp: Draw | undefined;
  /** A whole ramp after the rise: from then on it can feed others. */
  readonly good: Moment;
  readonly decay: Draw | undefined;
}

function stretchesOf({ startsOn, switchings }: Switched): Stretch[] {
  const stretches: Stretch[] = startsOn ? [{ from: undefined, cut: switchings[0] }] : [];
  for (let at = stretches.length; at < switchings.length; at += 2)
    stretches.push({ from: switchings[at], cut: switchings[at + 1] });
  return stretches;
}

const opens = ({ from }: Stretch) => from?.order ?? -1;
const closes = ({ cut }: Stretch) => cut?.order ?? Infinity;
const MAINS: Episode = {
  from: undefined,
  cut: undefined,
  rise: START,
  good: START,
  ramp: undefined,
  decay: undefined,
};

/** `inputs` are the episodes of its supply. */
export function episodesOf(
  timeline: Timeline,
  regulator: Regulator,
  inputs: readonly Episode[] = [MAINS],
): Episode[] {
  const { startupDelay, ramp, decay } = regulator;
  const gates = stretchesOf(regulator.line ?? regulator);
  const episodes: Episode[] = [];
  for (let g = 0, i = 0; g < gates.length && i < inputs.length;) {
    const gate = gates[g]!;
    const input = inputs[i]!;
    const last = opens(gate) > opens(input) ? gate : input;
    const first = closes(gate) < closes(input) ? gate : input;
    if (first === gate) g++;
    else i++;
    if (opens(last) > closes(first)) continue;
    const { from } = last;
    const fed = timeline.latest(gate.from?.at ?? START, input.good);
    const rise = from && startupDelay ? timeline.after(fed, timeline.draw(startupDelay)) : fed;
    const rising = from && ramp && timeline.draw(ramp);
    const good = rising ? timeline.after(rise, rising) : rise;
    episodes.push({
      from,
      cut: first.cut,
      rise,
      ramp: rising,
      good,
      decay: first.cut && decay && timeline.draw(decay),
    });
  }
  return episodes;
}

/** A run goes on a little past its last change, so that the change can be seen. */
export const withTail = (time: Time) => time + later(time / 10n, MS);

export function settledAt(episodes: readonly Episode[]): Time {
  const last = episodes.at(-1);
  return last?.cut
    ? last.cut.at.time + SETTLING_TAUS * (last.decay?.value ?? 0n)
    : withTail(last?.good.time ?? 0n);
}

export function railSignal(
  { name, volts, detail }: Regulator,
  episodes: readonly Episode[],
  end: Time,
): RailSignal {
  const pieces: Piece[] = [];
  // Each piece lasts until the next begins; a ramp's end is when it would arrive.
  let open: { -readonly [Key in keyof Piece]: Piece[Key] } = {
    start: 0n,
    end,
    from: 0,
    to: 0,
    cause: undefined,
  };
  function close(time: Time): number {
    const reached = open.from !== open.to && open.end > open.start ? pieceVoltage(open, time) : open.to;
    if (time <= open.start) return reached;
    open.end = time;
    if (open.tau === undefined) open.to = reached;
    pieces.push(open);
    return reached;
  }
  function steadyFrom(time: Time, level: number, cause: Path | undefined, tau = 0n): void {
    if (time >= end) return;
    const reached = close(time);
    open =
      tau > 0n
        ? { start: time, end, from: reached, to: level, cause, tau }
        : { start: time, end, from: level, to: level, cause };
  }
  for (const { from, cut, rise, ramp, decay } of episodes) {
    const stop = cut?.at.time ?? end;
    if (rise.time >= end || (from && rise.time >= stop)) continue;
    const level = close(rise.time);
    const arrives =
      rise.time +
      (level === 0 ? (ramp?.value ?? 0n) : nearestTime(Number(ramp?.value ?? 0n) * (1 - level / volts)));
    open = { start: rise.time, end: arrives, from: level, to: volts, cause: from?.cause };
    if (arrives <= stop) steadyFrom(arrives, volts, from?.cause);
    if (cut) steadyFrom(stop, 0, cut.cause, decay?.value);
  }
  close(end);
  return {
    kind: 'rail',
    name,
    detail,
    nominal: volts,
    initial: episodes[0] && !episodes[0].from ? volts : 0,
    pieces,
  };
}
