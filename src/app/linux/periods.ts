// The close-up of a few periods.
import type { ChannelHistory, ScriptRun } from '../../core/linux/run';
import { recordAt } from '../../core/linux/snapshot';
import { nextEdge } from '../../core/trace/digital';
import { periodOf } from '../../core/trace/pattern';
import { nearestTime, type Span, type Time } from '../../core/trace/time';
import type { DigitalSignal, Segment } from '../../core/trace/trace';
import { formatTime } from '../../core/units/format';
import type { Dimension } from '../scope/layout';
import { placed } from '../scope/view';

/** Push-pull has two pulses in each of its pattern's periods. */
const PERIODS = 2.3;

export function periodsView({ start, pattern }: Segment, end: Time): Span {
  const length = nearestTime(PERIODS * periodOf(pattern!));
  return placed(start - length / 25n, length, end);
}

/** Whether the script makes one waveform and no other, which seen whole is only a band. */
export function isOneTone({ channels }: ScriptRun): boolean {
  const pulsing = channels.flatMap(
    ({ outputs }) => outputs[0]?.segments.filter((each) => each.pattern) ?? [],
  );
  return pulsing.length === 1;
}

/** The first stretch at `level` to begin within a span, if it ends there too. */
function stretchAt(signal: DigitalSignal, level: number, { start, end }: Span): Span | undefined {
  let from = nextEdge(signal, start - 1n);
  if (from && from.level !== level) from = nextEdge(signal, from.time);
  const to = from && nextEdge(signal, from.time);
  return to && to.time <= end ? { start: from!.time, end: to.time } : undefined;
}

/** Names the first pulse of each output in a segment, and the gap after it. */
export function dimensionsOf(channel: ChannelHistory, segment: Segment): Dimension[] {
  const isInversed = recordAt(channel, segment.start)?.state.polarity === 'inversed';
  const [active, idle] = isInversed ? (['low', 'high'] as const) : (['high', 'low'] as const);
  const named = (lane: DigitalSignal, name: string, place: Dimension['place'], span: Span | undefined) =>
    span && span.end > span.start
      ? [{ ...span, lane: lane.name, place, label: `${name} ${formatTime(span.end - span.start)}` }]
      : [];
  const [high, low] = channel.outputs as [DigitalSignal, DigitalSignal?];
  const pulse = stretchAt(high, Number(!isInversed), segment);
  if (!pulse) return [];
  const rest = { start: pulse.end, end: segment.end };
  const on = named(high, 'on', active, pulse);
  if (!low) return [...on, ...named(high, 'off', idle, stretchAt(high, Number(isInversed), rest))];
  const next = stretchAt(low, Number(!isInversed), rest);
  // With a colour it is labelled however narrow it is.
  const gap = named(low, 'both off', 'under', next && { start: pulse.end, end: next.start });
  return [
    ...on,
    ...named(low, 'on', active, next),
    ...gap.map((part) => ({ ...part, color: 'text' as const })),
  ];
}
