import { useEffect, useLayoutEffect } from 'react';
import { MS, SECOND, type Time } from '../../core/trace/time';
import { Slider } from '../ui/Slider';
import { Icon } from '../ui/Icon';
import { useKeys } from '../ui/use-keys';
import { load, play, setVolume, stop, usePlayer } from './player';
import type { Programme } from './programme';

interface PlayProps {
  programme: Programme | undefined;
  from?: Time;
  /** Told where the playhead was when the user stopped it. */
  onStop?: (position: Time) => void;
}

export function PlayButton({ programme, from, onStop }: PlayProps) {
  const playing = usePlayer((state) => state.playing);
  useLayoutEffect(() => load(programme), [programme]);
  useEffect(() => stop, []);
  function toggle() {
    if (!playing) return void play(from);
    const { position } = usePlayer.getState();
    stop();
    if (position !== undefined) onStop?.(position);
  }
  useKeys({ ' ': ({ repeat }) => !repeat && toggle() });
  return (
    <button className="primary" disabled={!programme} onClick={toggle}>
      <Icon name={playing ? 'stop' : 'play'} />
      {playing ? 'Stop' : 'Play'}
    </button>
  );
}

export function Elapsed({ end, resting = 0n }: { end: Time; resting?: Time }) {
  const [size, unit] = end < SECOND ? [MS, 'ms'] : [SECOND, 's'];
  const figure = (time: Time) => (Number(time) / Number(size)).toFixed(2);
  const position = usePlayer((state) => figure(state.position ?? resting));
  return (
    <span className="elapsed" role="timer" aria-label="Playhead">
      {position} / {figure(end)} {unit}
    </span>
  );
}

export function Volume() {
  const volume = usePlayer((state) => state.volume);
  return (
    <label className="volume">
      Volume
      <Slider
        label="Volume"
        value={volume}
        range={[0, 1]}
        step={0.01}
        text={`${Math.round(volume * 100)} %`}
        onChange={setVolume}
      />
    </label>
  );
}

export function SilenceNotice() {
  const silence = usePlayer((state) => state.silence);
  if (!silence) return null;
  return (
    <p className="notice warning" role="alert">
      <strong>There is no sound: {silence}.</strong> Everything else works. Check the device and this site's
      permission to play sound, then press Play again.
    </p>
  );
}
