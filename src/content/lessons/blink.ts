import { FUSION } from '../../core/loads/figures';
import type { PwmRun } from '../../core/pwm/simulate';
import { SECOND } from '../../core/trace/time';
import type { Lesson } from './lesson';
import { HELD, IDEAL, pinOf, pinProject } from './pin';

/** About where clicks join into a tone. */
const LOWEST_PITCH = 20;
const HUM = 100;

export const blink: Lesson<PwmRun, 'frequency'> = {
  id: 'blink',
  title: 'From blink to glow',
  summary: 'One slider turns a blink into a glow, and a click into a note.',
  start: { frequency: '2 Hz' },
  controls: { frequency: { type: 'slider', label: 'Frequency', range: [1, 1000], unit: 'Hz' } },
  project: ({ frequency }) =>
    pinProject('From blink to glow', [{ frequency, duty: '50 %', ...HELD }], {
      ...IDEAL,
      load: { type: 'led', color: 'amber' },
    }),
  figure(run) {
    const { hertz, frequency } = pinOf(run);
    return {
      window: SECOND,
      hasSound: true,
      readings: [
        ['frequency', frequency],
        ['you see', hertz < 8 ? 'blinks' : hertz < FUSION ? 'flicker' : 'a glow'],
        ['you hear', hertz < LOWEST_PITCH ? 'clicks' : hertz < HUM ? 'a hum' : 'a note'],
      ],
    };
  },
  pages: [
    {
      title: 'On, off, on, off',
      text: [
        'A pin of a chip can do only two things: be on, or be off. This one does both twice a second, which is **2 hertz** (Hz). The graph, called a **scope**, draws one second of it: up is on.',
        'It is wired to a small lamp (an LED) and a loudspeaker. Press **Play**: the LED blinks, and every switch is a click. Then move the slider a little.',
      ],
      controls: ['frequency'],
    },
    {
      title: 'Much faster',
      text: [
        'The pin can switch far faster than you can follow. It is still only ever fully on or fully off.',
      ],
      prediction: {
        question: 'At 200 Hz, what will the LED look like?',
        options: ['A very fast blink', 'A steady glow', 'Dark'],
        answer: 'A steady glow',
        reveal: { frequency: '200 Hz' },
        because:
          'Above about 50 Hz your eye blends the flashes into their average. Your ear blends too: above about 20 Hz the clicks become a pitch. Faster is higher.',
      },
      controls: ['frequency'],
    },
    {
      title: 'Fool both senses',
      text: [
        'Switching so fast that only the blend is noticed is the idea behind **PWM**, pulse-width modulation. It dims screens, drives motors and plays beeps.',
      ],
      controls: ['frequency'],
      challenge: {
        id: 'hum',
        task: 'Make the LED glow steadily while the loudspeaker gives only a low hum, under 100 Hz.',
        hints: ['The eye needs a higher frequency than the ear does.', 'Try between 50 and 100 Hz.'],
        fault(run) {
          const { hertz, frequency } = pinOf(run);
          if (hertz < LOWEST_PITCH) return `At ${frequency} you can still tell the flashes apart. Go faster.`;
          if (hertz < FUSION) return `At ${frequency} the ear hears a hum, but the eye still sees flicker.`;
          return hertz < HUM ? undefined : `It glows, but ${frequency} is too high for a low hum. Go slower.`;
        },
        praise: 'A glow and a hum, from a pin that knows only on and off.',
      },
    },
  ],
};
