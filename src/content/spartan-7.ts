import type { RuleSpec } from '../core/power/rules/schema';
import type { PowerProject, ResourceSpec } from '../core/power/schema';
import { disable, enable, falls, milliseconds, rises, wait } from './notation';

const source = 'AMD DS189, Spartan-7 data sheet: supply sequencing';
const VOLTAGES = { vccint: '1 V', vccbram: '1 V', vccaux: '1.8 V', vcco: '3.3 V' };
const RAILS = Object.keys(VOLTAGES);

/** Each rail after the one before it, at 90 % both ways. */
const inOrder = (rails: string[], edge: typeof rises) =>
  rails.slice(1).map((rail, at): RuleSpec => ({
    kind: 'order',
    from: edge(rails[at]!, '90 %'),
    to: edge(rail, '90 %'),
    severity: 'recommended',
    source,
  }));

export const spartan7: PowerProject = {
  kind: 'power',
  name: 'Spartan-7 rails',
  resources: Object.entries(VOLTAGES).map(([name, voltage]): ResourceSpec => ({
    type: 'regulator',
    name,
    voltage,
    startupDelay: milliseconds(0.2, 0.5, 1),
    ramp: milliseconds(1.5, 2, 3),
    decay: milliseconds(1, 2, 3),
  })),
  sequences: [
    { name: 'power-on', steps: RAILS.flatMap((rail) => [wait('4 ms'), enable(rail)]).slice(1) },
    {
      name: 'power-off',
      steps: RAILS.toReversed()
        .flatMap((rail) => [wait('4 ms'), disable(rail)])
        .slice(1),
    },
  ],
  scenario: [
    { action: 'run', sequence: 'power-on' },
    wait('20 ms'),
    { action: 'run', sequence: 'power-off' },
  ],
  rules: [
    ...inOrder(RAILS, rises),
    ...inOrder(RAILS.toReversed(), falls),
    ...RAILS.map((signal): RuleSpec => ({
      kind: 'ramp',
      signal,
      start: '0 %',
      end: '90 %',
      min: '0.2 ms',
      max: '50 ms',
      source,
    })),
    {
      kind: 'difference',
      signal: 'vcco',
      minus: 'vccaux',
      limit: '2.625 V',
      allowance: '800 ms',
      source: `${source}, 3.3 V banks at 85 °C`,
    },
  ],
};
