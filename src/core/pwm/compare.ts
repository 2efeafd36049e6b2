// The same requests on every chip, each at its best.
import { CHIPS } from '../chips';
import type { Chip, ClockSource, Request, Ticks } from '../chips/chip';
import { ratio, toNumber } from '../ratio';
import { indexAt } from '../trace/trace';
import { cents } from '../units/notes';
import { frequencyOf, onClock, reach } from './channel';
import { reachableRange } from './range';
import { conflictOf, freeChannel, unitOf } from './sharing';
import type { ChannelRun } from './simulate';

export interface ChipResult {
  readonly chip: Chip;
  /** The clock that reaches the most requests, and those with the least error. */
  readonly source: ClockSource;
  readonly outOfRange: number;
  /** Of the request that is furthest off. Absent if none is in range. */
  readonly worst?: { readonly askedHz: number; readonly givenHz: number; readonly cents: number };
  /** The fewest steps between 0 and 100 % that any request leaves. */
  readonly dutySteps?: number;
  /** In hertz, at 50 %. */
  readonly range: readonly [number, number];
}

const channelOn = (chip: Chip, source: ClockSource) =>
  onClock({ chip, rounding: chip.roundings[0]!, polarity: 'normal' }, source);

const ranges = new Map<ClockSource, [number, number]>();

function resultOn(chip: Chip, source: ClockSource, requests: readonly Request[]): ChipResult {
  const channel = channelOn(chip, source);
  if (!ranges.has(source)) ranges.set(source, reachableRange(channel, ratio(1, 2)));
  let [outOfRange, dutySteps] = [0, Infinity];
  let worst: ChipResult['worst'];
  for (const request of requests) {
    const ticks = reach(channel, request);
    if (!ticks) {
      outOfRange++;
      continue;
    }
    const [askedHz, givenHz] = [toNumber(request.frequency), toNumber(frequencyOf(channel, ticks))];
    const error = cents(givenHz, askedHz);
    if (!worst || Math.abs(error) > Math.abs(worst.cents)) worst = { askedHz, givenHz, cents: error };
    dutySteps = Math.min(dutySteps, ticks.on + ticks.off);
  }
  return { chip, source, outOfRange, range: ranges.get(source)!, ...(worst && { worst, dutySteps }) };
}

const key = ({ frequency, duty }: Request) => `${frequency.num}/${frequency.den} ${duty.num}/${duty.den}`;

/** The requests that differ and are not rests. */
export function distinct(requests: readonly Request[]): Request[] {
  const sounding = requests.filter(({ duty }) => duty.num > 0n);
  return [...new Map((sounding.length > 0 ? sounding : requests).map((one) => [key(one), one])).values()];
}

/** With nearest rounding, on each chip's first channel. */
export function compareChips(requests: readonly Request[]): ChipResult[] {
  const own = distinct(requests);
  const error = ({ worst }: ChipResult) => Math.abs(worst?.cents ?? 0);
  return CHIPS.filter((chip) => !chip.takesAnyState).map(
    (chip) =>
      chip.clocks
        .map((source) => resultOn(chip, source, own))
        .sort(
          (a, b) => a.outOfRange - b.outOfRange || error(a) - error(b) || b.source.hertz - a.source.hertz,
        )[0]!,
  );
}

/** Why a chip cannot play these channels together, even with each put where it shares the least. */
export function clashOn({ chip, source }: ChipResult, tracks: readonly ChannelRun[]): string | undefined {
  if (tracks.length > chip.channels.length) return `only ${chip.channels.length} channels`;
  const [first, taken] = [channelOn(chip, source), [] as number[]];
  const voices = tracks.map(({ steps }) => {
    const channel = { ...first, index: freeChannel(first, taken)! };
    const known = new Map<string, Ticks | undefined>();
    const useOf = (request: Request) => {
      if (!known.has(key(request))) known.set(key(request), reach(channel, request));
      const ticks = known.get(key(request));
      return ticks && { channel, ticks };
    };
    taken.push(channel.index);
    return { unit: unitOf(channel), notes: steps.filter(({ request }) => request.duty.num > 0n), useOf };
  });
  for (const [index, mine] of voices.entries())
    for (const { unit, notes, useOf } of voices.slice(0, index)) {
      // Without a divider they share only the clock, which is the same for all here.
      if (!unit || unit !== mine.unit || !chip.hasDivider || notes.length === 0) continue;
      for (const { start, release, request } of mine.notes)
        for (let at = indexAt(notes, start); (notes[at]?.start ?? release) < release; at++) {
          if (notes[at]!.release <= start) continue;
          const [wanted, held] = [mine.useOf(request), useOf(notes[at]!.request)];
          if (wanted && held && conflictOf(wanted, held)) return 'channels conflict';
        }
    }
  return undefined;
}
