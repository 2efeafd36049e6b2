import { useState } from 'react';
import type { PwmProject, TuneSettings } from '../../core/pwm/schema';
import { bestTuning, describeGain } from '../../core/tune/best';
import { MAX_TRANSPOSE } from '../../core/tune/performance';
import { formatSigned } from '../../core/units/format';
import { withUnit } from '../../core/units/parse';
import { Select } from '../ui/Choice';
import { Field } from '../ui/Field';
import { withSettings } from './edits';
import type { TuneProps } from './TuneSection';

function intervalName(semitones: number): string {
  if (semitones === 0) return 'as written';
  const [count, unit] = semitones % 12 === 0 ? [semitones / 12, 'octave'] : [semitones, 'semitone'];
  return `${formatSigned(count, 0)} ${unit}${Math.abs(count) > 1 ? 's' : ''}`;
}

const INTERVALS = Array.from({ length: 2 * MAX_TRANSPOSE + 1 }, (_, at) => MAX_TRANSPOSE - at).map(
  (semitones) => [String(semitones), intervalName(semitones)] as const,
);

export function TuneFields({ project, edit }: TuneProps) {
  const { transpose = 0, tempo = '', gap = '', writtenTempo } = project.tune ?? {};
  const set = (change: TuneSettings) => edit((old) => withSettings(old, change));
  const [keepClock, setKeepClock] = useState(false);
  // It is shown for as long as the project is the one that it tells of.
  const [found, setFound] = useState<{ of: PwmProject; from?: PwmProject; text: string }>();

  function findBest() {
    const best = bestTuning(project, keepClock);
    if (!best.ok) return setFound({ of: project, text: `${best.fault.message}. ${best.fault.remedy}` });
    const next = best.value.project;
    setFound({
      of: next,
      from: next === project ? undefined : project,
      text: `${describeGain(best.value)}.`,
    });
    edit(() => next);
  }

  const shown = found?.of === project ? found : undefined;
  return (
    <>
      <Select
        label="Transpose"
        value={String(transpose)}
        options={INTERVALS}
        path={['tune', 'transpose']}
        onChange={(value) => set({ transpose: Number(value) })}
      />
      <Field
        label="Tempo"
        value={tempo}
        placeholder={`${writtenTempo ?? '100 %'}, as written`}
        path={['tune', 'tempo']}
        onChange={(text) => set({ tempo: /\d$/.test(text) ? `${text} ${writtenTempo ? 'bpm' : '%'}` : text })}
      />
      <Field
        label="Gap"
        value={gap}
        placeholder="none; try 20 ms or 10 %"
        path={['tune', 'gap']}
        onChange={(text) => set({ gap: withUnit('time', text, 'ms') })}
      />
      <div className="tune-best">
        <button title="The transposition and clock with the least error in the worst note" onClick={findBest}>
          Find best tuning
        </button>
        <label>
          <input
            type="checkbox"
            checked={keepClock}
            onChange={({ target }) => setKeepClock(target.checked)}
          />
          Keep the clock
        </label>
      </div>
      <p className="tune-gain" role="status">
        {shown?.text}{' '}
        {shown?.from && (
          <button className="link" onClick={() => edit(() => shown.from!)}>
            Change back
          </button>
        )}
      </p>
    </>
  );
}
