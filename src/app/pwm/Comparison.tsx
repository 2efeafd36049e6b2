import type { ReactNode } from 'react';
import type { Channel } from '../../core/pwm/channel';
import { swallowedPulse } from '../../core/pwm/outputs';
import { deadTimes, loadFrequency, readout } from '../../core/pwm/readout';
import type { StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatMeasuredHertz, formatPercent, formatSeconds, formatSigned } from '../../core/units/format';

/** About the least difference of pitch that can be heard. */
const AUDIBLE_CENTS = 5;

interface Props {
  channel: Channel;
  step: StepResult;
  onTicks: (on: number, off: number) => void;
}

/** What the pin gives, each figure over what was asked for. */
export function Comparison({ channel, step, onTicks }: Props) {
  const { asked, actual } = readout(channel, step);
  const hertz = (value: number | null | undefined) => (value ? formatMeasuredHertz(value) : 'none');
  const { pair } = channel;
  const takesTurns = pair?.mode === 'push-pull';
  // In push-pull the outputs still take turns at 100 %.
  const isSteady = actual && (actual.onTicks === 0 || (actual.offTicks === 0 && !takesTurns));
  // Set as ticks: the vendor's roundings make only even periods, so no frequency would ask for it.
  function neighbour(frequency: number | null | undefined, change: number) {
    if (!actual || !frequency) return '';
    const period = actual.onTicks + actual.offTicks + change;
    const on = Math.round(period * asked.duty);
    return (
      <button className="link" onClick={() => onTicks(on, period - on)}>
        use {period} ticks
      </button>
    );
  }
  const figures: [name: string, value: string | undefined, under: ReactNode, isOff?: boolean][] = [
    [
      takesTurns ? 'Pulse rate' : 'The pin gives',
      isSteady ? 'no pulses' : actual ? hertz(actual.frequencyHz) : 'out of range',
      `asked ${hertz(asked.frequencyHz)}`,
      !actual,
    ],
    ['Period', actual && formatSeconds(actual.periodSeconds), `asked ${formatSeconds(asked.periodSeconds)}`],
    ['Duty', actual && formatPercent(actual.duty), `asked ${formatPercent(asked.duty)}`],
    [
      'Error',
      actual && !isSteady ? `${formatSigned(actual.errorCents, 1)} cents` : undefined,
      actual && !isSteady ? `${formatSigned(actual.errorPercent, 3)} %` : '',
      actual && Math.abs(actual.errorCents) >= AUDIBLE_CENTS,
    ],
    [
      'One tick',
      formatSeconds(1 / toNumber(channel.clock)),
      actual ? `${actual.onTicks + actual.offTicks} a period` : '',
    ],
    ['Next lower', actual && hertz(actual.nextLowerHz), neighbour(actual?.nextLowerHz, 1)],
    ['Next higher', actual && hertz(actual.nextHigherHz), neighbour(actual?.nextHigherHz, -1)],
  ];
  if (takesTurns) {
    const across =
      actual && actual.onTicks > 0 ? hertz(loadFrequency(channel, actual.frequencyHz)) : undefined;
    figures.splice(1, 0, ['H − L', across, 'an octave lower']);
  }
  if (pair?.dead) {
    const { asked, given } = deadTimes(channel, pair);
    const isOff = step.ticks && swallowedPulse(pair, step.ticks) !== undefined;
    // A row holds eight, so in push-pull it takes the place of the tick.
    figures.splice(-3, takesTurns ? 1 : 0, [
      'Dead time',
      formatSeconds(given),
      `asked ${formatSeconds(asked)}`,
      isOff,
    ]);
  }
  return (
    <section className="card" aria-label="Asked for and given">
      <dl className="figures">
        {figures.map(([name, value, under, isOff]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className={isOff ? 'figure warning' : 'figure'}>{value ?? '–'}</dd>
            <dd>{under}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
