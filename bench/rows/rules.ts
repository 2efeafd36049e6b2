import assert from 'node:assert';
import { worstCase } from '../../src/core/power/rules/worst-case';
import { runBoard } from '../../src/core/power/testing';
import { EVENTS_A_CYCLE, ruledBoard } from '../boards';
import { spinFrame } from '../frame';
import { within, type Row } from '../row';
import { race } from '../timing';

/** What follows a keystroke: the run, its rules and their worst cases. */
function recheck(events: number) {
  const cycles = Math.ceil(events / EVENTS_A_CYCLE);
  const project = ruledBoard(cycles);
  return () => {
    const run = runBoard(project);
    const worst = worstCase(project, run);
    assert(run.events.length >= events && run.problems.length === 0 && worst.length === 100);
    assert(run.rules.every(({ occurrences }) => occurrences.length >= cycles - 1));
    assert(worst.every(({ verdict, accuracy }) => verdict === 'holds' && accuracy !== 'partial'));
  };
}

export const rows: Row[] = [
  {
    work: 'Recheck 100 rules over 10,000 events, with worst case',
    baseline: 'a frame at 60 Hz',
    unit: 'ms',
    target: within(6),
    measure: () => race(recheck(10_000), spinFrame),
  },
  {
    work: 'Recheck 100 rules over 100,000 events',
    baseline: '10,000 events',
    unit: 'ms',
    target: within(15),
    measure: () => race(recheck(100_000), recheck(10_000)),
  },
];
