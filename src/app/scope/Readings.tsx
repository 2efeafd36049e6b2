// The scope in numbers: under the pointer, between the cursors and over the window.
import { levelAt } from '../../core/trace/digital';
import { chargeAt, filteredStatistics } from '../../core/trace/filtered';
import { pulseAt, pulseWidths } from '../../core/trace/pulses';
import { statistics } from '../../core/trace/statistics';
import { earlier, later, toSeconds, type Span, type Time } from '../../core/trace/time';
import type { DigitalSignal } from '../../core/trace/trace';
import {
  formatExactTime,
  formatMeasuredHertz,
  formatPercent,
  formatTime,
  formatVolts,
} from '../../core/units/format';
import { voltageAt } from '../../core/trace/rail';
import { distance } from './edges';
import type { Shown } from './layout';
import { lengthOf } from './view';

type Reading = readonly [name: string, value: string];

export function ReadingList({ readings, label }: { readings: readonly Reading[]; label: string }) {
  return (
    <div role="group" aria-label={label}>
      <dl className="readings">
        {readings.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt> <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

const rate = (period: Time) => formatMeasuredHertz(1 / toSeconds(period));

function levelReadings({ name, role, activeLow = false }: DigitalSignal, isHigh: boolean): Reading[] {
  if (role === 'state') return [[name, isHigh ? 'on' : 'off']];
  const level = isHigh ? 'high' : 'low';
  if (role !== 'gpio') return [[name, level]];
  return [
    [name, `pin ${level}`],
    ['logical', isHigh === activeLow ? '0, inactive' : '1, asserted'],
  ];
}

export function pointReadings(signal: Shown, time: Time): Reading[] {
  if (signal.kind === 'filtered')
    return [[signal.name, formatVolts(signal.nominal * chargeAt(signal, time))]];
  if (signal.kind === 'rail') return [[signal.name, formatVolts(voltageAt(signal, time))]];
  const readings = levelReadings(signal, Boolean(levelAt(signal, time)));
  const pulse = pulseAt(signal, time);
  if (pulse) readings.push(['width', formatTime(lengthOf(pulse))]);
  if (pulse?.ticks) readings.push(['ticks', String(pulse.ticks)]);
  if (pulse?.clocks) readings.push(['clocks', String(pulse.clocks)]);
  if (pulse?.cycle) {
    const { period, duty } = pulse.cycle;
    readings.push(['period', formatTime(period)], ['frequency', rate(period)], ['duty', formatPercent(duty)]);
  }
  return readings;
}

export function cursorReadings([a, b]: readonly [Time, Time]): Reading[] {
  const gap = distance(a, b);
  return [
    ['A', formatExactTime(a)],
    ['B', formatExactTime(b)],
    ['Δt', formatTime(gap, 7)],
    ['1/Δt', gap === 0n ? '–' : rate(gap)],
  ];
}

export function windowReadings(signal: Shown, view: Span, runEnd: Time): Reading[] {
  const window = { start: later(view.start, 0n), end: earlier(view.end, runEnd) };
  if (window.start >= window.end) return [];
  const { min, max, mean, rms } =
    signal.kind === 'filtered' ? filteredStatistics(signal, window) : statistics(signal, window);
  if (signal.kind !== 'digital') {
    return Object.entries({ mean, RMS: rms, least: min, greatest: max }).map(([name, volts]) => [
      name,
      formatVolts(volts),
    ]);
  }
  const widths = pulseWidths(signal, window);
  return [
    ['mean', formatPercent(mean)],
    ['RMS', formatPercent(rms)],
    ['least pulse', widths ? formatTime(widths.least) : '–'],
    ['greatest pulse', widths ? formatTime(widths.greatest) : '–'],
  ];
}
