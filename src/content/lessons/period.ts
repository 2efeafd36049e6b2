import type { PwmRun } from '../../core/pwm/simulate';
import { MS } from '../../core/trace/time';
import type { Lesson } from './lesson';
import { HELD, IDEAL, pinOf, pinProject } from './pin';

const GOAL = 400;

export const period: Lesson<PwmRun, 'frequency' | 'period'> = {
  id: 'period',
  title: 'Period and frequency',
  summary: 'How long one cycle takes, and how many fit into a second.',
  start: { frequency: '20 Hz', period: '' },
  controls: {
    frequency: { type: 'slider', label: 'Frequency', range: [10, 200], step: 5, unit: 'Hz' },
    period: { type: 'field', label: 'Period', quantity: 'time' },
  },
  project: ({ frequency, period }) =>
    pinProject(
      'Period and frequency',
      [{ ...(frequency ? { frequency } : { period }), duty: '50 %', ...HELD }],
      IDEAL,
    ),
  figure: (run, { frequency }) => ({
    window: (frequency ? 100n : 25n) * MS,
    hasSound: true,
    readings: [
      ['frequency', pinOf(run).frequency],
      ['period', pinOf(run).period],
    ],
  }),
  pages: [
    {
      title: 'Two ways to say how fast',
      text: [
        'One on and one off make a cycle. The **period** is how long a cycle takes, often in milliseconds (ms), thousandths of a second. The **frequency** is how many cycles fit into a second.',
        'Raise the frequency, and watch the period shrink.',
      ],
      controls: ['frequency'],
    },
    {
      title: 'Easy to mix up',
      text: ['The pin now runs at 20 Hz, and its period is 50 ms.'],
      prediction: {
        question: 'What is the period at 50 Hz?',
        options: ['125 ms', '50 ms', '20 ms'],
        answer: '20 ms',
        reveal: { frequency: '50 Hz' },
        because:
          'Fifty cycles share the 1000 ms of a second, so each gets 1000 ÷ 50 = 20 ms. Count them: five fit into the 100 ms on the scope.',
      },
      controls: ['frequency'],
    },
    {
      title: 'From one to the other',
      text: [
        '**Period = 1 ÷ frequency**, so doubling one halves the other. You will need this often: musicians think in hertz, but chips and Linux ask for a period.',
      ],
      set: { frequency: '', period: '20 ms' },
      controls: ['period'],
      challenge: {
        id: '400-hz',
        task: 'Type the period that gives 400 Hz.',
        hints: ['400 cycles must share 1000 ms.', '1000 ms ÷ 400 = 2.5 ms.'],
        fault(run) {
          const { hertz, frequency, period } = pinOf(run);
          if (Math.abs(hertz - GOAL) <= 0.5) return undefined;
          if (Math.abs(hertz - 1000 / GOAL) < 0.01)
            return '400 is the number of cycles in a second, not the length of one. A period of 400 ms gives only 2.5 Hz.';
          return `A period of ${period} gives ${frequency}. Make it ${hertz < GOAL ? 'shorter' : 'longer'}.`;
        },
        praise: '400 cycles of 2.5 ms fill exactly one second.',
      },
    },
  ],
};
