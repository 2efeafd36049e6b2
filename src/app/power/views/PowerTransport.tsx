import { useMemo, useState } from 'react';
import { signalsOf } from '../../../core/power/involved';
import type { Part, PowerRun } from '../../../core/power/run';
import { pwmOutputs } from '../../../core/trace/trace';
import { usePlayer } from '../../audio/player';
import { Elapsed, PlayButton, SilenceNotice, Volume } from '../../audio/Transport';
import { Select } from '../../ui/Choice';
import { speedLabel, speedsFor, watchableSpeed } from './speeds';
import type { Playhead } from './use-playhead';

interface Props {
  run: PowerRun;
  /** A buzzer that is not among them does not set the speed. */
  shown: ReadonlySet<Part> | undefined;
  playhead: Playhead;
}

export function PowerTransport({ run, shown, playhead }: Props) {
  const { trace } = run;
  const { time, event } = playhead.resting;
  const playing = usePlayer((state) => state.playing);
  const sound = useMemo(() => {
    const outputs = pwmOutputs(shown ? { ...run.trace, signals: signalsOf(run, shown) } : run.trace);
    return { signals: outputs.filter(({ buzzer }) => buzzer), end: run.trace.end, loop: false };
  }, [run, shown]);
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
