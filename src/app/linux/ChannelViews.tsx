// The views of one channel, which follow the playhead.
import { lazy } from 'react';
import type { ChannelHistory } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { recordAt } from '../../core/linux/snapshot';
import { ratio } from '../../core/ratio';
import { steady } from '../../core/trace/pattern';
import type { Time } from '../../core/trace/time';
import type { Segment } from '../../core/trace/trace';
import { formatMeasuredHertz, formatPercent } from '../../core/units/format';
import { usePlayer } from '../audio/player';
import { LoadView } from '../loads/LoadView';
import { pulsingNear, segmentNear } from './moments';

const Spectrum = lazy(() => import('../plots/Spectrum'));

interface Props {
  channel: ChannelHistory;
  /** The moment to show while nothing plays. */
  time: Time;
}

export function ChannelSpectrum({ channel, time }: Props) {
  const [high, low] = channel.outputs;
  const segment = usePlayer(({ position }) => high && pulsingNear(high, position ?? time));
  const other = segment && low && segmentNear(low, segment.start);
  return <Spectrum pattern={segment?.pattern} pair={other && [segment, other]} buzzer={high?.buzzer} />;
}

export function ChannelLoad({ channel, time, project }: Props & { project: ScriptProject }) {
  const [high, low] = channel.outputs;
  const segment = usePlayer(({ position }) => high && segmentNear(high, position ?? time));
  const other = usePlayer(({ position }) => low && segmentNear(low, position ?? time));
  const record = usePlayer(({ position }) => recordAt(channel, position ?? time));
  if (!high || !segment) return null;
  const made = record?.state.enabled ? record.made : undefined;
  // A channel that is disabled as the run ends has no segment to show it.
  const shown = (own: Segment) =>
    made || !own.pattern ? own : { ...own, ...steady(record?.state.polarity === 'inversed' ? 1 : 0) };
  return (
    <section className="card output-load" aria-label="Load">
      <p>
        <strong>{low ? `${high.name} − ${low.name}` : high.name}</strong>
        <span>
          {made
            ? `${formatMeasuredHertz(1e9 / made.period)} · ${formatPercent(made.duty / made.period, 1)}`
            : 'disabled'}
        </span>
      </p>
      <LoadView
        channel={{ load: channel.load, clock: ratio(Math.round(1000 / channel.tickSeconds), 1000) }}
        spec={project.chips[channel.chip]?.load}
        segment={shown(segment)}
        low={other && shown(other)}
      />
    </section>
  );
}
