// Jobs and pipeline stages take turns on the virtual clock. A task runs until it sleeps or has to wait.
import type { Time } from '../trace/time';
import { Killed } from './failure';
import { within, type Budget } from './limits';
import type { Cursor } from './system';

/** A length of time to sleep, or a condition to wait for. */
export type Pause = Time | (() => boolean);
export type Work<T = number> = Generator<Pause, T, void>;

export interface Task {
  readonly id: number;
  readonly work: Work;
  wake: Time;
  condition?: () => boolean;
  signal?: number;
  /** Set once it has ended. */
  status?: number;
  line: number;
  column: number;
  readonly onEnd?: () => void;
}

export class Scheduler {
  /** The one that has waited longest comes first. */
  #tasks: Task[] = [];
  #lastId = 999;
  current: Task | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly budget: Budget,
  ) {}

  get tasks(): readonly Task[] {
    return this.#tasks;
  }

  start(work: Work, onEnd?: () => void): Task {
    within('tasks', this.#tasks.length);
    const { now, line, column } = this.cursor;
    const task = { id: ++this.#lastId, work, wake: now, line, column, onEnd };
    this.#tasks.push(task);
    return task;
  }

  /** A task that only sleeps, so that a condition can wait for a time too. */
  startTimer(duration: Time): Task {
    return this.start(
      (function* () {
        yield duration;
        return 0;
      })(),
    );
  }

  kill(task: Task, signal: number): void {
    Object.assign(task, { signal, wake: this.cursor.now, condition: undefined });
  }

  /** Forgets tasks without letting them run again. */
  drop(isDropped: (task: Task) => boolean): void {
    for (const task of this.#tasks.filter(isDropped)) this.#end(task, 137);
  }

  /** Runs until all tasks are over or stuck, or else until time would pass although `isDone`. False at `until`. */
  run(until: Time, isDone: () => boolean): boolean {
    for (let task = this.#next(); task; task = this.#next()) {
      const isLater = task.wake > this.cursor.now;
      if (isLater && isDone()) break;
      this.cursor.line = task.line;
      this.cursor.column = task.column;
      if (isLater && task.wake >= until) {
        if (until > this.cursor.now) this.cursor.now = until;
        return false;
      }
      if (isLater) this.cursor.now = task.wake;
      this.#resume(task);
    }
    return true;
  }

  #next(): Task | undefined {
    this.budget.spend(4 + this.#tasks.length);
    let first: Task | undefined;
    for (const task of this.#tasks)
      if ((!first || task.wake < first.wake) && (!task.condition || task.condition())) first = task;
    return first;
  }

  #resume(task: Task): void {
    const { signal } = task;
    this.current = task;
    task.signal = task.condition = undefined;
    try {
      const step = signal ? task.work.throw(new Killed(signal)) : task.work.next();
      if (step.done) return this.#end(task, step.value);
      task.wake = this.cursor.now;
      if (task.signal === undefined) {
        if (typeof step.value === 'bigint') task.wake += step.value;
        else task.condition = step.value;
      }
    } catch (error) {
      if (error instanceof Killed) return this.#end(task, 128 + error.signal);
      throw error;
    }
    task.line = this.cursor.line;
    task.column = this.cursor.column;
    if (this.#tasks.at(-1) !== task) this.#tasks.push(...this.#tasks.splice(this.#tasks.indexOf(task), 1));
  }

  #end(task: Task, status: number): void {
    task.status = status;
    this.#tasks = this.#tasks.filter((other) => other !== task);
    task.onEnd?.();
  }
}
