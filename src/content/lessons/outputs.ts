import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';
import { edgesIn, levelAt, meanLevel } from '../../core/trace/digital';
import { US } from '../../core/trace/time';
import { formatPercent, formatTime } from '../../core/units/format';
import type { Lesson } from './lesson';
import { HELD, pinProject } from './pin';

/** Two periods, well after the start. */
const SETTLED = { start: 200n * US, end: 240n * US };
const TURN_OFF = (12n * US) / 10n;
const LONGEST_GAP = 2n * US;

/** The longest that H and L are both high, and both low. */
function bridgeOf({ pin }: PwmRun) {
  const pins = [pin, pin.low ?? pin];
  const times = pins
    .flatMap((each) => [...edgesIn(each, SETTLED)].map(({ time }) => time))
    .sort((a, b) => Number(a - b));
  const longest = (level: number) =>
    times.slice(1).reduce((most, end, index) => {
      const start = times[index]!;
      return pins.every((each) => levelAt(each, start) === level) && end - start > most ? end - start : most;
    }, 0n);
  return { overlap: longest(1), gap: longest(0) };
}

export const outputs: Lesson<PwmRun, 'polarity' | 'mode' | 'deadTime' | 'duty'> = {
  id: 'outputs',
  title: 'Polarity and dead time',
  summary: 'Turn a signal over, drive two switches in turn, and keep them from a short circuit.',
  start: { polarity: 'normal', mode: 'complementary', deadTime: '0 µs', duty: '25 %' },
  controls: {
    polarity: {
      type: 'choice',
      label: 'Polarity',
      options: [
        ['normal', 'Normal'],
        ['inversed', 'Inversed'],
      ],
    },
    mode: {
      type: 'choice',
      label: 'Mode',
      options: [
        ['complementary', 'Complementary'],
        ['push-pull', 'Push-pull'],
      ],
    },
    deadTime: { type: 'slider', label: 'Dead time', range: [0, 4], step: 0.1, unit: 'µs' },
  },
  project: ({ polarity, mode, deadTime, duty }) =>
    pinProject('Polarity and dead time', [{ frequency: '50 kHz', duty, ...HELD }], {
      polarity,
      ...(mode && { mode, deadTime }),
    } as Partial<PwmProject>),
  figure(run, { duty }) {
    const { overlap, gap } = bridgeOf(run);
    const span = (time: bigint) => (time > 0n ? formatTime(time) : 'never');
    return {
      window: 50n * US,
      readings: run.pin.low
        ? [
            ['both high', span(overlap)],
            ['both low', span(gap)],
          ]
        : [
            ['duty', duty],
            ['pin is high', formatPercent(meanLevel(run.pin, SETTLED), 0)],
          ],
    };
  },
  pages: [
    {
      title: 'When on means low',
      text: [
        'So far, on has meant a high voltage. But some parts work when their pin is low, and for them a chip has **inversed polarity**. The duty here is 25 %.',
      ],
      set: { mode: '' },
      prediction: {
        question: 'With inversed polarity, how much of the time is the pin high?',
        options: ['25 %', '50 %', '75 %'],
        answer: '75 %',
        reveal: { polarity: 'inversed' },
        because: 'The duty still counts the on time, but on is now low. The pin is high for the other 75 %.',
      },
      controls: ['polarity'],
    },
    {
      title: 'Two outputs',
      text: [
        'A motor is often driven by a **half-bridge** of two switches: **H** joins it to the supply, and **L** to ground. In **complementary** mode, L is on whenever H is off.',
        'In **push-pull** mode, used for transformers, they take turns: H gets one pulse and L the next. Each then repeats at half the frequency.',
      ],
      controls: ['mode'],
    },
    {
      title: 'Never both at once',
      text: [
        'A real switch takes a moment to turn off. If the other is on by then, the two make a short circuit across the supply. **Dead time** makes each wait before it turns on.',
        'It is rounded up to ticks, which here are 0.5 microseconds (µs).',
      ],
      set: { duty: '50 %' },
      controls: ['deadTime'],
    },
    {
      title: 'Save the bridge',
      text: [
        'These two switches conduct while their pin is high, and take 1.2 µs to turn off. Someone has set them up badly.',
      ],
      set: { duty: '50 %', polarity: 'inversed' },
      controls: ['polarity', 'mode', 'deadTime'],
      challenge: {
        id: 'bridge',
        task: 'At each change, have both pins low for at least 1.2 µs and at most 2 µs.',
        hints: [
          'Add some dead time, and look at what both pins do during it.',
          'Inversed pins rest high. Use normal polarity, complementary mode and 1.5 µs.',
        ],
        fault(run) {
          const { overlap, gap } = bridgeOf(run);
          if (overlap > 0n)
            return `Both pins are high for ${formatTime(overlap)}: a short circuit. At which level do they rest?`;
          if (gap === 0n) return 'One switch turns on just as the other starts to turn off. There is no gap.';
          if (gap < TURN_OFF) return `The gap is ${formatTime(gap)}, and a switch needs 1.2 µs to turn off.`;
          return gap > LONGEST_GAP
            ? `That is safe, but nothing drives the motor for ${formatTime(gap)} at each change.`
            : undefined;
        },
        praise: 'Each switch is fully off before the other turns on, and little time is lost.',
      },
    },
  ],
};
