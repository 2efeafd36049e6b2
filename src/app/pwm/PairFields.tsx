import { useState } from 'react';
import type { Chip } from '../../core/chips/chip';
import type { Path } from '../../core/problem';
import type { ChannelSettings } from '../../core/pwm/schema';
import { Select } from '../ui/Choice';
import { Field } from '../ui/Field';
import { useProblem } from '../ui/Problems';

interface Props {
  chip: Chip;
  settings: ChannelSettings;
  path: Path;
  onChange: (change: Partial<ChannelSettings>) => void;
}

const HINTS = {
  single: 'A pair of outputs, H and L, drives a half-bridge.',
  complementary: 'L is the inverse of H, and the load gets H\u00a0−\u00a0L.',
  'push-pull': 'The pulse goes to H and L by turns, so the load gets H\u00a0−\u00a0L at half the frequency.',
};

/** A channel's second output and its dead time, folded away until they are wanted. */
export function PairFields({ chip, settings: { mode, deadTime }, path, onChange }: Props) {
  const isUsed = (mode ?? deadTime) !== undefined;
  // Once seen it stays, so that going back to one output does not take the field from under the user.
  const [isUnfolded, setUnfolded] = useState(false);
  if (isUsed && !isUnfolded) setUnfolded(true);
  const problem = useProblem([...path, 'deadTime']);
  if (!isUnfolded) {
    return (
      <button className="link quiet unfold" aria-expanded={false} onClick={() => setUnfolded(true)}>
        Two outputs…
      </button>
    );
  }
  return (
    <>
      <Select
        label="Outputs"
        value={mode ?? 'single'}
        options={[
          ['single', 'One pin'],
          ['complementary', 'Complementary'],
          ['push-pull', 'Push-pull'],
        ]}
        onChange={(next) =>
          onChange(next === 'single' ? { mode: undefined, deadTime: undefined } : { mode: next })
        }
      />
      {(mode ?? problem) && (
        <Field
          label="Dead time"
          quantity="time"
          path={[...path, 'deadTime']}
          value={deadTime ?? '0 µs'}
          onChange={(text) => onChange({ deadTime: text || undefined })}
        />
      )}
      <p className="hint">
        {HINTS[mode ?? 'single']}{' '}
        {!(chip.deadClocks && mode !== 'push-pull') &&
          `The ${chip.name} has no such mode: this models a proposal for Linux from 2017.`}
      </p>
    </>
  );
}
