import type { Path } from '../../problem';
import type { Waveform } from '../../trace/pattern';
import { PinRecorder } from '../../trace/recorder';
import type { Time } from '../../trace/time';
import type { DigitalSignal } from '../../trace/trace';
import { Node, type Board, type Failed } from '../board';
import type { Moment } from '../moment';
import type { Part, PartKind } from '../run';

export interface Switching {
  readonly at: Moment;
  readonly on: boolean;
  /** Among all the switchings of the run. */
  readonly order: number;
  readonly cause: Path;
}

/** A part that keeps the history of when it went on and off. */
export class Switched extends Node {
  readonly switchings: Switching[] = [];
  startsOn = false;

  constructor(
    protected readonly board: Board,
    kind: PartKind,
    name: string,
    path: Path,
  ) {
    super(kind, name, path);
  }

  get isOn(): boolean {
    return this.switchings.at(-1)?.on ?? this.startsOn;
  }

  lastWent(on: boolean): Moment | undefined {
    return this.switchings.findLast((switching) => switching.on === on)?.at;
  }

  protected switchTo(on: boolean): void {
    const { board } = this;
    if (on !== this.isOn)
      this.switchings.push({ at: board.now, on, order: board.switchings++, cause: board.cause });
    board.setStatus(this, on ? 'on' : 'off');
  }

  protected record(
    end: Time,
    about: Omit<DigitalSignal, 'kind' | 'name' | 'initial' | 'segments'>,
    off: Waveform,
    on: Waveform,
  ): DigitalSignal {
    const recorder = new PinRecorder((this.startsOn ? on : off).level);
    for (const switching of this.switchings)
      recorder.drive(switching.at.time, switching.on ? on : off, switching.cause);
    return recorder.finish(end, { name: this.name, ...about });
  }
}

/** What steps switch. `holder` is the consumer on whose behalf it is done. */
export abstract class Resource extends Switched {
  abstract enable(holder: Part): Failed;
  abstract disable(holder: Part): Failed;
}
