// --compare: the requests of a PWM project on every chip.
import { compareChips, type ChipResult } from '../core/pwm/compare';
import type { PwmRun } from '../core/pwm/simulate';
import { formatHertz, formatSigned } from '../core/units/format';
import { table } from './terminal';

const rowOf = ({ chip, source, worst, dutySteps, range, outOfRange }: ChipResult) => [
  chip.id,
  source.name,
  worst ? formatSigned(worst.cents, 2) : '',
  dutySteps ? Math.log2(dutySteps).toFixed(1) : '',
  range.map((hertz) => formatHertz(hertz, 3)).join(' to '),
  outOfRange > 0 ? `${outOfRange} out of range` : '',
];

export function comparisonOf({ channels }: PwmRun) {
  const results = compareChips(channels.flatMap(({ steps }) => steps.map(({ request }) => request)));
  return {
    lines: table('llrrll', [
      ['chip', 'best clock', 'worst cents', 'duty bits', 'range', ''],
      ...results.map(rowOf),
    ]),
    data: {
      comparison: results.map(({ chip, source, worst, dutySteps, range, outOfRange }) => ({
        chip: chip.id,
        clockHz: source.hertz,
        worstErrorCents: worst?.cents ?? null,
        dutySteps: dutySteps ?? null,
        leastHz: range[0],
        greatestHz: range[1],
        outOfRange,
      })),
    },
  };
}
