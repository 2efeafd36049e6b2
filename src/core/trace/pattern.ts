import { div, toNumber, type Ratio } from '../ratio';
import { countWhile } from '../search';
import type { Time } from './time';

export type Level = 0 | 1;

export const flip = (level: Level): Level => (level ? 0 : 1);

/** One period of a repeating waveform, counted in ticks of a clock. */
export interface Pattern {
  /** One tick, in picoseconds. */
  readonly tick: Ratio;
  readonly periodTicks: number;
  readonly highTicks: number;
  /** The tick count at each change of level, above 0 and up to `periodTicks`. */
  readonly edgeTicks: readonly number[];
  /** The high ticks that have passed at each of those changes. */
  readonly highAtEdge: readonly number[];
  /** Where a divider's jitter takes several of the pin's periods to repeat: how many. */
  readonly cycles?: number;
  /** Its ticks are the clocks before a divider, and not those that the registers count. */
  readonly isInClocks?: boolean;
}

/** What a pin does from some moment on: it starts at `level`, and stays there unless it has a pattern. */
export interface Waveform {
  readonly level: Level;
  readonly pattern: Pattern | undefined;
}

export const steady = (level: Level): Waveform => ({ level, pattern: undefined });

/** Repeats a list of (level, ticks). A list that never changes level gives a steady waveform. */
export function repeating(tick: Ratio, entries: readonly (readonly [Level, number])[], cycles = 1): Waveform {
  const runs = entries.filter(([, ticks]) => ticks > 0);
  const edgeTicks: number[] = [];
  const highAtEdge: number[] = [];
  let periodTicks = 0;
  let highTicks = 0;
  runs.forEach(([level, ticks], index) => {
    periodTicks += ticks;
    highTicks += level * ticks;
    if (runs[(index + 1) % runs.length]![0] === level) return;
    edgeTicks.push(periodTicks);
    highAtEdge.push(highTicks);
  });
  const level = runs[0]?.[0] ?? 0;
  if (edgeTicks.length === 0) return steady(level);
  // The copies leave behind the spare room that `push` reserves, which would be most of a pattern's memory.
  const pattern = {
    tick,
    periodTicks,
    highTicks,
    edgeTicks: edgeTicks.slice(),
    highAtEdge: highAtEdge.slice(),
  };
  return { level, pattern: cycles > 1 ? { ...pattern, cycles } : pattern };
}

/** High for the first half of each period, which is in picoseconds. */
export const squareWave = (period: Ratio) =>
  repeating(div(period, 2), [
    [1, 1],
    [0, 1],
  ]);

/** Each edge is rounded on its own from its tick count, so the error never exceeds half a picosecond. */
export function ticksToTime({ num, den }: Ratio, ticks: bigint): Time {
  return den === 1n ? ticks * num : (2n * ticks * num + den) / (2n * den);
}

function timeAtEdge(pattern: Pattern, edge: number, perPeriod: number, within: readonly number[]): Time {
  const periods = BigInt(Math.floor(edge / within.length));
  return ticksToTime(pattern.tick, periods * BigInt(perPeriod) + BigInt(within[edge % within.length]!));
}

/** From the pattern's start to its edge number `edge`, counted from 0. */
export const edgeOffset = (pattern: Pattern, edge: number) =>
  timeAtEdge(pattern, edge, pattern.periodTicks, pattern.edgeTicks);

/** The time spent high between the pattern's start and that edge. */
export const highTimeAtEdge = (pattern: Pattern, edge: number) =>
  timeAtEdge(pattern, edge, pattern.highTicks, pattern.highAtEdge);

/** The number of edges at or before `offset`: the exact inverse of `edgeOffset`. */
export function edgesUpTo({ tick, periodTicks, edgeTicks }: Pattern, offset: Time): number {
  const ticks = ((2n * offset + 1n) * tick.den - 1n) / (2n * tick.num);
  const period = BigInt(periodTicks);
  const rest = Number(ticks % period);
  const inLastPeriod = countWhile(edgeTicks.length, (index) => edgeTicks[index]! <= rest);
  return Number(ticks / period) * edgeTicks.length + inLastPeriod;
}

/** The pin's period in picoseconds, with jitter its mean; lossy. */
export const periodOf = ({
  periodTicks,
  tick,
  cycles = 1,
}: Pick<Pattern, 'periodTicks' | 'tick' | 'cycles'>) => (periodTicks * toNumber(tick)) / cycles;

export const meanOf = ({ level, pattern }: Waveform) =>
  pattern ? pattern.highTicks / pattern.periodTicks : level;
