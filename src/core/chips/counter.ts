// Counters behind a divider: their legal settings, and the two roundings that search them.
import { compare, div, floor, mul, ratio, round, toNumber, type Ratio } from '../ratio';
import { formatHertz, formatPercent, formatSigned } from '../units/format';
import type { Request, Rounding, Setup, Show, Ticks } from './chip';
import { down, figure, compareErrors, nearest } from './roundings';

/** Whole numbers, rising. */
type Choices = readonly number[] | { readonly least: number; readonly greatest: number };

export interface Counter {
  /** In steps of 1 / `scale` clocks. */
  readonly dividers: Choices;
  readonly scale?: number;
  /** On the way up. */
  readonly counts: Choices;
}

/** `isFull` is for a duty of 100 %, for which a compare register may have no room. */
export type CounterOf = (setup: Setup, isFull: boolean) => Counter;

interface Setting {
  readonly divider: number;
  readonly counts: number;
}

/** A request this little past the end of the range still gets the last setting. */
const SLACK = 1.0005;

const ends = (choices: Choices) =>
  'least' in choices
    ? ([choices.least, choices.greatest] as const)
    : ([choices[0]!, choices.at(-1)!] as const);

function atMost(choices: Choices, limit: number): number | undefined {
  if (!('least' in choices)) return choices.findLast((value) => value <= limit);
  return limit < choices.least ? undefined : Math.min(Math.floor(limit), choices.greatest);
}

function atLeast(choices: Choices, limit: number): number | undefined {
  if (!('least' in choices)) return choices.find((value) => value >= limit);
  return limit > choices.greatest ? undefined : Math.max(Math.ceil(limit), choices.least);
}

const sizeOf = ({ divider, counts }: Setting) => divider * counts;

/** The settings whose product is closest to `exact` from below and from above, each with the most counts. */
export function neighbours({ dividers, counts }: Counter, exact: Ratio): [Setting?, Setting?] {
  const short = Number(floor(exact));
  const long = exact.den === 1n ? short : short + 1;
  let below: Setting | undefined;
  let above: Setting | undefined;
  function offer(divider: number | undefined, count: number | undefined): void {
    if (divider === undefined || count === undefined) return;
    const size = divider * count;
    if (size <= short && (!below || size > sizeOf(below))) below = { divider, counts: count };
    if (size >= long && (!above || size < sizeOf(above))) above = { divider, counts: count };
  }
  if (!('least' in counts)) {
    for (const count of counts.toReversed()) {
      offer(atMost(dividers, short / count), count);
      offer(atLeast(dividers, long / count), count);
    }
    return [below, above];
  }
  let divider = atMost(dividers, short / counts.greatest) ?? atLeast(dividers, 0);
  for (; divider !== undefined; divider = atLeast(dividers, divider + 1)) {
    offer(divider, atMost(counts, short / divider));
    offer(divider, atLeast(counts, long / divider));
    if (divider * counts.least >= long) break;
    if (below && above && sizeOf(below) === short && sizeOf(above) === long) break;
  }
  return [below, above];
}

/** A centre-aligned pulse lies around count 0, where the period starts. */
export function ticksOf(divider: Ratio, counts: number, level: number, centred = false): Ticks {
  const on = Math.min(level, counts);
  if (!centred) return { on, off: counts - on, divider };
  return { on: 2 * on, off: 2 * (counts - on), divider, rise: 2 * counts - on, centred };
}

/** The inverse of `ticksOf`. */
export function settingOf({ on, off, divider, centred }: Ticks, scale = 1) {
  const ways = centred ? 2 : 1;
  return { divider: toNumber(mul(divider ?? 1, scale)), counts: (on + off) / ways, level: on / ways };
}

function prepare(counterOf: CounterOf, { frequency, duty }: Request, setup: Setup, show?: Show) {
  const counter = counterOf(setup, compare(duty, ratio(131071, 131072)) >= 0);
  const { scale = 1 } = counter;
  const clocks = div(setup.clock, frequency);
  show?.(
    'Clocks in the period asked for',
    `${figure(setup.clock)} Hz ÷ ${figure(frequency)} Hz = ${figure(clocks)}`,
  );
  if (setup.centred) show?.('Half of them on the way up', figure(div(clocks, 2)));
  const exact = mul(clocks, ratio(scale, setup.centred ? 2 : 1));
  const [dividers, counts] = [ends(counter.dividers), ends(counter.counts)];
  const size = toNumber(exact);
  const isInRange = size * SLACK >= dividers[0] * counts[0] && size <= dividers[1] * counts[1] * SLACK;
  const describe = (setting: Setting) =>
    `divider ${figure(ratio(setting.divider, scale))} × ${setting.counts} counts`;
  return { counter, scale, exact, isInRange, describe };
}

