// The words that the workspaces explain, and the lesson that teaches each.

interface Term {
  readonly name: string;
  readonly lesson: string;
  readonly text: string;
  /** Other labels that mean it. */
  readonly also?: readonly string[];
}

export const TERMS: readonly Term[] = [
  {
    name: 'frequency',
    lesson: 'period',
    text: 'How many cycles fit into a second, in hertz. It is 1 ÷ the period.',
  },
  {
    name: 'period',
    lesson: 'period',
    text: 'How long one cycle takes, on and off together. At 50 Hz it is 20 ms.',
  },
  {
    name: 'duty',
    lesson: 'duty',
    text: 'The share of each period that the pin is on.',
    also: ['duty, inversed'],
  },
  {
    name: 'tick',
    lesson: 'ticks',
    text: 'One step of the chip’s counter. The on and off times are whole numbers of ticks.',
    also: ['one tick', 'on ticks'],
  },
  {
    name: 'clock',
    lesson: 'clocks',
    text: 'The steady beat that a chip counts. A faster one gives finer steps, and a slower one reaches lower.',
  },
  {
    name: 'rounding',
    lesson: 'clocks',
    text: 'How a driver turns what you ask for into whole ticks. Drivers differ, and so do their errors.',
  },
  {
    name: 'cents',
    lesson: 'clocks',
    text: 'A measure of pitch error: 100 from one piano key to the next. A good ear notices about 5.',
    also: ['error'],
  },
  {
    name: 'polarity',
    lesson: 'outputs',
    text: 'Which level counts as on: high if normal, and low if inversed.',
  },
  {
    name: 'dead time',
    lesson: 'outputs',
    text: 'A pause with both outputs off, so that one switch has let go before the other conducts.',
  },
  {
    name: 'EINVAL',
    lesson: 'linux',
    text: 'Linux’s “Invalid argument”: it refused a value, such as an on time longer than the period.',
  },
  {
    name: 'rail',
    lesson: 'order',
    text: 'A supply voltage that feeds parts of a board. A regulator makes it.',
    also: ['supply'],
  },
  { name: 'ramp', lesson: 'order', text: 'The time that a rail takes to rise once it is switched on.' },
  {
    name: 'power sequence',
    lesson: 'order',
    text: 'Steps that switch rails, clocks and lines in a set order, with waits between.',
    also: ['sequence'],
  },
  {
    name: 'use count',
    lesson: 'sharing',
    text: 'How many users hold something. The first switches it on, and only the last switches it off.',
  },
  {
    name: 'domain',
    lesson: 'sharing',
    text: 'Blocks of a chip that share one power switch. It is on while any of them is in use.',
    also: ['pm domains'],
  },
];

const BY_WORD = new Map(
  TERMS.flatMap((term) => [term.name, ...(term.also ?? [])].map((word) => [word.toLowerCase(), term])),
);

export const findTerm = (word: string) => BY_WORD.get(word.toLowerCase());
