import { scriptProject } from '../../core/linux/new-project';
import type { ScriptRun } from '../../core/linux/run';
import { MS } from '../../core/trace/time';
import { formatHertz, formatPercent } from '../../core/units/format';
import { linesOf, type Lesson } from './lesson';

const AT_CHIP = 'cd /sys/class/pwm/pwmchip0\n';
const EXPORTED = `${AT_CHIP}echo 0 > export\ncd pwm0\n`;
const START = ['echo 1000000 > period', 'echo 500000 > duty_cycle', 'echo 1 > enable'];
const RUNNING = `${EXPORTED}${START.join('\n')}\n`;

function stateOf({ channels }: ScriptRun) {
  const { period = 0n, duty = 0n, enabled = false, polarity } = channels[0]?.records.at(-1)?.state ?? {};
  return { period: Number(period), duty: Number(duty), enabled, isInversed: polarity === 'inversed' };
}

export const shell: Lesson<ScriptRun, 'typed'> = {
  id: 'linux',
  title: 'PWM from a Linux shell',
  summary: 'Drive a pin by writing to files, and learn what EINVAL is telling you.',
  start: { typed: RUNNING },
  controls: { typed: { type: 'terminal', label: 'Terminal' } },
  project: ({ typed }) => ({
    ...scriptProject('PWM from a Linux shell', '# The lesson is in the terminal.\n'),
    terminal: linesOf(typed),
  }),
  figure(run) {
    const { period, duty, enabled } = stateOf(run);
    return {
      window: 3n * MS,
      hasSound: true,
      readings: [
        ['period', `${period} ns`],
        ['duty_cycle', `${duty} ns`],
        ['enable', String(Number(enabled))],
      ],
    };
  },
  pages: [
    {
      title: 'Everything is a file',
      text: [
        'In Linux a PWM chip is a folder, and you are in it. `ls` lists its files, and `echo 0 > export` writes a 0 into one of them. That asks for channel 0, and a new folder appears.',
        'Type the commands, or tap them in turn.',
      ],
      set: { typed: AT_CHIP },
      controls: ['typed'],
      commands: ['ls', 'echo 0 > export', 'ls pwm0'],
    },
    {
      title: 'Three writes make a tone',
      text: [
        'Now you are in `pwm0`. Times here are in **nanoseconds** (ns), a million to the millisecond. Despite its name, `duty_cycle` is a time too: the on time.',
        'These three lines give 1 kHz at 50 %.',
      ],
      set: { typed: EXPORTED },
      controls: ['typed'],
      commands: START,
    },
    {
      title: 'One write at a time',
      text: [
        'The pin runs with a `period` of 1000000 ns and a `duty_cycle` of 500000 ns. You want a higher note.',
      ],
      prediction: {
        question: 'What does `echo 250000 > period` do?',
        options: ['It gives 4 kHz at 50 %', 'The pin stays high', 'It is refused'],
        answer: 'It is refused',
        reveal: { typed: `${RUNNING}echo 250000 > period` },
        because:
          'The on time would be longer than the period. Linux checks the whole state at every write, and answers **EINVAL**, “Invalid argument”. Nothing changes.',
      },
      controls: ['typed'],
    },
    {
      title: 'Get past EINVAL',
      text: ['The pin is at 1 kHz and 50 % again. Every write must leave a state that makes sense.'],
      controls: ['typed'],
      commands: ['cat period duty_cycle'],
      challenge: {
        id: '4-khz',
        task: 'Have pwm0 run at 4 kHz with a duty of 20 %.',
        hints: [
          '4 kHz is a period of 250000 ns. What is 20 % of that?',
          'Shrink the on time first: `echo 50000 > duty_cycle`, then `echo 250000 > period`.',
        ],
        fault(run) {
          const { period, duty, enabled, isInversed } = stateOf(run);
          if (!enabled) return 'The pin is not running. Write 1 to `enable`.';
          if (Math.abs(period - 250_000) > 250) {
            const refused = run.typed.at(-1)?.errno === 'EINVAL' ? ' Your last write was refused.' : '';
            return `The period is ${period} ns, which is ${formatHertz(1e9 / period, 4)}.${refused}`;
          }
          const share = isInversed ? 1 - duty / period : duty / period;
          return Math.abs(share - 0.2) <= 0.002
            ? undefined
            : `That is 4 kHz, but the pin is high for ${formatPercent(share, 1)} of the time. \`duty_cycle\` is in nanoseconds.`;
        },
        praise: 'To shorten a period, write the on time first. To lengthen one, write the period first.',
      },
    },
  ],
};
