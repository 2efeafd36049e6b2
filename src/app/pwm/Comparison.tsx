import type { ReactNode } from 'react';
import type { Ticks } from '../../core/chips/chip';
import { frequencyOf, type Channel } from '../../core/pwm/channel';
import { swallowedPulse } from '../../core/pwm/outputs';
import { deadTimes, loadFrequency, readout } from '../../core/pwm/readout';
import type { StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatMeasuredHertz, formatPercent, formatSeconds, formatSigned } from '../../core/units/format';
import { Term } from '../ui/Term';
import { neighbourOf } from './edits';

/** About the least difference of pitch that can be heard. */
const AUDIBLE_CENTS = 5;

interface Props {
  channel: Channel;
  step: StepResult;
  onTicks: (ticks: Ticks) => void;
}

type Figure = [name: string, value: string | undefined, under: ReactNode, isOff?: boolean];

/** A fraction mixes ticks of two lengths, so an edge may be up to one clock early. */
function dividerFigures(channel: Channel, ticks: Ticks | undefined): Figure[] {
  if (!ticks?.divider || toNumber(ticks.divider) === 1) return [];
  const { num, den } = ticks.divider;
  const jitters = (BigInt(ticks.on + ticks.off) * num) % den !== 0n;
  const clock = formatSeconds(1 / toNumber(ticks.clock ?? channel.clock), 3);
  return [
    [
      'Divider',
      String(Number(toNumber(ticks.divider).toFixed(4))),
      jitters ? `jitter ${clock}` : 'no jitter',
    ],
  ];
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
  function neighbour(name: string, way: 1 | -1): Figure {
    const ticks = neighbourOf(channel, step, way);
    if (!actual || !ticks) return [name, actual && 'none', ''];
    const period = ticks.on + ticks.off;
    const isDivided = period === actual.onTicks + actual.offTicks;
    return [
      name,
      hertz(toNumber(frequencyOf(channel, ticks))),
      <button className="link" onClick={() => onTicks(ticks)}>
        use {isDivided ? `÷ ${Number(toNumber(ticks.divider!).toFixed(3))}` : `${period} ticks`}
      </button>,
    ];
  }
  const figures: Figure[] = [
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
      formatSeconds(actual?.tickSeconds ?? 1 / toNumber(channel.clock)),
      actual ? `${actual.onTicks + actual.offTicks} a period` : '',
    ],
    neighbour('Next lower', 1),
    neighbour('Next higher', -1),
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
  figures.splice(-2, 0, ...dividerFigures(channel, step.ticks));
  return (
    <section className="card" aria-label="Asked for and given">
      <dl className="figures">
        {figures.map(([name, value, under, isOff]) => (
          <div key={name}>
            <dt>
              <Term word={name} />
            </dt>
            <dd className={isOff ? 'figure warning' : 'figure'}>{value ?? '–'}</dd>
            <dd>{under}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
