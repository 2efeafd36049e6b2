// What each load makes of a steady waveform.
import { differenceOf, rectified } from '../trace/difference';
import { meanOf, periodOf, type Waveform } from '../trace/pattern';
import { settledRange } from '../trace/filtered';
import { formatPercent, formatSeconds, formatVolts } from '../units/format';
import type { Load } from './load';

type Of<Type> = Extract<Load, { type: Type }>;

/** CIE 1976 lightness, from 0 to 1. */
export const lightness = (luminance: number) =>
  luminance > 216 / 24389 ? 1.16 * Math.cbrt(luminance) - 0.16 : (luminance * 24389) / 2700;

/** Above this many hertz the eye sees a glow. */
export const FUSION = 50;

// The last two bounds are those of IEEE 1789 for full modulation.
const FLICKER: [below: number, note: string][] = [
  [3, 'It blinks.'],
  [FUSION, 'It flickers plainly, at a rate that can harm people with photosensitive epilepsy.'],
  [100, 'It glows, but flickers at the edge of the eye.'],
  [1250, 'It glows. Quick eye movements and cameras still show the flicker.'],
  [3000, 'It glows, with a low risk from flicker.'],
  [Infinity, 'It glows, with no known effect of flicker.'],
];

/**
 * H − L as a load that works one way sees it: a servo takes its positive part, and an LED the part that
 * lights it. Without `low` it is the pin itself.
 */
export function oneWay(load: Of<'led' | 'servo'>, waveform: Waveform, low: Waveform | undefined): Waveform {
  if (!low) return waveform;
  const lit = load.type === 'led' ? load.lit : 1;
  return rectified(differenceOf(waveform, low), lit ? 1 : -1, lit);
}

export function ledFigures({ lit }: Of<'led'>, waveform: Waveform) {
  const mean = lit ? meanOf(waveform) : 1 - meanOf(waveform);
  const hertz = waveform.pattern && 1e12 / periodOf(waveform.pattern);
  const note = hertz
    ? FLICKER.find(([below]) => hertz < below)![1]
    : `It is steadily ${mean ? 'lit' : 'dark'}.`;
  return { mean, perceived: lightness(mean), note };
}

export function rcFigures({ tau, volts }: Of<'rc'>, waveform: Waveform, low?: Waveform) {
  const { min, max } = settledRange(waveform, tau * 1e12, low);
  return {
    meanVolts: volts * (meanOf(waveform) - (low ? meanOf(low) : 0)),
    rippleVolts: volts * (max - min),
    settlingSeconds: tau * Math.log(100),
  };
}

/** `tick` is in seconds. A pin that does not pulse gives no angle. */
export function servoFigures({ minPulse, maxPulse, travel }: Of<'servo'>, waveform: Waveform, tick: number) {
  const perSecond = travel / (maxPulse - minPulse);
  const degreesPerTick = tick * perSecond;
  if (!waveform.pattern)
    return { degrees: null, degreesPerTick, note: 'Without pulses the servo goes limp.' };
  const period = periodOf(waveform.pattern) / 1e12;
  const pulse = period * meanOf(waveform);
  const wanted = (pulse - minPulse) * perSecond;
  const degrees = Math.min(travel, Math.max(0, wanted));
  const notes = [
    Math.abs(degrees - wanted) > 1e-6 && `A pulse of ${formatSeconds(pulse)} is past its end stop.`,
    (period < 0.01 || period > 0.03) && 'Most servos want a pulse about every 20 ms.',
  ];
  return { degrees, degreesPerTick, note: notes.filter(Boolean).join(' ') };
}

export interface LoadReport {
  /** For programs; the keys name their units. */
  readonly data: Record<string, number | null>;
  /** For people. */
  readonly figures: [name: string, value: string][];
  readonly note: string;
}

/** With `low`, the load lies across H and L. */
export function loadReport(load: Load, waveform: Waveform, tick: number, low?: Waveform): LoadReport {
  switch (load.type) {
    case 'piezo':
    case 'magnetic':
      return { data: {}, figures: [], note: 'The buzzers are illustrative models, not measured parts.' };
    case 'led': {
      const { mean, perceived, note } = ledFigures(load, oneWay(load, waveform, low));
      const figures: LoadReport['figures'] = [
        ['mean light', formatPercent(mean, 1)],
        ['perceived', formatPercent(perceived, 1)],
      ];
      const data = { meanPercent: 100 * mean, perceivedPercent: 100 * perceived };
      const wiring = `It conducts only while H − L is ${load.lit ? 'positive' : 'negative'}.`;
      return { data, figures, note: low ? `${note} ${wiring}` : note };
    }
    case 'rc': {
      const data = rcFigures(load, waveform, low);
      const figures: LoadReport['figures'] = [
        ['mean', formatVolts(data.meanVolts)],
        ['ripple', formatVolts(data.rippleVolts)],
        ['settling', formatSeconds(data.settlingSeconds, 4)],
      ];
      return { data, figures, note: 'Once settled. Ripple is peak to peak; settling is to 1 % of a change.' };
    }
    case 'servo': {
      const { note, ...data } = servoFigures(load, oneWay(load, waveform, low), tick);
      const figures: LoadReport['figures'] = [
        ['angle', data.degrees === null ? 'none' : `${data.degrees.toFixed(1)}°`],
        ['per tick', `${Number(data.degreesPerTick.toPrecision(3))}°`],
      ];
      const wiring = 'It reads the positive pulses of H − L; a real one must not be given the negative ones.';
      return { data, figures, note: low ? `${note} ${wiring}`.trim() : note };
    }
  }
}
