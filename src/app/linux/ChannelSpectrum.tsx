import { lazy } from 'react';
import type { ChannelHistory } from '../../core/linux/run';
import type { Time } from '../../core/trace/time';
import { usePlayer } from '../audio/player';
import { pulsingNear, segmentNear } from './moments';

const Spectrum = lazy(() => import('../plots/Spectrum'));

/** `time` is the moment to show while nothing plays. */
export function ChannelSpectrum({ channel, time }: { channel: ChannelHistory; time: Time }) {
  const [high, low] = channel.outputs;
  const segment = usePlayer(({ position }) => high && pulsingNear(high, position ?? time));
  const other = segment && low && segmentNear(low, segment.start);
  return <Spectrum pattern={segment?.pattern} pair={other && [segment, other]} buzzer={high?.buzzer} />;
}
