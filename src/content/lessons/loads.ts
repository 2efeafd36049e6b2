import { rcFigures, servoFigures } from '../../core/loads/figures';
import type { PwmRun } from '../../core/pwm/simulate';
import { MS } from '../../core/trace/time';
import { formatSeconds, formatVolts } from '../../core/units/format';
import type { Lesson } from './lesson';
import { DUTY, HELD, pinOf, pinProject } from './pin';

function servoOf(run: PwmRun) {
  const { load } = run.channel;
  const { duty, hertz } = pinOf(run);
  const degrees = load?.type === 'servo' ? servoFigures(load, run.pin.segments[0]!, 0).degrees : null;
  return { degrees, pulse: hertz ? formatSeconds(duty / hertz, 4) : 'none' };
}

const filterOf = ({ channel: { load }, pin }: PwmRun) =>
  load?.type === 'rc' ? rcFigures(load, pin.segments[0]!) : undefined;

const FILTER = { load: 'rc', frequency: '1000 Hz', duty: '50 %' };

export const loads: Lesson<PwmRun, 'load' | 'frequency' | 'duty' | 'servoDuty'> = {
  id: 'loads',
  title: 'A servo and a filter',
  summary: 'One load reads the width of a pulse. Another smooths pulses into a voltage.',
  start: { load: 'servo', frequency: '50 Hz', duty: '', servoDuty: '7.5 %' },
  controls: {
    servoDuty: { type: 'slider', label: 'Duty', range: [5, 10], step: 0.05, unit: '%' },
    duty: DUTY,
    frequency: { type: 'slider', label: 'Frequency', range: [500, 500_000], unit: 'Hz' },
  },
  project: ({ load, frequency, duty, servoDuty }) =>
    load === 'servo'
      ? pinProject('A servo', [{ frequency, duty: servoDuty, ...HELD }], { load: { type: 'servo' } })
      : pinProject('An RC filter as a DAC', [{ frequency, duty, ...HELD }], {
          load: { type: 'rc', resistance: '1 kΩ', capacitance: '1 µF' },
        }),
  figure(run) {
    const filter = filterOf(run);
    const { degrees, pulse } = servoOf(run);
    const { period, ticks } = pinOf(run);
    return {
      window: (filter ? 8n : 25n) * MS,
      readings: filter
        ? [
            ['mean', `${filter.meanVolts.toFixed(2)} V`],
            ['ripple', formatVolts(filter.rippleVolts, 3)],
            ['period', `${ticks} ticks`],
          ]
        : [
            ['pulse', pulse],
            ['period', period],
            ['angle', degrees === null ? 'none' : `${degrees.toFixed(0)}°`],
          ],
    };
  },
  pages: [
    {
      title: 'A servo measures the pulse',
      text: [
        'A **servo** is a motor that turns to an angle and holds it. It expects a pulse about every 20 ms. For this one, 1 ms means 0° and 2 ms means 180°.',
      ],
      prediction: {
        question:
          'The pulse stays 1.5 ms but comes more often, so the duty goes from 7.5 to 12 %. And the arm?',
        options: ['It stays at 90°', 'It turns further', 'It turns back'],
        answer: 'It stays at 90°',
        reveal: { frequency: '80 Hz', servoDuty: '12 %' },
        because: 'A servo reads the width of each pulse, not the duty. The same width is the same angle.',
      },
    },
    {
      title: 'Aim it',
      text: ['The period is 20 ms again. The whole travel lies between 5 and 10 % duty.'],
      controls: ['servoDuty'],
      challenge: {
        id: 'servo',
        task: 'Turn the arm to 45°, within 1°.',
        hints: ['45° is a quarter of the way from 1 ms to 2 ms.', '1.25 ms ÷ 20 ms = 6.25 %.'],
        fault(run) {
          const { degrees, pulse } = servoOf(run);
          if (degrees === null) return 'Without pulses the servo goes limp.';
          return Math.abs(degrees - 45) <= 1
            ? undefined
            : `A pulse of ${pulse} gives ${degrees.toFixed(0)}°. Make it ${degrees > 45 ? 'shorter' : 'longer'}.`;
        },
        praise: 'A pulse of 1.25 ms: a quarter of the travel.',
      },
    },
    {
      title: 'A filter takes the mean',
      text: [
        'A resistor and a capacitor make an **RC filter**. The capacitor fills while the pin is high and drains while it is low, so it hovers near the mean. A number has become a voltage: this is a **DAC**, a digital-to-analogue converter.',
        'The wobble that remains is **ripple**. Raise the frequency and watch it.',
      ],
      set: FILTER,
      controls: ['duty', 'frequency'],
    },
    {
      title: 'Make two volts',
      text: [
        'The pin gives 3.3 V. Faster is smoother, but leaves fewer ticks in a period, and so coarser steps of duty.',
      ],
      set: FILTER,
      controls: ['duty', 'frequency'],
      challenge: {
        id: 'dac',
        task: 'Make 2 V, within 0.03 V, with less than 50 mV of ripple.',
        hints: [
          'The duty sets the mean: 2 ÷ 3.3 is about 61 %.',
          'The ripple is small enough from about 16 kHz.',
        ],
        fault(run) {
          const { meanVolts = 0, rippleVolts = 0 } = filterOf(run) ?? {};
          const { ticks } = pinOf(run);
          if (Math.abs(meanVolts - 2) > 0.03)
            return `The mean is ${meanVolts.toFixed(2)} V. ${ticks < 50 ? `With only ${ticks} ticks in a period the duty moves in big steps.` : `${meanVolts < 2 ? 'Raise' : 'Lower'} the duty.`}`;
          return rippleVolts < 0.05
            ? undefined
            : `The mean is right, but the ripple is ${formatVolts(rippleVolts, 3)}. Give the capacitor less time to drain.`;
        },
        praise: 'A steady 2 V, from a pin that is only ever at 0 or 3.3 V.',
      },
    },
  ],
};
