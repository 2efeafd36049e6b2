// The one virtual clock and event log that everything on a board acts on.
import { appended } from '../lists';
import { quote, type Fault, type Path, type Problem } from '../problem';
import type { Reader } from '../reader';
import type { Time } from '../trace/time';
import { MAX_TIME } from '../units/values';
import { START, Timeline, type Delay, type Moment, type Timing } from './moment';
import type { Change, Operation, Part, PartKind, PowerEvent, Status } from './run';
import type { HardwareCall, Tap } from './tap';

export const MAX_EVENTS = 1_000_000;

/** Why a call returned an errno. Where it has a path, that is the step at fault. */
export interface Failure extends Fault {
  readonly errno: string;
  readonly path?: Path;
}

/** What a kernel function returns: nothing, if all went well. */
export type Failed = Failure | undefined;

/** Ends a run that has passed a limit. */
export class Overrun extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export interface BoardOptions {
  until?: Time;
  timing?: Timing;
  /** The index of the one operation that fails, with EIO. */
  failOperation?: number;
  onCall?: (call: HardwareCall) => void;
}

/** A part while it runs. */
export class Node implements Part {
  readonly needs = new Set<Part>();
  keptBy: Part['keptBy'];
  status: Status = 'off';
  count = 0;
  holders: Map<Part, number> | undefined;
  /** The errno of each callback that has been made to fail. */
  faults: Map<string, string> | undefined;

  constructor(
    readonly kind: PartKind,
    readonly name: string,
    readonly path: Path,
  ) {}

  heldBy(holder: Part): number {
    return this.holders?.get(holder) ?? 0;
  }
}

type OpenEvent = Omit<PowerEvent, 'changes'> & { changes: readonly Change[] };

const NO_CHANGES: readonly Change[] = [];

export class Board {
  readonly timeline: Timeline;
  readonly tap: Tap | undefined;
  readonly events: OpenEvent[] = [];
  readonly operations: Operation[] = [];
  now: Moment = START;
  /** The step or action that is running. */
  cause: Path = [];
  /** Counts switchings, which gives them an order that no delay can change. */
  switchings = 0;
  /** While parts start together: until when each is busy. */
  private busy: Map<Node, Moment> | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly options: BoardOptions,
    /** How much longer than asked a sleep may take. */
    private readonly overrun: Time,
  ) {
    this.timeline = new Timeline(options.timing);
    const { onCall } = options;
    this.tap =
      onCall &&
      ((part, name, args) =>
        onCall({ part, name, args, time: this.now.time, cause: this.cause, event: this.events.length - 1 }));
  }

  get isCutOff(): boolean {
    return this.now.time >= (this.options.until ?? MAX_TIME + 1n);
  }

  wait(delay: Delay | undefined): void {
    if (delay) this.notBefore(this.sleep(this.now, delay), true);
  }

  /** Waits out what is left of a delay that began earlier. */
  waitSince(start: Moment, delay: Delay): void {
    this.notBefore(this.sleep(start, delay));
  }

  private sleep(from: Moment, delay: Delay): Moment {
    const { timeline, overrun } = this;
    return timeline.after(
      from,
      timeline.draw(overrun > 0n ? { ...delay, greatest: delay.greatest + overrun } : delay),
    );
  }

  notBefore(moment: Moment, isLater = false): void {
    this.now = isLater ? moment : this.timeline.latest(this.now, moment);
    if (this.now.time > MAX_TIME)
      throw new Overrun({ message: 'The run goes past 1000 h', remedy: 'Shorten its waits.' });
  }

  /** Runs each job from the same moment, and goes on when the last has ended. */
  together<T>(jobs: readonly (() => T)[]): T[] {
    const [start, first] = [this.now, this.events.length];
    let end: Moment = START;
    this.busy = new Map();
    const results = jobs.map((job) => {
      this.now = start;
      const result = job();
      end = this.timeline.latest(end, this.now);
      return result;
    });
    this.busy = undefined;
    if (jobs.length > 0) this.now = end;
    for (const event of this.events.splice(first).sort((a, b) => Number(a.time - b.time)))
      this.events.push(event);
    return results;
  }

  /** Jobs that run together take turns at a part that they share, as the kernel's lock makes them. */
  locked<T>(part: Node, job: () => T): T {
    const free = this.busy?.get(part);
    if (free) this.notBefore(free);
    const result = job();
    this.busy?.set(part, this.now);
    return result;
  }

  log(
    part: Part,
    text: string,
    level: PowerEvent['level'] = 'info',
    source = part.name,
    call?: PowerEvent['call'],
  ): void {
    if (this.events.length >= MAX_EVENTS) {
      throw new Overrun({
        message: `The run has more than ${MAX_EVENTS} events`,
        remedy: 'Shorten the scenario.',
      });
    }
    this.events.push({
      time: this.now.time,
      source,
      text,
      cause: this.cause,
      level,
      part,
      call,
      changes: NO_CHANGES,
    });
  }

  // A change belongs to the event logged last, so each follows a `log` at the same moment.
  setStatus(part: Node, status: Status): void {
    part.status = status;
    this.change({ part, status });
  }

  setCount(part: Node, count: number): void {
    part.count = count;
    this.change({ part, count });
  }

  hold(part: Node, holder: Part, change: number): void {
    const holds = Math.max(0, part.heldBy(holder) + change);
    part.holders ??= new Map();
    if (holds > 0) part.holders.set(holder, holds);
    else part.holders.delete(holder);
    this.change({ part, holder, holds });
  }

  private change(change: Change): void {
    const event = this.events.at(-1)!;
    event.changes = appended(event.changes, change);
  }

  /** Brings a part up for a holder, who holds it from the start so that the chain of holders is whole meanwhile. */
  start(part: Node, holder: Part, job: () => Failed): Failed {
    this.log(part, `starting for ${holder.name}`);
    this.setStatus(part, 'starting');
    this.hold(part, holder, 1);
    const failure = job();
    if (!failure) return undefined;
    this.log(part, 'did not start', 'warning');
    this.setStatus(part, 'off');
    this.hold(part, holder, -1);
    return failure;
  }

  /** An operation on hardware, which fails if it has been made to. */
  attempt(part: Node, callback: string): Failed {
    const isChosen = this.operations.length === this.options.failOperation;
    this.operations.push({ part, callback, time: this.now.time, cause: this.cause });
    const errno = isChosen ? 'EIO' : part.faults?.get(callback);
    if (!errno) return undefined;
    this.log(part, `${callback} failed: ${errno}`, 'error');
    return {
      errno,
      message: `${callback} of ${quote(part.name)} failed with ${errno}`,
      why: isChosen ? 'The fault sweep made it fail.' : 'The scenario made it fail.',
      remedy: isChosen ? 'See what is left on.' : 'Heal it first, or see what is left on.',
    };
  }

  /** Calls a driver's callback: an operation that is logged, and then its steps. */
  call(part: Node, callback: string, steps?: () => Failed): Failed {
    this.log(part, `${callback}()`, 'info', part.name, { callback, name: part.name });
    return this.attempt(part, callback) ?? steps?.();
  }

  report(severity: Problem['severity'], { path = this.cause, ...fault }: Fault & { path?: Path }): void {
    if (!this.isCutOff) this.reader.report(severity, path, fault);
  }

  /** A failure that the kernel does not pass on, though it has consequences. */
  dropped(failure: Failed, consequence: string): void {
    if (failure) this.report('warning', { ...failure, why: consequence });
  }
}
