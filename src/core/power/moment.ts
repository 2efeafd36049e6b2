// A time together with the delays that led to it, which worst-case analysis needs.
import type { Path } from '../problem';
import { later, type Time } from '../trace/time';

export interface Range {
  readonly least: Time;
  readonly greatest: Time;
}

/** A length of time in the project. */
export interface Delay extends Range {
  readonly typical: Time;
  readonly path: Path;
  /** Software waits it, so it can be set; a part's own delay cannot. */
  readonly isWait: boolean;
}

/** One passing of a delay. Each varies on its own. */
export interface Draw {
  /** Counts the draws of a run, in an order that their values do not change. */
  readonly id: number;
  readonly delay: Delay;
  readonly value: Time;
}

/** Its range is over all values of the delays. Ids rise from causes to effects. */
export type Moment = Range & {
  readonly id: number;
  readonly time: Time;
  /** Its range is one value. A walk over many moments reads this, and so none of their bigints. */
  readonly isFirm: boolean;
} & (
    | { readonly kind: 'fixed' }
    | {
        readonly kind: 'after';
        readonly from: Moment;
        readonly draw: Draw;
        /** Some way further back, past plain delays only, which spares a long walk most of its steps. */
        readonly leap: Moment;
      }
    | { readonly kind: 'latest'; readonly a: Moment; readonly b: Moment }
  );

const LEAP_BITS = 4;

export const START: Moment = { kind: 'fixed', id: 0, isFirm: true, time: 0n, least: 0n, greatest: 0n };

export const exactly = (time: Time, path: Path, isWait = false): Delay => ({
  least: time,
  typical: time,
  greatest: time,
  path,
  isWait,
});

/** Picks the value of a draw. */
export type Timing = (delay: Delay, id: number) => Time;

/** Makes the moments of one run. */
export class Timeline {
  private moments = 1;
  private draws = 0;
  readonly waits: Delay[] = [];
  readonly varying: Draw[] = [];

  constructor(private readonly timing: Timing = (delay) => delay.typical) {}

  draw(delay: Delay): Draw {
    const id = this.draws++;
    const draw = { id, delay, value: this.timing(delay, id) };
    if (delay.isWait) this.waits.push(delay);
    if (delay.least < delay.greatest) this.varying.push(draw);
    return draw;
  }

  at(time: Time): Moment {
    return { kind: 'fixed', id: this.moments++, isFirm: true, time, least: time, greatest: time };
  }

  after(from: Moment, draw: Draw): Moment {
    const { least, greatest } = draw.delay;
    const time = from.time + draw.value;
    const isFirm = from.isFirm && least === greatest;
    // Most boards give no ranges, and then three sums would be the same sum.
    const isOneSum = isFirm && draw.value === least && from.time === from.least;
    const id = this.moments++;
    return {
      kind: 'after',
      id,
      isFirm,
      from,
      draw,
      leap: from.kind === 'after' && from.id >> LEAP_BITS === id >> LEAP_BITS ? from.leap : from,
      time,
      least: isOneSum ? time : from.least + least,
      greatest: isOneSum ? time : from.greatest + greatest,
    };
  }

  latest(a: Moment, b: Moment): Moment {
    if (a === b || b === START) return a;
    if (a === START) return b;
    const [time, least, greatest] = [
      later(a.time, b.time),
      later(a.least, b.least),
      later(a.greatest, b.greatest),
    ];
    return { kind: 'latest', id: this.moments++, isFirm: least === greatest, a, b, time, least, greatest };
  }
}
