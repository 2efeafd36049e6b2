// What the C for every chip is made of: a table of rows, a function that applies one, and a clock.
import { listOf } from '../../../core/problem';
import type { PwmRun } from '../../../core/pwm/simulate';
import type { Column } from '../text';
import type { Write } from './writes';

export interface Program {
  /** What it is for, and how to build it. */
  readonly about: readonly string[];
  readonly head: string;
  /** The hold time is added to these. */
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly [write: Write, ...cells: (string | number)[]])[];
  readonly body: string;
  readonly notes?: readonly string[];
  /** Whether it drives both outputs of a pair. */
  readonly hasPairs?: boolean;
  /** An attribute of the table. */
  readonly place?: string;
  readonly extension?: string;
}

export type Sdk = (writes: readonly Write[], run: PwmRun) => Program;

/** Where to connect the wires. */
export const wiring = (noun: string, pins: readonly number[]) =>
  `It drives ${noun} ${listOf(pins.map(String), 'and')}.`;

export const ACTION: Column = ['uint8_t', 'action'];

export const actionOf = ({ own, before }: Write, restarts = false) =>
  own.isStopped ? 'STOP' : !before || restarts ? 'START' : 'NEXT';

export const ACTIONS = `enum {
    START, /* restart the counter with these values */
    NEXT,  /* let them land at the end of the period */
    STOP,  /* leave the pin idle */
};`;

export const PLAY = `    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        apply(&steps[i]);
        hold(steps[i].hold_us);
    }`;

/** Waits on a 32-bit counter, which may wrap. */
export const holdOn = (now: string, counts = 'part') => `static uint32_t since;

/* Counts from the end of the last hold, so that delays do not add up. */
static void hold(uint64_t us)
{
    while (us > 0) {
        uint32_t part = us < 1000000 ? (uint32_t)us : 1000000;

        while ((uint32_t)(${now} - since) < ${counts}) {
        }
        since += ${counts};
        us -= part;
    }
}`;

export const POSIX_HOLD = `static struct timespec due;

/* Counts from the end of the last hold, so that delays do not add up. */
static void hold(uint64_t us)
{
    due.tv_nsec += us % 1000000 * 1000;
    due.tv_sec += us / 1000000 + due.tv_nsec / 1000000000;
    due.tv_nsec %= 1000000000;
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL) == EINTR) {
    }
}`;

export const includes = (...headers: string[]) =>
  headers.map((header) => `#include ${header.startsWith('<') ? header : `"${header}"`}`).join('\n');
