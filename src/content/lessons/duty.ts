import { lightness } from '../../core/loads/figures';
import type { PwmRun } from '../../core/pwm/simulate';
import { harmonic } from '../../core/trace/harmonics';
import { MS } from '../../core/trace/time';
import { formatPercent, formatVolts } from '../../core/units/format';
import type { Lesson } from './lesson';
import { DUTY, HELD, IDEAL, pinOf, pinProject } from './pin';

const VOLTS = 3.3;

/** Of the pin's nth harmonic, where the first of a square wave is 1. */
function strength({ pin }: PwmRun, n: number): number {
  const { pattern } = pin.segments[0]!;
  return pattern ? (harmonic(pattern, n) * Math.PI) / 2 : 0;
}

export const duty: Lesson<PwmRun, 'duty' | 'shows'> = {
  id: 'duty',
  title: 'Duty',
  summary: 'The share of on time sets brightness, mean voltage and timbre.',
  start: { duty: '50 %', shows: 'harmonics' },
  controls: { duty: DUTY },
  project: ({ duty, shows }) =>
    pinProject('Duty', [{ frequency: '250 Hz', duty, ...HELD }], {
      ...IDEAL,
      ...(shows === 'led' && { load: { type: 'led', color: 'amber' } }),
    }),
  figure(run, { shows }) {
    const { duty, frequency } = pinOf(run);
    const bars = [1, 2, 3, 4, 5, 6].map((n) => ({
      label: `×${n}`,
      share: strength(run, n),
      text: formatPercent(strength(run, n), 0),
    }));
    return {
      window: 10n * MS,
      hasSound: true,
      readings: [
        ['duty', formatPercent(duty, 0)],
        ['mean', formatVolts(VOLTS * duty)],
        shows === 'led'
          ? ['brightness', formatPercent(lightness(duty), 0)]
          : ['pitch', duty > 0 && duty < 1 ? frequency : 'none'],
      ],
      ...(shows !== 'led' && { bars: { title: 'Harmonics', bars } }),
    };
  },
  pages: [
    {
      title: 'How much of the time?',
      text: [
        'The **duty** is the share of each period that the pin is on. On is 3.3 volts here, so at 50 % the **mean voltage** is half of that, 1.65 V.',
        'The LED’s light follows the duty too, but your eye does not: a duty of 18 % already gives half the **brightness** that you see at 100 %. Try it.',
      ],
      set: { shows: 'led' },
      controls: ['duty'],
    },
    {
      title: 'The colour of a sound',
      text: [
        'Press **Play** and move the duty. The pitch stays, but the sound turns from hollow to thin. That quality is its **timbre**.',
        'A tone is a mix of **harmonics**, at 1, 2, 3… times its frequency. The bars show how strong each is.',
      ],
      controls: ['duty'],
    },
    {
      title: 'Three times the duty',
      text: ['This is 25 %. Listen to it, and look at the bars.'],
      set: { duty: '25 %' },
      prediction: {
        question: 'How will 75 % sound?',
        options: ['Louder', 'Higher', 'The same'],
        answer: 'The same',
        reveal: { duty: '75 %' },
        because:
          'It is the same wave upside down, so every harmonic is as strong as before. Only the mean has changed, and the ear cannot hear a steady level.',
      },
      controls: ['duty'],
    },
    {
      title: 'Make a harmonic vanish',
      text: ['At 50 %, a half, every second harmonic is missing. At 25 %, a quarter, every fourth is.'],
      controls: ['duty'],
      challenge: {
        id: 'third-harmonic',
        task: 'Keep a tone, but silence its third harmonic (×3), with a mean above 2 V.',
        hints: [
          'A half removes ×2 and a quarter removes ×4. Which share removes ×3?',
          'A third has too low a mean. Turn it upside down: two thirds, about 67 %.',
        ],
        fault(run) {
          const { duty } = pinOf(run);
          if (duty === 0 || duty === 1) return 'The pin no longer switches, so there is no tone at all.';
          const third = strength(run, 3) / strength(run, 1);
          if (third > 0.03)
            return `The third harmonic is still at ${formatPercent(strength(run, 3), 0)}, against ${formatPercent(strength(run, 1), 0)} for the first.`;
          const mean = VOLTS * duty;
          return mean > 2
            ? undefined
            : `It is gone, but the mean is only ${mean.toFixed(2)} V. Which other duty sounds the same?`;
        },
        praise: 'Two thirds sounds just like one third, at twice the mean voltage.',
      },
    },
  ],
};
