import type { Path } from '../../core/problem';
import type { ChannelSettings, PwmStep } from '../../core/pwm/schema';
import type { ChannelRun } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatHertz, formatSeconds, formatTime } from '../../core/units/format';
import { clamp, moved } from '../lists';
import { Field } from '../ui/Field';
import { IconButton } from '../ui/Icon';
import { ProblemNote, useProblem } from '../ui/Problems';
import { LogSlider, Slider } from '../ui/Slider';
import { asWritten, linkedTexts, ticksText, withDuty, withField, writtenHertz, type Linked } from './edits';
import { Offers } from './Offers';
import { SecondState, usualSecond } from './SecondState';
import { useOwnProblem } from './use-own-problem';

/** The sliders cover what can be heard; the fields take anything. */
const AUDIBLE = [20, 20_000] as const;
const MOST_TICKS = 2 ** 32;

interface Props {
  steps: readonly PwmStep[];
  index: number;
  /** Of the channel in the project. */
  path: Path;
  track: ChannelRun | undefined;
  /** In semitones. The fields show a step as it is written, before that. */
  transpose: number;
  onSettings: (change: Partial<ChannelSettings>) => void;
  /** Shows the step's registers. */
  onRegisters: () => void;
  /** The new steps, and the one to select. */
  onChange: (steps: PwmStep[], index: number) => void;
}

export function StepEditor({
  steps,
  index,
  path: channelPath,
  track,
  transpose,
  onChange,
  onSettings,
  onRegisters,
}: Props) {
  const step = steps[index];
  const played = track?.steps[index];
  const result = asWritten(played, transpose);
  const channel = track?.channel;
  const path = [...channelPath, 'steps', index];
  const [conflict, registersProblem] = [useOwnProblem(path), useProblem([...path, 'registers'])];
  const add = () =>
    onChange(
      steps.toSpliced(index + 1, 0, step ?? { frequency: '440 Hz', duty: '50 %', duration: '500 ms' }),
      step ? index + 1 : 0,
    );
  if (!step) return <button onClick={add}>Add step</button>;

  const texts = linkedTexts(step, result);
  const set = (key: keyof Linked, text: string) =>
    onChange(steps.with(index, withField(step, result, key, text, channel)), index);
  const field = (key: keyof Linked) => ({
    value: texts[key],
    path: [...path, key],
    onChange: (text: string) => set(key, text),
  });
  const move = (to: number) => onChange(moved(steps, index, to), to);
  const hertz = result ? toNumber(result.request.frequency) : 440;
  const mostTicks = Math.min(channel?.chip.maxTicks ?? MOST_TICKS, MOST_TICKS);
  // Counting up and down, the counts are even.
  const ways = channel?.centred ? 2 : 1;

  return (
    <section aria-label="Step">
      <header className="heading">
        <h2>
          Step {index + 1} of {steps.length}
          {result && <span className="as-is"> · {result.label}</span>}
        </h2>
        <IconButton
          icon="raise"
          label="Move step earlier"
          disabled={index === 0}
          onClick={() => move(index - 1)}
        />
        <IconButton
          icon="lower"
          label="Move step later"
          disabled={index === steps.length - 1}
          onClick={() => move(index + 1)}
        />
        <IconButton icon="plus" label="Add step" onClick={add} />
        <IconButton
          icon="remove"
          label="Remove step"
          disabled={steps.length === 1}
          onClick={() => onChange(steps.toSpliced(index, 1), clamp(index, 0, steps.length - 2))}
        />
      </header>
      <div className="linked" key={index}>
        <Field label="Frequency" quantity="frequency" {...field('frequency')}>
          <LogSlider
            label="Frequency slider"
            text={texts.frequency}
            value={hertz}
            range={AUDIBLE}
            onChange={(to) => set('frequency', formatHertz(to, 3))}
          />
        </Field>
        <Field label="Period" quantity="time" {...field('period')}>
          <LogSlider
            label="Period slider"
            text={texts.period}
            value={1 / hertz}
            range={[1 / AUDIBLE[1], 1 / AUDIBLE[0]]}
            onChange={(to) => set('period', formatSeconds(to, 3))}
          />
        </Field>
        <Field label="Duty" quantity="duty" {...field('duty')}>
          <Slider
            label="Duty slider"
            text={texts.duty}
            value={result ? 100 * toNumber(result.request.duty) : 50}
            range={[0, 100]}
            step={0.5}
            onChange={(to) => set('duty', `${to} %`)}
          />
        </Field>
        {(['on', 'off'] as const).map((key) => {
          const label = key === 'on' ? 'On ticks' : 'Off ticks';
          return (
            <Field key={key} label={label} quantity="ticks" {...field(key)}>
              <LogSlider
                label={`${label} slider`}
                text={texts[key]}
                value={(result?.ticks?.[key] ?? 0) / ways + 1}
                range={[1, mostTicks / ways + 1]}
                unit={1}
                onChange={(to) => set(key, ticksText(ways * (Math.round(to) - 1)))}
              />
            </Field>
          );
        })}
        {(channel?.chip.hasDivider ?? 'divider' in step) && (
          <Field label="Divider" {...field('divider')}>
            <span className="hint">clocks in a tick</span>
          </Field>
        )}
        <Field
          label="Duration"
          quantity="time"
          path={[...path, 'duration']}
          value={step.duration}
          onChange={(duration) => onChange(steps.with(index, { ...step, duration }), index)}
        />
      </div>
      <ProblemNote problem={conflict ?? registersProblem} />
      {channel && played && (
        <Offers
          channel={channel}
          step={played}
          onFrequency={(to) => set('frequency', writtenHertz(to, transpose, played))}
          onSettings={onSettings}
        />
      )}
      {'registers' in step && (
        <button className="link indented" onClick={onRegisters}>
          Given by its registers: show them
        </button>
      )}
      {result && result.origin > result.start && result.origin < result.end && (
        <p className="hint indented">
          Takes effect {formatTime(result.origin - result.start, 3)} after it starts.
        </p>
      )}
      <div className="step-links">
        {steps.length > 1 && (
          <button
            className="link"
            onClick={() =>
              onChange(
                withDuty(steps, track?.steps.map((each) => asWritten(each, transpose)) ?? [], texts.duty),
                index,
              )
            }
          >
            Apply this duty to all steps
          </button>
        )}
        {!('registers' in step) && !step.second && channel?.chip.hasSecondState && !channel.pair && (
          <button
            className="link quiet"
            onClick={() =>
              onChange(steps.with(index, { ...step, second: usualSecond(hertz, texts.duty) }), index)
            }
          >
            Second state…
          </button>
        )}
      </div>
      {'second' in step && step.second && (
        <SecondState
          key={index}
          second={step.second}
          path={[...path, 'second']}
          onChange={(second) => onChange(steps.with(index, { ...step, second }), index)}
        />
      )}
    </section>
  );
}
