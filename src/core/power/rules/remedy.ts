// What to do about a broken occurrence.
import { formatTime } from '../../units/format';
import type { Gap } from './gap';
import type { Occurrence } from './rule';
import type { RuleSpec } from './schema';

/** For a gap that is too short: a wait helps only if the two are switched in the right order. */
export function inOrder(first: string, second: string, { from, to, least }: Gap): string {
  const lack = least - (to.time - from.time);
  if (from.base.time > to.base.time) return `Switch ${first} before ${second}, not after it.`;
  if (lack <= 0n) return `Switch ${first} first, and wait before ${second}.`;
  return from.base.time === to.base.time
    ? `Switch ${first} first, and wait at least ${formatTime(lack)} before ${second}.`
    : `Wait at least ${formatTime(lack)} longer between ${first} and ${second}.`;
}

export function remedyOf(spec: RuleSpec, { remedy, gap, measured = 0n, margin }: Occurrence): string {
  if (remedy) return remedy;
  const lack = formatTime(typeof margin === 'bigint' ? -margin : 0n);
  const isTooLong = !gap || (measured > 0 && gap.to.time < gap.from.time);
  switch (spec.kind) {
    case 'ramp':
      return `No wait changes a slope: make the ramp or the decay of ${spec.signal} ${isTooLong ? 'faster' : 'slower'}.`;
    case 'difference':
      return `Bring ${spec.minus} up sooner and take it down later, or discharge ${spec.signal} faster.`;
    case 'spacing':
      return `Move the two at least ${lack} further apart.`;
    case 'width':
      return measured > 0 || gap?.to.time === gap?.from.time
        ? `Wait at least ${lack} longer before ${spec.of.signal} is switched back.`
        : `Keep ${spec.of.signal} off for longer, or discharge it faster.`;
    case 'requires':
      return inOrder(spec.needs.signal, spec.while.signal, gap!);
    case 'order':
    case 'delay':
      return isTooLong
        ? `Shorten the waits between the two by ${lack}, or make ${spec.to.signal} faster.`
        : inOrder(spec.from.signal, spec.to.signal, gap);
  }
}
