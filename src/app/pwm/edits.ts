// A step is given one way: by frequency, by period, by ticks or by registers. These move between the ways.
import type { Ticks } from '../../core/chips/chip';
import { checkTicks, type Channel } from '../../core/pwm/channel';
import type { PwmStep } from '../../core/pwm/schema';
import type { StepResult } from '../../core/pwm/simulate';
import { compare, div, mul, ratio, round, toNumber } from '../../core/ratio';
import { transposed } from '../../core/tune/performance';
import { formatHertz, formatSeconds } from '../../core/units/format';
import { readDuty, readTicks } from '../../core/units/values';

export type Linked = Record<'frequency' | 'period' | 'duty' | 'on' | 'off' | 'divider', string>;

export const ticksText = (count: number) => `${count} ticks`;

const dividerText = ({ divider }: Ticks) => String(divider ? toNumber(divider) : 1);

export const secondOf = (step: PwmStep) => ('second' in step ? step.second : undefined);

/** What a step keeps, whichever way it is given. */
const keptOf = (step: PwmStep) => ({
  duration: step.duration,
  ...(secondOf(step) && { second: secondOf(step) }),
});

const counted = (step: PwmStep, on: string, off: string, divider: string): PwmStep => ({
  on,
  off,
  ...(divider !== '' && divider !== '1' && { divider }),
  ...keptOf(step),
});

export const withTicks = (step: PwmStep, ticks: Ticks) =>
  counted(step, ticksText(ticks.on), ticksText(ticks.off), dividerText(ticks));

/** A step that was given by ticks or registers, as the frequency and the duty that it gave. */
export function asRequest(step: PwmStep, result: StepResult | undefined): PwmStep {
  if ('duty' in step || !result) return step;
  const { frequency, duty } = result.request;
  return {
    frequency: formatHertz(toNumber(frequency), 10),
    duty: `${Number((100 * toNumber(duty)).toPrecision(10))} %`,
    ...keptOf(step),
  };
}

/** A step's result with the frequency that it had before it was transposed. */
export function asWritten(result: StepResult | undefined, transpose: number): StepResult | undefined {
  if (!result || result.direct || transpose === 0 || result.request.duty.num === 0n) return result;
  return {
    ...result,
    request: { ...result.request, frequency: transposed(result.request.frequency, -transpose) },
  };
}

/** What to write for a step to be played at `hertz`, the end of a range. Transposing must not round it back outside. */
export function writtenHertz(hertz: number, transpose: number, { request }: StepResult): string {
  if (transpose === 0) return formatHertz(hertz);
  const inwards = hertz > toNumber(request.frequency) ? 1 + 1e-6 : 1 - 1e-6;
  return formatHertz(hertz * inwards * 2 ** (-transpose / 12));
}

/** The same ticks on the channel's own clock, which is the one that a step given in ticks counts. */
const onOwnClock = ({ clock }: Channel, ticks: Ticks): Ticks =>
  ticks.clock && compare(ticks.clock, clock) !== 0
    ? { ...ticks, clock, divider: mul(ticks.divider ?? ratio(1), div(clock, ticks.clock)) }
    : ticks;

/** Where a period has only certain lengths, the other count makes up for a change of one. */
function otherCount(channel: Channel, ticks: Ticks, key: 'on' | 'off', text: string): number | undefined {
  const count = readTicks(text);
  if (!count.ok || checkTicks(channel, { ...ticks, [key]: count.value }).ok) return undefined;
  const rest = ticks.on + ticks.off - count.value;
  const balanced = { ...ticks, on: rest, off: rest, [key]: count.value };
  return rest >= 0 && checkTicks(channel, balanced).ok ? rest : undefined;
}

/** The text of all the linked fields: as typed where the step has it, else from how the step ran. */
export function linkedTexts(step: PwmStep, result: StepResult | undefined): Linked {
  const hertz = result && toNumber(result.request.frequency);
  return {
    frequency: hertz ? formatHertz(hertz, 6) : '',
    period: hertz ? formatSeconds(1 / hertz) : '',
    duty: result ? `${Number((100 * toNumber(result.request.duty)).toFixed(3))} %` : '50 %',
    on: result?.ticks ? ticksText(result.ticks.on) : '',
    off: result?.ticks ? ticksText(result.ticks.off) : '',
    divider: result?.ticks ? dividerText(result.ticks) : '',
    ...step,
  };
}

/** The step once `key` has been given `text`. */
export function withField(
  step: PwmStep,
  result: StepResult | undefined,
  key: keyof Linked,
  text: string,
  channel?: Channel,
): PwmStep {
  const texts: Linked = { ...linkedTexts(step, result), [key]: text };
  const { frequency, period, duty, on, off } = texts;
  const ticks = channel && result?.ticks && onOwnClock(channel, result.ticks);
  const divider = ticks && ticks !== result.ticks && key !== 'divider' ? dividerText(ticks) : texts.divider;
  if (key === 'on' || key === 'off') {
    const other = ticks && otherCount(channel, ticks, key, text);
    if (other !== undefined)
      return counted(
        step,
        key === 'on' ? on : ticksText(other),
        key === 'on' ? ticksText(other) : off,
        divider,
      );
  }
  if (key === 'on' || key === 'off' || key === 'divider') return counted(step, on || off, off || on, divider);
  if (key === 'period' || (key === 'duty' && 'period' in step)) return { period, duty, ...keptOf(step) };
  if (key === 'duty' && 'on' in step) {
    // Going through a frequency would round the period anew.
    const [share, high, low] = [readDuty(duty), readTicks(on), readTicks(off)];
    if (share.ok && high.ok && low.ok) {
      const [total, ways] = [high.value + low.value, result?.ticks?.centred ? 2 : 1];
      const count = ways * Number(round(mul(share.value, ratio(total, ways))));
      return counted(step, ticksText(count), ticksText(total - count), divider);
    }
  }
  return { frequency, duty, ...keptOf(step) };
}

/** Gives every step the duty. Rests stay, or they would sound at a frequency that nobody chose. */
export function withDuty(
  steps: readonly PwmStep[],
  results: readonly (StepResult | undefined)[],
  duty: string,
) {
  const isRest = (at: number) => results[at]?.label === 'rest';
  // Where at most one step sounds, the others can only be meant.
  const keepsRests = steps.filter((_, at) => !isRest(at)).length > 1;
  return steps.map((step, at) =>
    keepsRests && isRest(at) ? step : withField(step, results[at], 'duty', duty),
  );
}

/** The finest steps of a divider, on any chip. */
const DIVIDER_STEPS = [256, 16, 1];

/** The setting one tick longer or shorter or, where the period's ticks are fixed, one step of the divider. */
export function neighbourOf(
  channel: Channel,
  { request, ticks: given }: StepResult,
  way: 1 | -1,
): Ticks | undefined {
  if (!given) return undefined;
  const ticks = onOwnClock(channel, given);
  const { divider } = ticks;
  const ways = ticks.centred ? 2 : 1;
  const period = ticks.on + ticks.off + way * ways;
  const on = ways * Math.round((period * toNumber(request.duty)) / ways);
  const divided = (divider ? DIVIDER_STEPS : []).map((parts) => ({
    ...ticks,
    divider: ratio(Math.round(toNumber(divider!) * parts) + way, parts),
  }));
  return [{ ...ticks, on, off: period - on }, ...divided].find((other) => channel.chip.holds(other, channel));
}
