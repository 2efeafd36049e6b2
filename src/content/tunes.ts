// Melodies that are long in the public domain, each in another notation.
import type { PwmProject } from '../core/pwm/schema';
import { readTune } from '../formats/tunes/text';
import { blankProject, withTune } from '../formats/tunes/tune';

function example(name: string, text: string, gap?: string): PwmProject {
  const tune = readTune(text);
  if (!tune.ok) throw new Error(`${name}: ${tune.fault[0]?.message}`);
  return withTune({ ...blankProject(), name, tune: { gap } }, tune.value, { text });
}

const ODE_TO_JOY = `# Beethoven, 1824
tempo 132
E5 E5 F5 G5 | G5 F5 E5 D5
C5 C5 D5 E5 | E5. D5:1/2 D5:2
E5 E5 F5 G5 | G5 F5 E5 D5
C5 C5 D5 E5 | D5. C5:1/2 C5:2`;

const FUR_ELISE = `Für Elise:d=16,o=5,b=72:
e6,d#6,e6,d#6,e6,b,d6,c6,
8a,p,c,e,a,8b,p,e,g#,b,8c6,p,e,
e6,d#6,e6,d#6,e6,b,d6,c6,
8a,p,c,e,a,8b,p,e,c6,b,4a`;

const GREENSLEEVES = `Greensleeves:d=4,o=5,b=150:
a,2c6,d6,e6.,8f6,e6,2d6,b,
g.,8a,b,2c6,a,a.,8g#,a,2b,g#,2e,
a,2c6,d6,e6.,8f6,e6,2d6,b,
g.,8a,b,c6.,8b,a,g#.,8f#,g#,2a.`;

const WESTMINSTER = `note, duration (ms), duty (%)
E5, 600, 50
G#5, 600, 50
F#5, 600, 50
B4, 1200, 50
rest, 300
E5, 600, 12.5
F#5, 600, 12.5
G#5, 600, 12.5
E5, 1200, 12.5`;

export const TUNES = [
  {
    id: 'ode-to-joy',
    summary: 'Typed notes, with a gap that parts the repeated ones',
    project: example('Ode to Joy', ODE_TO_JOY, '30 ms'),
  },
  { id: 'fur-elise', summary: 'Beethoven as an RTTTL ringtone', project: example('Für Elise', FUR_ELISE) },
  {
    id: 'greensleeves',
    summary: 'Sour on the slow clock, until the best key is found',
    project: { ...example('Greensleeves', GREENSLEEVES, '20 ms'), clock: '32.768 kHz' },
  },
  {
    id: 'westminster-chimes',
    summary: 'A table of notes, in which duty changes the timbre',
    project: example('Westminster chimes', WESTMINSTER),
  },
];
