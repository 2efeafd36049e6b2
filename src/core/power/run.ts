// What a power project leaves behind when it has run.
import type { Path } from '../problem';
import type { Channel } from '../pwm/channel';
import type { Run, RunEvent } from '../run';
import type { Time } from '../trace/time';
import type { Delay, Draw } from './moment';
import type { RuleResult } from './rules/check';

export type PartKind =
  | 'regulator'
  | 'gpio'
  | 'clock'
  | 'pwm'
  | 'unit'
  | 'target'
  | 'domain'
  | 'device'
  | 'bus'
  | 'provider'
  | 'board';

/** A node of the power tree. Resources, domains and devices have a signal of the same name. */
export interface Part {
  readonly kind: PartKind;
  readonly name: string;
  readonly path: Path;
  /** What it draws on: its supply, its enable line, its parents, the resources that its steps switch. */
  readonly needs: ReadonlySet<Part>;
  /** Why it may be on with no holder. */
  readonly keptBy?: 'always-on' | 'boot-on';
}

/** A GPIO's is its logical value, and a regulator's what Linux believes, whatever its voltage. */
export type Status = 'off' | 'starting' | 'on' | 'suspended' | 'deferred' | 'failed';

export type Change =
  | { readonly part: Part; readonly status: Status }
  /** A regulator's use count, a clock's or a unit's enable count, a domain's holders, a device's runtime usage. */
  | { readonly part: Part; readonly count: number }
  | { readonly part: Part; readonly holder: Part; readonly holds: number };

export interface PowerEvent extends RunEvent {
  readonly level: 'info' | 'warning' | 'error';
  /** What it is about. */
  readonly part: Part;
  /** The callback that was called, if it is such an event. A target's is named with the target. */
  readonly call: { readonly callback: string; readonly name: string } | undefined;
  readonly changes: readonly Change[];
}

/** How an action of the scenario ended. */
export interface ActionResult {
  /** What the kernel's function returns: 0, 1 or an errno. */
  readonly result: number | string;
  /** Its events are those from `first` up to, but without, `end`. */
  readonly first: number;
  readonly end: number;
}

/** A call that could have failed. */
export interface Operation {
  readonly part: Part;
  readonly callback: string;
  readonly time: Time;
  readonly cause: Path;
}

/** Events are in time order, and every step and action that ran has one whose cause is its path. */
export interface PowerRun extends Run {
  readonly kind: 'power';
  readonly events: readonly PowerEvent[];
  readonly parts: readonly Part[];
  readonly actions: readonly ActionResult[];
  readonly operations: readonly Operation[];
  /** One for each rule of the project, at this run's timing. */
  readonly rules: readonly RuleResult[];
  /** Each passing of a wait, and of a delay that has a range. */
  readonly waits: readonly Delay[];
  readonly varying: readonly Draw[];
  /** Of the PWM resources, by name. */
  readonly channels: ReadonlyMap<string, Channel>;
}
