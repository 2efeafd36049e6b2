// What a channel can reach, and what to say of a request that it cannot.
import type { Request } from '../chips/chip';
import { listOf, type Fault } from '../problem';
import { ratio, toNumber, type Ratio } from '../ratio';
import { formatHertz, formatPercent } from '../units/format';
import { frequencyOf, onClock, reach, type Channel } from './channel';

/** The least and greatest frequency that can be asked for at a duty, to five digits and rounded inwards. */
export function reachableRange(channel: Channel, duty: Ratio): [number, number] {
  // Found by asking the rounding itself, since each has its own limits.
  const works = (hertz: number) => {
    const ticks = reach(channel, { frequency: ratio(BigInt(Math.round(hertz * 1e12)), 1e12), duty });
    return ticks?.doubt?.isMisfire ? undefined : ticks;
  };
  const clock = toNumber(channel.clock);
  const within = Array.from({ length: 40 }, (_, at) => clock / 1000 / 2 ** at).find(works) ?? clock / 4;
  const limit = (outside: number) => {
    let inside = within;
    if (works(outside)) return outside;
    for (let halving = 0; halving < 40; halving++) {
      const middle = Math.sqrt(inside * outside);
      if (works(middle)) inside = middle;
      else outside = middle;
    }
    // A request a little past a divider's last setting still gets it, but the range ends there.
    const last = works(inside);
    const given = last?.divider && toNumber(frequencyOf(channel, last));
    if (given && given < within === inside < within && Math.abs(given - within) < Math.abs(inside - within))
      inside = given;
    const shown = Number(inside.toPrecision(5));
    const lastDigit = 10 ** (Math.floor(Math.log10(inside)) - 4);
    return works(shown) ? shown : Number((shown + (shown < within ? 1 : -1) * lastDigit).toPrecision(5));
  };
  return [limit(1e-6), limit(clock)];
}

/** The closest resolution at which a request that is impossible at the channel's own can be had. */
export function nearestBits(channel: Channel, request: Request): number | undefined {
  const { bits, chip } = channel;
  if (!bits) return undefined;
  return Array.from({ length: chip.maxBits ?? 0 }, (_, at) => at + 1)
    .filter((other) => reach({ ...channel, bits: other, rounding: chip.roundings[0]! }, request))
    .sort((a, b) => Math.abs(a - bits) - Math.abs(b - bits))[0];
}

function remedyFor(channel: Channel, request: Request, [least, greatest]: [number, number]): string {
  const { chip, bits } = channel;
  const hertz = toNumber(request.frequency);
  const otherBits = nearestBits(channel, request);
  if (otherBits && otherBits !== bits)
    return `The nearest possible are ${formatHertz(hertz)} at ${otherBits} bits, and ${formatHertz(hertz < least ? least : greatest)} at ${bits} bits.`;
  const others = chip.clocks.filter(
    (source) => source !== channel.source && reach(onClock(channel, source), request),
  );
  const roundings = chip.roundings.filter((rounding) => {
    const ticks = reach({ ...channel, rounding }, request);
    return ticks && !ticks.doubt;
  });
  const slowest = chip.clocks.length > 1 && hertz < least && onClock(channel, chip.clocks[0]!);
  const way =
    others.length > 0
      ? `Use the ${listOf(others.map((source) => source.name))} clock, or ask`
      : roundings.length > 0
        ? `Use ${listOf(roundings.map((rounding) => rounding.id))} rounding, or ask`
        : chip.clocks.length === 1
          ? 'Ask'
          : `No clock of this chip reaches it${slowest ? `; the slowest goes down to ${formatHertz(reachableRange(slowest, request.duty)[0])}` : ''}. Ask`;
  const evenly = reach(channel, { ...request, duty: ratio(1, 2) })
    ? ' A duty nearer 50 % would also do.'
    : '';
  return `${way} for a frequency in that range: the nearest is ${formatHertz(hertz < least ? least : greatest)}.${evenly}`;
}

/** Explains a request that `reach` has no counts for. */
export function outOfRange(
  channel: Channel,
  request: Request,
  range = reachableRange(channel, request.duty),
): Fault {
  const { chip, rounding, bits } = channel;
  const hertz = toNumber(request.frequency);
  const [least, greatest] = range;
  const isOwnLimit =
    reach({ ...channel, rounding: chip.roundings[0]! }, request) && !rounding.ticks(request, channel);
  const cause = isOwnLimit
    ? hertz < 0.5
      ? 'This rounding works in whole hertz'
      : 'This software has limits of its own'
    : 2 * hertz > toNumber(channel.clock)
      ? 'A period needs at least two ticks'
      : chip.bounds;
  const errno = rounding.refusal?.(request, channel);
  return {
    message: `${formatHertz(hertz)} is out of range${bits ? ` at ${bits} bits` : ''} on the ${formatHertz(toNumber(channel.clock))} clock`,
    why: `${cause}, so at ${formatPercent(toNumber(request.duty), 1)} duty it reaches ${formatHertz(least)} to ${formatHertz(greatest)}.`,
    remedy: remedyFor(channel, request, range),
    ...(errno && { errno }),
  };
}
