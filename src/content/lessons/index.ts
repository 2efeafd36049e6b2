import { blink } from './blink';
import { clocks } from './clocks';
import { duty } from './duty';
import type { Lesson } from './lesson';
import { loads } from './loads';
import { order } from './order';
import { outputs } from './outputs';
import { period } from './period';
import { sharing } from './sharing';
import { shell } from './shell';
import { ticks } from './ticks';

/** In the order of the course. */
export const LESSONS: readonly Lesson[] = [
  blink,
  period,
  duty,
  ticks,
  clocks,
  outputs,
  loads,
  shell,
  order,
  sharing,
];
