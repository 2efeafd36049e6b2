// What each term means. It is apart from the terms so that it loads only when one is opened.

export const MEANINGS = {
  frequency: 'How many cycles fit into a second, in hertz. It is 1 ÷ the period.',
  period: 'How long one cycle takes, on and off together. At 50 Hz it is 20 ms.',
  duty: 'The share of each period that the pin is on.',
  tick: 'One step of the chip’s counter. The on and off times are whole numbers of ticks.',
  clock:
    'The steady beat that a chip counts. A faster one gives finer steps, and a slower one reaches lower.',
  rounding: 'How a driver turns what you ask for into whole ticks. Drivers differ, and so do their errors.',
  cents: 'A measure of pitch error: 100 from one piano key to the next. A good ear notices about 5.',
  polarity: 'Which level counts as on: high if normal, and low if inversed.',
  'dead time': 'A pause with both outputs off, so that one switch has let go before the other conducts.',
  EINVAL: 'Linux’s “Invalid argument”: it refused a value, such as an on time longer than the period.',
  rail: 'A supply voltage that feeds parts of a board. A regulator makes it.',
  ramp: 'The time that a rail takes to rise once it is switched on.',
  'power sequence': 'Steps that switch rails, clocks and lines in a set order, with waits between.',
  'use count': 'How many users hold something. The first switches it on, and only the last switches it off.',
  domain: 'Blocks of a chip that share one power switch. It is on while any of them is in use.',
};
