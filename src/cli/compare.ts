// --compare: the requests of a PWM project on every chip.
import { clashOn, compareChips, type ChipResult } from '../core/pwm/compare';
import type { PwmRun } from '../core/pwm/simulate';
import { formatHertz, formatSigned } from '../core/units/format';
import { table } from './terminal';

const rowOf = ({ chip, source, worst, dutySteps, range, outOfRange }: ChipResult, clash?: string) => [
  chip.id,
  source.name,
  worst ? formatSigned(worst.cents, 2) : '',
  dutySteps ? Math.log2(dutySteps).toFixed(1) : '',
  range.map((hertz) => formatHertz(hertz, 3)).join(' to '),
  [outOfRange > 0 && `${outOfRange} out of range`, clash].filter(Boolean).join(', '),
];

export function comparisonOf({ channels }: PwmRun) {
  const results = compareChips(channels.flatMap(({ steps }) => steps.map(({ request }) => request)));
  const clashes = results.map((result) => clashOn(result, channels));
  return {
    lines: table('llrrll', [
      ['chip', 'best clock', 'worst cents', 'duty bits', 'range', ''],
      ...results.map((result, at) => rowOf(result, clashes[at])),
    ]),
    data: {
      comparison: results.map(({ chip, source, worst, dutySteps, range, outOfRange }, at) => ({
        chip: chip.id,
        clockHz: source.hertz,
        worstErrorCents: worst?.cents ?? null,
        dutySteps: dutySteps ?? null,
        leastHz: range[0],
        greatestHz: range[1],
        outOfRange,
        conflict: clashes[at] ?? null,
      })),
    },
  };
}
