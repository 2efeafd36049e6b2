// The window on the run. It is exact: floats appear only once its start has been subtracted.
import { earlier, later, lengthOf, nearestTime, NS, type Span, type Time } from '../../core/trace/time';

export { roundLength } from '../../core/picture/axis';
export { lengthOf };

/** A thousand of the picoseconds that time is counted in. */
export const NARROWEST = NS;

/** Where a time lies in the view, from 0 to 1. */
export const shareOf = (view: Span, time: Time) => Number(time - view.start) / Number(lengthOf(view));

export const timeAt = (view: Span, share: number) => view.start + nearestTime(share * Number(lengthOf(view)));

/** The whole run, with a little room before it so that an edge at 0 can be seen. */
export const fit = (end: Time): Span => ({ start: -end / 50n, end: later(end, NARROWEST) });

/** A view of about that length, within reach of the run. */
export function placed(start: Time, wanted: Time, end: Time): Span {
  const length = later(NARROWEST, earlier(wanted, lengthOf(fit(end))));
  if (length >= lengthOf(fit(end))) return fit(end);
  const from = later(-length / 10n, earlier(start, end - length));
  return { start: from, end: from + length };
}

/** Scales the length by `factor`, keeping the time at `share` of the width where it is. */
export function zoomed(view: Span, factor: number, share: number, end: Time): Span {
  const length = later(NARROWEST, nearestTime(Number(lengthOf(view)) * factor));
  return placed(timeAt(view, share) - nearestTime(share * Number(length)), length, end);
}

export const panned = (view: Span, share: number, end: Time) =>
  placed(timeAt(view, share), lengthOf(view), end);

export const centred = (view: Span, time: Time, end: Time) =>
  placed(time - lengthOf(view) / 2n, lengthOf(view), end);

/** The same view if `time` is in it, else one that is centred there. */
export const showing = (view: Span, time: Time, end: Time) =>
  time >= view.start && time <= view.end ? view : centred(view, time, end);
