import { useMemo, useState } from 'react';
import type { PowerRun } from '../../../core/power/run';
import { pwmOutputs } from '../../../core/trace/trace';
import { usePlayer } from '../../audio/player';
import { Elapsed, PlayButton, SilenceNotice, Volume } from '../../audio/Transport';
import { Select } from '../../ui/Choice';
import { speedLabel, speedsFor, watchableSpeed } from './speeds';
import type { Playhead } from './use-playhead';

export function PowerTransport({ run, playhead }: { run: PowerRun; playhead: Playhead }) {
  const { trace } = run;
  const { time, event } = playhead.resting;
  const playing = usePlayer((state) => state.playing);
  const sound = useMemo(
    () => ({ signals: pwmOutputs(trace).filter(({ buzzer }) => buzzer), end: trace.end, loop: false }),
    [trace],
  );
  const hasBuzzer = sound.signals.length > 0;
  const [chosen, setChosen] = useState<number>();
  const speed = chosen ?? (hasBuzzer ? 1 : watchableSpeed(trace.end));
  const programme = useMemo(() => ({ sound, speed }), [sound, speed]);
  return (
    <>
      <PlayButton programme={programme} from={time < trace.end ? time : 0n} onStop={playhead.pause} />
      <button disabled={!playing && time === 0n && event === undefined} onClick={playhead.rewind}>
        Rewind
      </button>
      <button disabled={!playing && !playhead.canStep(-1)} onClick={() => playhead.step(-1)}>
        Step back
      </button>
      <button disabled={!playing && !playhead.canStep(1)} onClick={() => playhead.step(1)}>
        Step
      </button>
      <Elapsed end={trace.end} resting={time} />
      <Select
        label="Speed"
        value={String(speed)}
        options={speedsFor(trace.end, speed).map((each) => [String(each), speedLabel(each)])}
        onChange={(value) => setChosen(Number(value))}
      />
      {hasBuzzer && speed === 1 && <Volume />}
      {hasBuzzer && speed !== 1 && (
        <span className="hint" role="status">
          Muted: the buzzer is heard at real speed only.
        </span>
      )}
      {hasBuzzer && <SilenceNotice />}
    </>
  );
}
