import type { PwmRun } from '../../core/pwm/simulate';
import { US } from '../../core/trace/time';
import { formatPercent } from '../../core/units/format';
import type { Lesson } from './lesson';
import { HELD, pinOf, pinProject } from './pin';

const A4 = 440;
/** 32768 ÷ 440 = 74.47. */
const NEAREST = 74;

export const ticks: Lesson<PwmRun, 'on' | 'off' | 'beside' | 'view'> = {
  id: 'ticks',
  title: 'Ticks',
  summary: 'A chip can only count. Work out its registers for 440 Hz, and hear what is left over.',
  start: { on: '20', off: '20', beside: 'no', view: 'wide' },
  controls: {
    on: { type: 'field', label: 'On ticks' },
    off: { type: 'field', label: 'Off ticks' },
    beside: {
      type: 'choice',
      label: 'True note',
      options: [
        ['no', 'Silent'],
        ['yes', 'Sounding'],
      ],
    },
  },
  project: ({ on, off, beside }) =>
    pinProject('Ticks', [{ on, off, ...HELD }], {
      clock: '32.768 kHz',
      ...(beside === 'yes' && {
        moreChannels: [
          {
            channel: 4,
            clock: '26 MHz',
            polarity: 'normal',
            steps: [{ frequency: `${A4} Hz`, duty: '50 %', ...HELD }],
          },
        ],
      }),
    }),
  figure(run, { view }) {
    const { ticks, hertz, frequency, duty } = pinOf(run);
    const isTone = duty > 0 && duty < 1;
    return {
      window: (view === 'close' ? 1350n : 2400n) * US,
      hasSound: true,
      hasTicks: true,
      readings: [
        ['period', `${ticks} ticks`],
        ['frequency', isTone ? frequency : 'none'],
        isTone && run.channels.length > 1
          ? ['beats', `${Math.abs(hertz - A4).toFixed(1)} a second`]
          : ['duty', formatPercent(duty, 0)],
      ],
    };
  },
  pages: [
    {
      title: 'A chip counts',
      text: [
        'A real chip has a **clock**, a steady beat. This one beats 32768 times a second, and each beat is a **tick**.',
        'Your program writes two whole numbers into **registers**, small memories in the chip: how many ticks to stay on, and how many off. Change them.',
      ],
      set: { view: 'close' },
      controls: ['on', 'off'],
    },
    {
      title: 'The smallest step',
      text: ['20 ticks on and 20 off make a period of 40 ticks. The frequency is 32768 ÷ 40 = 819.2 Hz.'],
      set: { view: 'close' },
      prediction: {
        question: 'Add one tick. How far does the frequency move?',
        options: ['Down by 1 Hz', 'Down by 20 Hz', 'Up by 20 Hz'],
        answer: 'Down by 20 Hz',
        reveal: { off: '21' },
        because:
          '32768 ÷ 41 = 799.2 Hz. There are no half ticks, so this clock can make nothing in between. Any other wish must be **rounded**.',
      },
      controls: ['on', 'off'],
    },
    {
      title: 'Tune to A',
      text: [
        'Orchestras tune to the note A, at 440 Hz. Work out the registers as a **driver** would, the program that works a chip.',
      ],
      controls: ['on', 'off'],
      challenge: {
        id: '440-hz',
        task: 'Come as close to 440 Hz as this clock can, with a duty between 45 and 55 %.',
        hints: [
          'The ticks in one period are 32768 ÷ 440.',
          'That is 74.47. Round it, then share it between on and off: 37 each.',
        ],
        fault(run) {
          const { ticks, frequency, duty } = pinOf(run);
          if (duty === 0 || duty === 1) return 'The pin never switches. A tone needs both on and off ticks.';
          if (ticks === 2 * NEAREST)
            return `That is ${frequency}, half of the goal. On and off together make one period.`;
          if (ticks !== NEAREST)
            return `${ticks} ticks give ${frequency}. You can come closer with ${ticks < NEAREST ? 'more' : 'fewer'}.`;
          return duty >= 0.45 && duty <= 0.55
            ? undefined
            : `The period is right, but the duty is ${formatPercent(duty, 0)}. Share the ticks evenly.`;
        },
        praise: '74 ticks give 442.81 Hz, and nothing is closer. Next, hear the difference.',
      },
    },
    {
      title: 'Hear the error',
      text: [
        'Here is the best A of this clock, 442.81 Hz. A second pin, on a much faster clock, can play the true 440 Hz.',
      ],
      set: { on: '37', off: '37' },
      prediction: {
        question: 'What will you hear when both play?',
        options: ['Two separate notes', 'One note that throbs', 'One steady note'],
        answer: 'One note that throbs',
        reveal: { beside: 'yes' },
        because:
          'Press **Play**. The waves drift in and out of step 442.81 − 440 = 2.81 times a second. These **beats** are how a piano tuner hears an error.',
      },
      controls: ['beside', 'off'],
    },
  ],
};
