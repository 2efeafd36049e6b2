import { useDeferredValue, useMemo, useState } from 'react';
import type { Chip } from '../../core/chips/chip';
import { clashOn, compareChips, distinct, type ChipResult } from '../../core/pwm/compare';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import { formatHertz, formatMeasuredHertz, formatSigned } from '../../core/units/format';
import { Segmented } from '../ui/Choice';

/** Each is a search on every chip. */
const MOST_REQUESTS = 256;

function errorText({ worst, outOfRange }: ChipResult): string {
  if (!worst) return 'out of range';
  const error = `${formatSigned(worst.cents, Math.abs(worst.cents) < 1 ? 3 : 1)} ¢`;
  return outOfRange > 0 ? `${outOfRange} out of range, ${error}` : error;
}

interface Props {
  run: PwmRun;
  step: StepResult;
  onChip: (chip: Chip, clock: string) => void;
}

/** One step, or all, on every chip at its best. */
export default function CompareChips({ run, step, onChip }: Props) {
  const [scope, setScope] = useState<'step' | 'all'>('all');
  const all = useMemo(
    () => distinct(run.channels.flatMap(({ steps }) => steps.map(({ request }) => request))),
    [run],
  );
  const one = useMemo(() => [step.request], [step]);
  const requests = useDeferredValue(scope === 'all' ? all : one);
  const results = useMemo(() => compareChips(requests.slice(0, MOST_REQUESTS)), [requests]);
  const channels = useDeferredValue(scope === 'all' ? run.channels : undefined);
  const clashes = useMemo(
    () => results.map((result) => channels && clashOn(result, channels)),
    [results, channels],
  );
  const isOne = requests.length === 1;
  return (
    <div className="compare-chips">
      <header>
        <Segmented
          label="Compare"
          value={scope}
          options={[
            ['all', 'All steps'],
            ['step', 'This step'],
          ]}
          onChange={setScope}
        />
        <p className="hint">
          With nearest rounding, on each chip&apos;s best clock and first channel. Click a chip to take it.
          {requests.length > MOST_REQUESTS &&
            ` Only the first ${MOST_REQUESTS} of ${requests.length} different requests are compared.`}
        </p>
      </header>
      <table aria-label="Chips compared">
        <thead>
          <tr>
            <th>Chip</th>
            <th className="number extra">Clock</th>
            <th className="number">{isOne ? 'Error' : 'Worst error'}</th>
            <th className="number extra">Asked for</th>
            <th className="number extra">The pin gives</th>
            <th className="number">Duty steps</th>
            <th className="grow">Range at 50 %</th>
          </tr>
        </thead>
        <tbody>
          {results.map((result, at) => {
            const { chip, source, worst, dutySteps, range, outOfRange } = result;
            return (
              <tr
                key={chip.id}
                aria-current={chip === run.channel.chip}
                onClick={() => onChip(chip, source.name)}
              >
                <td>
                  <button className="link">{chip.name}</button>
                </td>
                <td className="number extra">{source.name}</td>
                <td className={outOfRange > 0 ? 'number warning' : 'number'}>{errorText(result)}</td>
                <td className="number extra">{worst && formatHertz(worst.askedHz, 6)}</td>
                <td className="number extra">{worst && formatMeasuredHertz(worst.givenHz)}</td>
                <td className="number">
                  {dutySteps}
                  {dutySteps && <span className="extra"> · {Math.log2(dutySteps).toFixed(1)} bits</span>}
                </td>
                <td>
                  {range.map((hertz) => formatHertz(hertz, 3).replace(' ', '\u00a0')).join(' to ')}
                  {clashes[at] && <span className="warning"> · {clashes[at]}</span>}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
