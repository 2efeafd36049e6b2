import type { Channel } from '../../core/pwm/channel';
import { working } from '../../core/pwm/readout';
import type { StepResult } from '../../core/pwm/simulate';

interface Props {
  channel: Channel;
  step: StepResult;
}

/** The arithmetic of one step. */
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
