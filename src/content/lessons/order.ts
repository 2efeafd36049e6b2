import type { PowerRun } from '../../core/power/run';
import { nextEdge } from '../../core/trace/digital';
import { earlier, later, MS, type Time } from '../../core/trace/time';
import { formatTime } from '../../core/units/format';
import { enable, ILLUSTRATIVE as source, rises, wait } from '../notation';
import { linesOf, type Lesson, type Look } from './lesson';

const WINDOW = 180n * MS;
/** From the first video to a steady picture. */
const LOCK = 50n * MS;

function timesOf({ trace }: PowerRun) {
  const [vdd, video, light] = trace.signals.map((signal): Time => {
    if (signal.kind === 'digital') return nextEdge(signal, -1n)?.time ?? WINDOW;
    return signal.pieces.find(({ from, to }) => to > from)?.start ?? WINDOW;
  }) as [Time, Time, Time];
  const ramp = trace.signals.flatMap((signal) => (signal.kind === 'rail' ? signal.pieces : []));
  const powered = ramp.find(({ start }) => start === vdd)?.end ?? WINDOW;
  const ready = later(powered, video) + LOCK;
  return { vdd, powered, video, light, ready, flash: later(0n, ready - light) };
}

const WAIT = { type: 'slider', range: [0, 80], step: 5, unit: 'ms' } as const;

export const order: Lesson<PowerRun, 'order' | 'first' | 'second'> = {
  id: 'order',
  title: 'Why order matters',
  summary: 'Switch on a display panel, in the right order and without a white flash.',
  start: { order: 'vdd\nvideo\nbacklight', first: '30 ms', second: '70 ms' },
  controls: {
    order: {
      type: 'order',
      label: 'Order',
      options: [
        ['vdd', 'Supply (vdd)'],
        ['video', 'Video'],
        ['backlight', 'Backlight'],
      ],
    },
    first: { ...WAIT, label: 'Wait after step 1' },
    second: { ...WAIT, label: 'Wait after step 2' },
  },
  project: ({ order, first, second }) => ({
    kind: 'power',
    name: 'Why order matters',
    resources: [
      { type: 'regulator', name: 'vdd', voltage: '3.3 V', ramp: '10 ms' },
      { type: 'clock', name: 'video', frequency: '25 MHz' },
      { type: 'gpio', name: 'backlight' },
    ],
    sequences: [
      {
        name: 'power-on',
        steps: linesOf(order).flatMap((name, index) => [
          enable(name),
          ...[first, second].slice(index, index + 1).map(wait),
        ]),
      },
    ],
    scenario: [
      { action: 'run', sequence: 'power-on' },
      { action: 'wait', time: '1 ms', at: '180 ms' },
    ],
    rules: [
      { kind: 'delay', from: rises('vdd', '100 %'), to: rises('video'), min: '0 ms', source },
      { kind: 'delay', from: rises('video'), to: rises('backlight'), min: '50 ms', source },
    ],
  }),
  figure(run) {
    const { light, ready, flash } = timesOf(run);
    const shown = earlier(WINDOW, later(light, ready));
    const looks: Look[] = [
      { look: 'dark', start: 0n, end: light },
      { look: 'white', start: light, end: shown },
      { look: 'picture', start: shown, end: WINDOW },
    ];
    return {
      window: WINDOW,
      looks: looks.filter(({ start, end }) => end > start),
      readings: [
        ['white flash', flash > 0n ? formatTime(flash) : 'none'],
        ['picture after', formatTime(later(light, ready))],
      ],
    };
  },
  pages: [
    {
      title: 'Three things to switch on',
      text: [
        'A display panel needs a supply, or **rail**, here called `vdd`. It needs video. And it needs a backlight, the lamp behind the glass.',
        'Switching them on in a set order, with waits between, is a **power sequence**. Here the supply is step 1, the video 2 and the backlight 3. The strip under the scope is what you would see.',
      ],
      controls: ['first', 'second'],
    },
    {
      title: 'Why wait?',
      text: [
        'The rail takes 10 ms to rise: that slope is its **ramp**. Once it has power and video, this panel needs 50 ms more to form a picture. Until then its glass is clear.',
      ],
      prediction: {
        question: 'What do you see if all three are switched on at once?',
        options: ['A white flash, then the picture', 'The picture, sooner', 'Nothing at all'],
        answer: 'A white flash, then the picture',
        reveal: { first: '0 ms', second: '0 ms' },
        because:
          'The lamp shines through empty glass for 10 + 50 = 60 ms. Worse, video that arrives before the rail is up leaks into the unpowered chip, and can damage it.',
      },
      controls: ['first', 'second'],
    },
    {
      title: 'Light it cleanly',
      text: ['A data sheet gives such needs as **rules**. Where one is broken, the scope marks it.'],
      set: { order: 'backlight\nvdd\nvideo', first: '20 ms', second: '20 ms' },
      controls: ['order', 'first', 'second'],
      challenge: {
        id: 'no-flash',
        task: 'Show the picture within 80 ms, with no flash, and no video before the rail is fully up.',
        hints: [
          'Power comes first, and what the user sees comes last.',
          'Supply, 10 ms for the ramp, video, 50 ms for the picture, backlight.',
        ],
        fault(run) {
          const { vdd, powered, video, light, flash } = timesOf(run);
          if (video < vdd) return 'The video starts before the panel has any power.';
          if (video < powered)
            return `The video starts ${formatTime(powered - video)} before the rail is fully up.`;
          if (flash > 0n)
            return `The backlight is on ${formatTime(flash)} before the picture: a white flash.`;
          return light > 80n * MS
            ? `It is clean, but takes ${formatTime(light)}. Trim the waits.`
            : undefined;
        },
        praise: 'Power, signal, light. To switch off, go through the same steps backwards.',
      },
    },
  ],
};
