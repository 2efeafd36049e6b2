import { readout } from '../../core/pwm/readout';
import type { PwmRun } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { MS } from '../../core/trace/time';
import { formatSeconds, formatSigned, plural } from '../../core/units/format';
import type { Lesson } from './lesson';
import { pinProject } from './pin';

/** The error that fills a bar, in cents. */
const FULL = 30;

const errorsOf = ({ channel, steps }: PwmRun) =>
  steps.map((step) => ({ label: step.label, cents: readout(channel, step).actual?.errorCents }));

function worstOf(run: PwmRun) {
  const errors = errorsOf(run);
  const made = errors.flatMap(({ label, cents }) =>
    cents === undefined ? [] : { label, size: Math.abs(cents) },
  );
  return { missing: errors.length - made.length, worst: made.sort((a, b) => b.size - a.size)[0] };
}

export const clocks: Lesson<PwmRun, 'clock' | 'rounding' | 'octave'> = {
  id: 'clocks',
  title: 'Choosing a clock',
  summary: 'A fast clock is exact, and a slow one reaches low. Put a scale in tune.',
  start: { clock: '32.768 kHz', rounding: 'nearest', octave: '4' },
  controls: {
    clock: {
      type: 'choice',
      label: 'Clock',
      options: ['32.768 kHz', '2 MHz', '26 MHz'].map((rate) => [rate, rate]),
    },
    rounding: {
      type: 'choice',
      label: 'Rounding',
      options: [
        ['firmware', 'Firmware'],
        ['nearest', 'Nearest'],
      ],
    },
  },
  project: ({ clock, rounding, octave }) =>
    pinProject(
      'Choosing a clock',
      [...[...'CDEFGAB'].map((letter) => letter + octave), `C${Number(octave) + 1}`].map((frequency) => ({
        frequency,
        duty: '50 %',
        duration: '400 ms',
      })),
      { clock, rounding },
    ),
  figure(run) {
    const { missing, worst } = worstOf(run);
    const bars = errorsOf(run).map(({ label, cents }) => ({
      label,
      share: cents === undefined ? undefined : Math.min(1, Math.abs(cents) / FULL),
      text: cents === undefined ? 'none' : formatSigned(cents, 1),
    }));
    return {
      window: 10n * MS,
      hasSound: true,
      readings: [
        ['one tick', formatSeconds(1 / toNumber(run.channel.clock), 3)],
        ['worst error', worst ? `${worst.size.toFixed(2)} cents` : 'none'],
        ['notes made', `${bars.length - missing} of ${bars.length}`],
      ],
      bars: { title: 'Error in cents', bars },
    };
  },
  pages: [
    {
      title: 'Finer ticks',
      text: [
        'Errors of pitch are measured in **cents**: there are 100 from one piano key to the next, and a good ear notices about 5.',
        'This chip has three clocks. A faster one has shorter ticks, so it lands closer to each note: it has more **resolution**. Play the scale on each.',
      ],
      controls: ['clock'],
    },
    {
      title: 'So always the fastest?',
      text: [
        'The on and off registers each hold at most 65535. Here is a lower scale, from C3 at 131 Hz, on the slowest clock.',
      ],
      set: { octave: '3' },
      prediction: {
        question: 'What happens to it on the 26 MHz clock?',
        options: ['Every note is in tune', 'The high notes go missing', 'The low notes go missing'],
        answer: 'The low notes go missing',
        reveal: { clock: '26 MHz' },
        because:
          'The longest period is 2 × 65535 ticks, and 26 MHz ÷ 131070 is 198 Hz. Nothing lower fits. A faster clock buys resolution and pays with **range**.',
      },
      controls: ['clock'],
    },
    {
      title: 'Put it in tune',
      text: [
        'The program matters too. **Nearest** rounding picks the best whole number of ticks. **Firmware** takes the short cuts of the chip’s sample code, such as working in whole hertz. It is in use now, so the same scale is further off.',
      ],
      set: { octave: '3', rounding: 'firmware' },
      controls: ['clock', 'rounding'],
      challenge: {
        id: 'one-cent',
        task: 'Play all eight notes of the low scale, each within 1 cent.',
        hints: [
          'Take the fastest clock that still reaches the lowest note.',
          'That is 2 MHz. But C3 is 130.81 Hz, and the firmware makes it 131 before it starts. Choose Nearest.',
        ],
        fault(run) {
          const { missing, worst } = worstOf(run);
          if (missing > 0 || !worst)
            return `The registers are too small for ${plural(missing, 'note')} on this clock.`;
          if (worst.size <= 1) return undefined;
          const isCoarse = toNumber(run.channel.clock) < 1e6;
          const cause = isCoarse
            ? 'These ticks are too long for 1 cent, however they are rounded.'
            : 'The ticks are short enough, so look at the rounding.';
          return `${worst.label} is ${worst.size.toFixed(1)} cents off. ${cause}`;
        },
        praise:
          'The fastest clock that reaches your lowest note, and careful rounding: that is the whole rule.',
      },
    },
  ],
};
