import { useMemo } from 'react';
import { frequencyOf, onClock, reach, type Channel } from '../../core/pwm/channel';
import { readout } from '../../core/pwm/readout';
import type { StepResult } from '../../core/pwm/simulate';
import { ratio, toNumber } from '../../core/ratio';
import { formatHertz, formatSigned } from '../../core/units/format';
import { cents } from '../../core/units/notes';
import { signalColor } from '../ui/theme';
import { Chart, type ChartSpec, type Points } from './Chart';

const AUDIBLE = [20, 20_000] as const;
/** Several to a pixel, so that a fine saw-tooth shows as its envelope. */
const SAMPLES = 5000;
/** Each sample is a search where there is a divider. */
const DIVIDED_SAMPLES = 600;
const HALF = ratio(1, 2);

function errorCurve(channel: Channel): Points {
  const samples = channel.chip.hasDivider ? DIVIDED_SAMPLES : SAMPLES;
  const xs = Array.from({ length: samples + 1 }, (_, at) =>
    Number((AUDIBLE[0] * (AUDIBLE[1] / AUDIBLE[0]) ** (at / samples)).toFixed(3)),
  );
  const ys = xs.map((hertz) => {
    const ticks = reach(channel, { frequency: ratio(Math.round(hertz * 1000), 1000), duty: HALF });
    return ticks ? cents(toNumber(frequencyOf(channel, ticks)), hertz) : null;
  });
  return [xs, ys];
}

/** How far each clock of the chip is out of tune, across what can be heard. */
export default function PitchError({ channel, step }: { channel: Channel; step: StepResult }) {
  const { chip, rounding, index, centred, bits } = channel;
  const crystal = channel.source.range && toNumber(channel.clock);
  const { spec, curves, scale } = useMemo(() => {
    const clocks = chip.clocks.map((source) =>
      source.range && crystal ? { ...source, hertz: crystal } : source,
    );
    const setup = { chip, rounding, index, centred, bits, polarity: 'normal' } as const;
    const curves = clocks.map((source) => errorCurve(onClock(setup, source)));
    // A quarter tone either way, unless the chip is so exact that its line would look straight.
    const worst = Math.max(...curves.flatMap(([, errors]) => errors.map((error) => Math.abs(error ?? 0))));
    const scale = [0.05, 0.5, 5].find((limit) => worst < limit) ?? 50;
    const spec: ChartSpec = {
      series: [
        ...clocks.map(
          ({ hertz }, at) =>
            ({ label: formatHertz(hertz), color: signalColor(at + 2), style: 'line' }) as const,
        ),
        { label: 'this step', color: 'text', style: 'dot' },
      ],
      x: { isLog: true, label: (hertz) => formatHertz(hertz) },
      y: { label: (error) => `${formatSigned(error, scale < 0.1 ? 2 : scale < 1 ? 1 : 0)} ¢` },
    };
    return { spec, curves, scale };
  }, [chip, rounding, index, centred, bits, crystal]);

  const { asked, actual } = readout(channel, step);
  const dot: Points = actual
    ? [
        [asked.frequencyHz, asked.frequencyHz * 1.003],
        [actual.errorCents, actual.errorCents],
      ]
    : [[], []];
  const limit = Math.max(scale, 1.2 * Math.abs(actual?.errorCents ?? 0));
  return (
    <Chart
      spec={spec}
      data={[...curves, dot]}
      ranges={{ x: AUDIBLE, y: [-limit, limit] }}
      label="Pitch error against frequency, for each clock"
    >
      At 50 % duty, with this rounding. Errors that grow towards low notes come from software that takes whole
      hertz. A line ends where its clock is out of range.
    </Chart>
  );
}
