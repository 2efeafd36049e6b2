import { useEffect, useMemo, useState } from 'react';
import { buzzerGain, type Buzzer } from '../../core/sound/buzzer';
import { SAMPLE_RATE } from '../../core/sound/renderer';
import { cycleLength, differenceOf, type Cycle } from '../../core/trace/difference';
import { harmonic } from '../../core/trace/harmonics';
import type { Pattern, Waveform } from '../../core/trace/pattern';
import { formatHertz } from '../../core/units/format';
import { liveSpectrum } from '../audio/output';
import { roundLength } from '../scope/view';
import { Chart, type ChartSpec, type Points } from './Chart';

const DECIBELS = [-60, 6] as const;
/** At least this many harmonics are shown. */
const HARMONICS = 16;
/** Lines times edges, which bounds the work for a long cycle of two states. */
const MOST_TERMS = 3e6;
const FLOOR = DECIBELS[0] - 6;
const REFRESH_MS = 50;

const SPEC: ChartSpec = {
  series: [
    { label: 'harmonics, computed', color: 'accent', style: 'bold' },
    { label: 'live output', color: 'blue', style: 'line' },
  ],
  x: { label: (hertz) => formatHertz(hertz, 3) },
  y: { label: (decibels) => `${decibels} dB` },
};

function useLive(): Float32Array | undefined {
  const [bins, setBins] = useState<Float32Array>();
  useEffect(() => {
    const timer = setInterval(() => {
      const now = liveSpectrum();
      setBins(now?.some((decibels) => decibels > DECIBELS[0]) ? now : undefined);
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, []);
  return bins;
}

/** A cycle of several periods has lines between the harmonics too: jitter's spurs, or the sidebands of two states. */
function linesOf(cycle: Cycle, isPair: boolean, buzzer: Buzzer | undefined) {
  const { cycles = 1, ends } = cycle;
  const spacing = 1e12 / cycleLength(cycle);
  const base = spacing * cycles;
  const pulses = isPair ? cycles : Math.max(cycles, Math.floor(ends.length / 2));
  const top = Number(roundLength(1e6 * HARMONICS * spacing * pulses, [10n, 20n, 50n])) / 1e6;
  // The buzzer models end where sound does.
  const heard = base < SAMPLE_RATE / 2 ? buzzer : undefined;
  const highest = Math.min(top, heard ? SAMPLE_RATE / 2 : top, (spacing * MOST_TERMS) / ends.length);
  const levels = Array.from({ length: Math.floor(highest / spacing) }, (_, index) => {
    const gain = heard ? buzzerGain(heard, (index + 1) * spacing) : 1;
    return Math.max(
      FLOOR,
      20 * Math.log10((gain * harmonic(cycle, (index + 1) / cycles)) / (isPair ? 2 : 1)),
    );
  });
  const stems: Points = [
    levels.flatMap((_, index) => Array<number>(3).fill((index + 1) * spacing)),
    levels.flatMap((level) => [FLOOR, level, FLOOR]),
  ];
  return { base, heard, highest, stems, harmonics: levels.filter((_, index) => (index + 1) % cycles === 0) };
}

interface Props {
  pattern: Pattern | undefined;
  buzzer: Buzzer | undefined;
  /** H and L, whose difference then takes the place of the pattern. */
  pair?: readonly [Waveform, Waveform];
}

/** The harmonics of a pattern through its buzzer, under what is really being played. */
export default function Spectrum({ pattern, buzzer, pair }: Props) {
  const bins = useLive();
  const lines = useMemo(() => {
    const { cycle } = pair ? differenceOf(...pair) : differenceOf({ level: 0, pattern });
    return cycle && linesOf(cycle, Boolean(pair), buzzer);
  }, [pattern, pair, buzzer]);
  if (!lines)
    return (
      <p className="empty">{pair ? 'H − L' : 'The pin'} does not change here, so it has no harmonics.</p>
    );
  const { base, heard, highest, stems, harmonics } = lines;
  const binWidth = SAMPLE_RATE / 2 / (bins?.length ?? 1);
  const shown = [...(bins?.subarray(0, Math.ceil(highest / binWidth) + 1) ?? [])];
  const live: Points = [
    shown.map((_, bin) => bin * binWidth),
    shown.map((decibels) => Math.max(FLOOR, decibels)),
  ];
  const first = harmonics
    .slice(0, 5)
    .map((level) => (level > DECIBELS[0] ? `${level.toFixed(1)} dB` : 'none'));
  return (
    <Chart
      spec={SPEC}
      data={[stems, live]}
      ranges={{ x: [0, highest], y: DECIBELS }}
      label={`Harmonics of ${formatHertz(base, 5)}: ${first.join(', ')}`}
    >
      0 dB is {pair ? 'the swing of H − L, twice that of a pin' : "the pin's swing"}
      {heard && `; through the ${heard.type} buzzer`}.{bins ? ' Live.' : ' Play to see the live output.'}
    </Chart>
  );
}