/** The best frequency may take so large a divider that few counts are left for the duty. */
function coarseDuty({ duty }: Request, { counts }: Setting, level: number, finest: number) {
  if (finest <= counts || Math.abs(level / counts - toNumber(duty)) <= 0.01) return undefined;
  return {
    message: `The duty comes out as ${formatPercent(level / counts, 1)}`,
    why: `The setting that is best in frequency has only ${counts} counts.`,
    remedy: 'Use down rounding, which takes the finest duty.',
  };
}

/** The most counts that make a period no longer than `size`, with the longest divider for them. */
function finestUnder({ dividers, counts }: Counter, size: number): Setting | undefined {
  if ('least' in counts) {
    const divider = atLeast(dividers, Math.floor(size / (counts.greatest + 1)) + 1) ?? ends(dividers)[1];
    const count = atMost(counts, size / divider);
    return count === undefined ? undefined : { divider, counts: count };
  }
  const count = atMost(counts, size / ends(dividers)[0]);
  return count === undefined ? undefined : { divider: atMost(dividers, size / count)!, counts: count };
}

function nearestOn(counterOf: CounterOf): Rounding['ticks'] {
  return (request, setup, show) => {
    const { counter, scale, exact, isInRange, describe } = prepare(counterOf, request, setup, show);
    if (!isInRange) return undefined;
    const [below, above] = neighbours(counter, exact);
    const side = below && above && compareErrors(exact, BigInt(sizeOf(below)), BigInt(sizeOf(above)));
    const isBelow = side === undefined ? !above : side === 0 ? below!.counts > above!.counts : side < 0;
    const best = (isBelow ? below : above)!;
    const asked = toNumber(request.frequency);
    for (const [name, setting] of show
      ? ([
          ['shorter', below],
          ['longer', above],
        ] as const)
      : []) {
      if (!setting) continue;
      const hertz = (asked * toNumber(exact)) / sizeOf(setting);
      show?.(
        `The closest that is no ${name === 'shorter' ? 'longer' : 'shorter'}`,
        `${describe(setting)}: ${formatHertz(hertz)}, off by ${formatSigned(hertz - asked, 4)} Hz`,
      );
    }
    show?.('The lesser error', describe(best));
    const exactLevel = mul(request.duty, best.counts);
    const level = Number(round(exactLevel));
    show?.(
      'On time, to the nearest count',
      `${best.counts} × ${figure(mul(request.duty, 100))} % = ${figure(exactLevel)} → ${level}`,
    );
    const ticks = ticksOf(ratio(best.divider, scale), best.counts, level, setup.centred);
    const doubt = coarseDuty(request, best, level, finestUnder(counter, Number(floor(exact)))?.counts ?? 0);
    return doubt ? { ...ticks, doubt } : ticks;
  };
}

function downOn(counterOf: CounterOf): Rounding['ticks'] {
  return (request, setup, show) => {
    const { counter, scale, exact, isInRange, describe } = prepare(counterOf, request, setup, show);
    const best = isInRange ? finestUnder(counter, Number(floor(exact))) : undefined;
    if (!best) return undefined;
    show?.('The most counts, rounded down', describe(best));
    const exactLevel = div(mul(exact, request.duty), best.divider);
    const level = Math.min(best.counts, Number(floor(exactLevel)));
    show?.('On time, rounded down', `${figure(exactLevel)} → ${level} counts`);
    return ticksOf(ratio(best.divider, scale), best.counts, level, setup.centred);
  };
}

/** A chip's `nearest` and `down`, and its `holds`. */
export function counting(counterOf: CounterOf) {
  const roundings: Rounding[] = [
    {
      ...nearest,
      summary: 'The least frequency error of all legal settings; on a tie, the finer duty.',
      ticks: nearestOn(counterOf),
    },
    {
      ...down,
      summary: 'The finest duty, with a period and an on time never longer than asked.',
      ticks: downOn(counterOf),
    },
  ];
  function holds(ticks: Ticks, setup: Setup): boolean {
    const counter = counterOf(setup, ticks.off === 0);
    const { divider, counts, level } = settingOf(ticks, counter.scale);
    const isLegal = (choices: Choices, value: number) => atMost(choices, value) === value;
    return isLegal(counter.dividers, divider) && isLegal(counter.counts, counts) && Number.isInteger(level);
  }
  return { roundings, holds };
}
