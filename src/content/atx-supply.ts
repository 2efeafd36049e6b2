import type { RuleSpec } from '../core/power/rules/schema';
import type { PowerProject, ResourceSpec } from '../core/power/schema';
import { disable, enable, falls, milliseconds, rises, wait } from './notation';

const VOLTAGES = { v12: '12 V', v5: '5 V', v3_3: '3.3 V' };
const RAILS = Object.keys(VOLTAGES);
const IN_RANGE = '95 %';

const table = (row: string) => `Intel ATX 3 design guide 336521 rev 2.1a, table 4-10: ${row}`;
const ofRail = (row: string) => table(`${row}, with "in range" taken as ${IN_RANGE}`);
const [powerGood, powerBad] = [rises('pwr_ok'), falls('pwr_ok', '90 %')];

/** The steps are the supply's own supervisor, so its waits have tolerances. */
export const atxSupply: PowerProject = {
  kind: 'power',
  name: 'ATX supply',
  resources: [
    { type: 'gpio', name: 'mains', startsActive: true },
    { type: 'gpio', name: 'ps_on_n', activeLow: true },
    ...Object.entries(VOLTAGES).map(([name, voltage]): ResourceSpec => ({
      type: 'regulator',
      name,
      voltage,
      startupDelay: milliseconds(40, 50, 65),
      ramp: milliseconds(4, 8, 14),
      decay: milliseconds(8, 15, 25),
    })),
    // A rail, because its rise time has a limit.
    { type: 'regulator', name: 'pwr_ok', voltage: '5 V', ramp: milliseconds(0.5, 1, 2), decay: '100 µs' },
  ],
  sequences: [
    {
      name: 'power-on',
      steps: [
        enable('ps_on_n'),
        { action: 'bulk-enable', resources: RAILS },
        wait(milliseconds(150, 180, 210)),
        enable('pwr_ok'),
      ],
    },
    {
      name: 'mains-loss',
      steps: [
        disable('mains'),
        wait(milliseconds(17, 20, 24)),
        disable('pwr_ok'),
        wait(milliseconds(1.5, 3, 5)),
        { action: 'bulk-disable', resources: RAILS },
        disable('ps_on_n'),
      ],
    },
  ],
  scenario: [
    { action: 'run', sequence: 'power-on', at: '20 ms' },
    wait('100 ms'),
    { action: 'run', sequence: 'mains-loss' },
  ],
  rules: [
    ...RAILS.flatMap((signal): RuleSpec[] => [
      {
        kind: 'delay',
        from: falls('ps_on_n'),
        to: rises(signal, IN_RANGE),
        max: '200 ms',
        source: ofRail('T1'),
      },
      {
        kind: 'ramp',
        signal,
        start: '10 %',
        end: IN_RANGE,
        min: '0.2 ms',
        max: '20 ms',
        source: ofRail('T2'),
      },
      {
        kind: 'delay',
        from: rises(signal, IN_RANGE),
        to: powerGood,
        min: '100 ms',
        max: '250 ms',
        source: ofRail('T3'),
      },
      { kind: 'delay', from: powerBad, to: falls(signal, IN_RANGE), min: '1 ms', source: ofRail('T6') },
    ]),
    { kind: 'ramp', signal: 'pwr_ok', start: '10 %', end: '90 %', max: '10 ms', source: table('T4') },
    { kind: 'delay', from: falls('mains'), to: powerBad, min: '11 ms', source: table('T5') },
    {
      kind: 'delay',
      from: falls('mains'),
      to: powerBad,
      min: '16 ms',
      severity: 'recommended',
      source: table('T5'),
    },
  ],
};
