// The roundings that any counter offers.
import { compare, div, floor, mul, ratio, round, toNumber, type Ratio } from '../ratio';
import { formatHertz, formatSigned } from '../units/format';
import type { Request, Rounding, Show, Ticks } from './chip';

/** A number as it stands in the working, with dots where digits are cut off. */
export function figure(value: Ratio): string {
  const thousandths = mul(value, 1000);
  const cut = Number(floor(thousandths)) / 1000;
  return thousandths.den === 1n ? String(cut) : `${cut.toFixed(3)}…`;
}

const percent = (duty: Ratio) => `${figure(mul(duty, 100))} %`;

function exactPeriod({ frequency }: Request, clock: Ratio, show?: Show): Ratio {
  const ticks = div(clock, frequency);
  show?.('Ticks in the period asked for', `${figure(clock)} Hz ÷ ${figure(frequency)} Hz = ${figure(ticks)}`);
  return ticks;
}

function withOff(period: bigint, on: bigint, show?: Show): Ticks {
  show?.('Off time', `${period} − ${on} = ${period - on} ticks`);
  return { on: Number(on), off: Number(period - on) };
}

/** Splits a whole period at the tick nearest to the duty. */
export function splitNearest(period: bigint, duty: Ratio, show?: Show): Ticks {
  const exact = mul(duty, period);
  const on = round(exact);
  show?.('On time, to the nearest tick', `${period} × ${percent(duty)} = ${figure(exact)} → ${on} ticks`);
  return withOff(period, on, show);
}

/** Negative if the shorter period has the lesser frequency error, and 0 on a tie. Frequency goes as 1 / ticks, so the errors are equal at the harmonic mean. */
export const compareErrors = (exact: Ratio, short: bigint, long: bigint) =>
  compare(exact, ratio(2n * short * long, short + long));

/** For a chip with a count each for the on time and the off time. A period needs two ticks. */
export const holdsUpTo =
  (most: number) =>
  ({ on, off, divider }: Ticks) =>
    !divider && on + off >= 2 && Math.max(on, off) <= most;

export const nearest: Rounding = {
  id: 'nearest',
  name: 'Nearest',
  summary: 'The whole period with the least frequency error, then the nearest on time.',
  ticks(request, { clock }, show) {
    const exact = exactPeriod(request, clock, show);
    if (compare(exact, 2) < 0) return undefined;
    const short = floor(exact);
    const long = short + 1n;
    const period = compareErrors(exact, short, long) < 0 ? short : long;
    if (show) {
      for (const ticks of [short, long]) {
        const hertz = toNumber(div(clock, ticks));
        const error = formatSigned(hertz - toNumber(request.frequency), 4);
        show(
          `With ${ticks} ticks`,
          `${figure(clock)} Hz ÷ ${ticks} = ${formatHertz(hertz)}, off by ${error} Hz`,
        );
      }
      show('Period with the lesser error', `${period} ticks`);
    }
    return splitNearest(period, request.duty, show);
  },
};

export const down: Rounding = {
  id: 'down',
  name: 'Round down',
  summary: 'The period and the on time are never longer than asked, as Linux wants of its drivers.',
  ticks(request, { clock }, show) {
    const exact = exactPeriod(request, clock, show);
    const period = floor(exact);
    show?.('Period, rounded down', `${figure(exact)} → ${period} ticks`);
    const exactOn = mul(exact, request.duty);
    const on = floor(exactOn);
    show?.(
      'On time, rounded down',
      `${figure(exact)} × ${percent(request.duty)} = ${figure(exactOn)} → ${on} ticks`,
    );
    return withOff(period, on, show);
  },
};
