// The tabs that explain one step: its arithmetic, and the words that go to the chip.
import type { Channel } from '../../core/pwm/channel';
import { working } from '../../core/pwm/readout';
import { formatWord, registersOf } from '../../core/pwm/registers';
import type { StepResult } from '../../core/pwm/simulate';

interface Props {
  channel: Channel;
  step: StepResult;
}

export function Working({ channel, step }: Props) {
  return (
    <div className="prose">
      <p>
        <strong>{channel.rounding.name}.</strong> {channel.rounding.summary}
      </p>
      <ol className="lines">
        {working(channel, step).map(([what, sum]) => (
          <li key={what}>
            <span>{what}</span> <code>{sum}</code>
          </li>
        ))}
      </ol>
    </div>
  );
}

export function Registers({ channel, step }: Props) {
  const registers = registersOf(channel, step.ticks);
  return (
    <div className="prose">
      {!step.ticks && <p>This step is out of range, so nothing is written.</p>}
      {channel.pair && (
        <p>The chip has no second output and no dead time, so these words are those of one pin.</p>
      )}
      <ol className="lines">
        {registers.map(({ name, value, meaning }) => (
          <li key={name}>
            <code>
              {name.padEnd(9)} {formatWord(value)}
            </code>{' '}
            <span>{meaning}</span>
          </li>
        ))}
      </ol>
      <h2>Limitations and assumptions</h2>
      <ul className="limitations">
        {channel.chip.limitations.map(({ kind, text }) => (
          <li key={text}>
            <span className="severity">{kind}</span> {text}
          </li>
        ))}
      </ul>
    </div>
  );
}
