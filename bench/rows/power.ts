import assert from 'node:assert';
import { runBoard } from '../../src/core/power/testing';
import { largeBoard } from '../boards';
import { tenfold } from '../cost';
import { spinFrame } from '../frame';
import { within, type Row } from '../row';
import { race } from '../timing';

function simulation(resources: number) {
  const project = largeBoard(resources);
  return () => {
    const run = runBoard(project);
    assert(run.events.length >= 10 * resources && run.problems.length === 0);
    return run;
  };
}

export const rows: Row[] = [
  {
    work: 'Simulate 1,000 resources and 10,000 events',
    baseline: 'a frame at 60 Hz',
    unit: 'ms',
    target: within(2),
    measure: () => race(simulation(1000), spinFrame),
  },
  ...tenfold('resources', 1000, simulation),
];
