import type { PowerProject, StepSpec } from '../core/power/schema';
import { defaultSettings } from '../core/pwm/channel';

const tone = (frequency: string): StepSpec => ({ action: 'enable', resource: 'pwm', frequency });
const hold: StepSpec = { action: 'wait', time: '400 ms' };
const amplifier: StepSpec = { action: 'enable', resource: 'amp' };

/** In the order of Linux's pwm-beeper: the amplifier comes on after the PWM, and goes off before it. */
export const beeper: PowerProject = {
  kind: 'power',
  name: 'Beeper with an amplifier',
  resources: [
    {
      type: 'pwm',
      name: 'pwm',
      ...defaultSettings(),
      load: { type: 'magnetic' },
      frequency: '1 kHz',
      duty: '50 %',
    },
    { type: 'regulator', name: 'amp', voltage: '5 V', ramp: '2 ms', decay: '10 ms' },
  ],
  sequences: [],
  devices: [
    {
      name: 'beeper',
      compatible: 'pwm-beeper',
      sequences: [
        { name: 'bell', steps: [{ action: 'enable', resource: 'pwm' }, amplifier, hold] },
        {
          name: 'chime',
          steps: [tone('1250 Hz'), amplifier, hold, tone('1600 Hz'), hold, tone('2 kHz'), hold],
        },
        {
          name: 'silence',
          steps: [
            { action: 'disable', resource: 'amp' },
            { action: 'disable', resource: 'pwm' },
          ],
        },
      ],
    },
  ],
  scenario: [
    { action: 'power-on', part: 'beeper' },
    { action: 'run', device: 'beeper', sequence: 'bell' },
    { action: 'run', device: 'beeper', sequence: 'silence' },
    { action: 'run', device: 'beeper', sequence: 'chime', at: '700 ms' },
    { action: 'run', device: 'beeper', sequence: 'silence' },
  ],
};
