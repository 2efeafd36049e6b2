import { useState } from 'react';
import type { Path } from '../../core/problem';
import { formatWord, registerNames } from '../../core/pwm/registers';
import type { PwmStep } from '../../core/pwm/schema';
import type { ChannelRun, PwmRun } from '../../core/pwm/simulate';
import { withValue } from '../../core/tree';
import { Field } from '../ui/Field';
import { ProblemNote } from '../ui/Problems';
import { asRequest } from './edits';
import { Limitations } from './Limitations';
import { useOwnProblem } from './use-own-problem';
import { areOwnWords, registersAt, registerTexts } from './words';

interface Props {
  run: PwmRun;
  track: ChannelRun;
  index: number;
  step: PwmStep;
  /** Of the step in the project. */
  path: Path;
  onChange: (step: PwmStep) => void;
}

/** The words that a step writes to the chip. Editing one makes the step a set of registers. */
export function Registers({ run, track, index, step, path, onChange }: Props) {
  const { channel } = track;
  const { chip } = channel;
  const result = track.steps[index];
  const ticks = result?.ticks;
  const isGiven = 'registers' in step;
  const [isEditing, setEditing] = useState(false);
  const problem = useOwnProblem([...path, 'registers']);
  const texts = isGiven ? step.registers : isEditing && ticks && registerTexts(channel, ticks);
  const written = result ? registersAt(run, track, result) : [];
  const spare = texts ? registerNames(chip, channel.index).filter((name) => !(name in texts)) : [];
  const set = (name: string, text: string) =>
    texts && onChange({ registers: withValue(texts, [name], text || undefined), duration: step.duration });
  function meaningOf(name: string) {
    const meaning = chip.fields[name]?.meaning;
    return typeof meaning === 'string' ? meaning : written.find((each) => each.name === name)?.meaning;
  }
  function leave() {
    setEditing(false);
    if (isGiven)
      onChange(
        result ? asRequest(step, result) : { frequency: '440 Hz', duty: '50 %', duration: step.duration },
      );
  }

  return (
    <section className="prose registers" aria-label="Registers">
      <header className="heading">
        <h2>
          Registers of step {index + 1}
          <span className="as-is"> · {chip.channels[channel.index]}</span>
        </h2>
        {texts ? (
          <button className="link" onClick={leave}>
            {isGiven ? 'Give a frequency instead' : 'Leave as they are'}
          </button>
        ) : (
          written.length > 0 && (
            <button className="link" onClick={() => setEditing(true)}>
              Edit registers
            </button>
          )
        )}
        <Limitations chip={chip} isNamed />
      </header>
      {!ticks && !isGiven && <p>This step is out of range, so nothing is written.</p>}
      {ticks && written.length === 0 && <p>This chip has no registers.</p>}
      {channel.pair && !chip.deadClocks && (
        <p>The chip has no second output and no dead time, so these words are those of one pin.</p>
      )}
      {texts && !isGiven && ticks && !areOwnWords(channel, ticks) && (
        <p>
          {channel.rounding.name} does not drive the pin from this channel. These are the channel&apos;s own
          registers for the nearest output.
        </p>
      )}
      {texts ? (
        <div className="register-fields" key={index}>
          {Object.entries(texts).map(([name, text]) => (
            <Field
              key={name}
              label={name}
              value={text}
              path={[...path, 'registers', name]}
              patient
              onChange={(next) => set(name, next)}
            >
              <span className="hint">{meaningOf(name)}</span>
            </Field>
          ))}
          <ProblemNote problem={problem} />
          {spare.length > 0 && (
            <select aria-label="Add a register" value="" onChange={({ target }) => set(target.value, '0')}>
              <option value="">Add a register…</option>
              {spare.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          )}
          <p className="hint">
            Such as 1000, 0x3E8 or 0b101; Enter writes it.
            {run.channels.length > 1 && " Another channel's bits are set in its own step."}
          </p>
        </div>
      ) : (
        <ol className="lines">
          {written.map(({ name, value, bits, meaning }) => (
            <li key={name}>
              <code>
                {name.padEnd(9)} {formatWord(value, bits).padEnd(10)}{' '}
                {bits < 32 && !chip.fields[name]!.isControl && value}
              </code>{' '}
              <span>{meaning}</span>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
