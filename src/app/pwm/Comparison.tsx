import type { Channel } from '../../core/pwm/channel';
import { readout } from '../../core/pwm/readout';
import type { StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatMeasuredHertz, formatPercent, formatSeconds, formatSigned } from '../../core/units/format';

/** About the least difference of pitch that can be heard. */
const AUDIBLE_CENTS = 5;

/** What the pin gives, each figure over what was asked for. */
export function Comparison({ channel, step }: { channel: Channel; step: StepResult }) {
  const { asked, actual } = readout(channel, step);
  const hertz = (value: number | null | undefined) => (value ? formatMeasuredHertz(value) : 'none');
  const figures: [name: string, value: string | undefined, under: string, isOff?: boolean][] = [
    [
      'The pin gives',
      actual ? hertz(actual.frequencyHz) : 'out of range',
      `asked ${hertz(asked.frequencyHz)}`,
      !actual,
    ],
    ['Period', actual && formatSeconds(actual.periodSeconds), `asked ${formatSeconds(asked.periodSeconds)}`],
    ['Duty', actual && formatPercent(actual.duty), `asked ${formatPercent(asked.duty)}`],
    [
      'Error',
      actual && `${formatSigned(actual.errorCents, 1)} cents`,
      actual ? `${formatSigned(actual.errorPercent, 3)} %` : '',
      actual && Math.abs(actual.errorCents) >= AUDIBLE_CENTS,
    ],
    [
      'One tick',
      formatSeconds(1 / toNumber(channel.clock)),
      actual ? `${actual.onTicks + actual.offTicks} a period` : '',
    ],
    ['Next lower', actual && hertz(actual.nextLowerHz), 'one tick more'],
    ['Next higher', actual && hertz(actual.nextHigherHz), 'one tick less'],
  ];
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
