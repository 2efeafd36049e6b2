import type { PwmStep } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatHertz, formatSeconds } from '../../core/units/format';
import { clamp, moved } from '../lists';
import { Field } from '../ui/Field';
import { IconButton } from '../ui/Icon';
import { LogSlider, Slider } from '../ui/Slider';
import { linkedTexts, ticksText, withField, type Linked } from './edits';

/** The sliders cover what can be heard; the fields take anything. */
const AUDIBLE = [20, 20_000] as const;
const MOST_TICKS = 2 ** 32;

interface Props {
  steps: readonly PwmStep[];
  index: number;
  run: PwmRun | undefined;
  /** The new steps, and the one to select. */
  onChange: (steps: PwmStep[], index: number) => void;
}

export function StepEditor({ steps, index, run, onChange }: Props) {
  const step = steps[index];
  const result = run?.steps[index];
  const add = () =>
    onChange(
      steps.toSpliced(index + 1, 0, step ?? { frequency: '440 Hz', duty: '50 %', duration: '500 ms' }),
      step ? index + 1 : 0,
    );
  if (!step) return <button onClick={add}>Add step</button>;

  const texts = linkedTexts(step, result);
  const set = (key: keyof Linked, text: string) =>
    onChange(steps.with(index, withField(step, result, key, text)), index);
  const field = (key: keyof Linked) => ({
    value: texts[key],
    path: ['steps', index, key],
    onChange: (text: string) => set(key, text),
  });
  const move = (to: number) => onChange(moved(steps, index, to), to);
  const hertz = result ? toNumber(result.request.frequency) : 440;
  const mostTicks = Math.min(run?.channel.chip.maxTicks ?? MOST_TICKS, MOST_TICKS);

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
                value={(result?.ticks?.[key] ?? 0) + 1}
                range={[1, mostTicks + 1]}
                unit={1}
                onChange={(to) => set(key, ticksText(Math.round(to) - 1))}
              />
            </Field>
          );
        })}
        <Field
          label="Duration"
          quantity="time"
          path={['steps', index, 'duration']}
          value={step.duration}
          onChange={(duration) => onChange(steps.with(index, { ...step, duration }), index)}
        />
      </div>
      {steps.length > 1 && (
        <button
          className="link indented"
          onClick={() =>
            onChange(
              steps.map((each, at) => withField(each, run?.steps[at], 'duty', texts.duty)),
              index,
            )
          }
        >
          Apply this duty to all steps
        </button>
      )}
    </section>
  );
}
