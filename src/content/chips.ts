// Examples that each show what one chip does differently.
import type { Chip } from '../core/chips/chip';
import { atmega328p } from '../core/chips/atmega328p';
import { esp32Ledc } from '../core/chips/esp32-ledc';
import { mt3620 } from '../core/chips/mt3620';
import { pca9685 } from '../core/chips/pca9685';
import { rp2040 } from '../core/chips/rp2040';
import { stm32 } from '../core/chips/stm32';
import { defaultSettings } from '../core/pwm/channel';
import type { PwmProject } from '../core/pwm/schema';

const on = (chip: Chip, name: string) => ({ kind: 'pwm', name, ...defaultSettings(chip) }) as const;

const voice = (notes: string) =>
  notes.split(' ').map((frequency) => ({ frequency, duty: '50 %', duration: '900 ms' }));

export const threeVoices: PwmProject = {
  ...on(rp2040, 'Three voices'),
  steps: voice('G4 A4 G4 G4'),
  // The two outputs of a slice share a frequency, so each voice has a slice.
  moreChannels: [
    { channel: 2, polarity: 'normal', steps: voice('E4 F4 D4 E4') },
    { channel: 4, polarity: 'normal', steps: voice('C4 C4 B3 C4') },
  ],
};

const servo = (duties: number[]) => ({
  polarity: 'normal' as const,
  load: { type: 'servo' as const },
  steps: duties.map((duty) => ({ frequency: '50 Hz', duty: `${duty} %`, duration: '1 s' })),
});

export const threeServos: PwmProject = {
  ...on(pca9685, 'Three servos'),
  ...servo([7.5, 5.5, 9.5]),
  moreChannels: [
    { channel: 1, ...servo([5.5, 7.5, 7.5]) },
    { channel: 2, ...servo([9.5, 9.5, 5.5]) },
  ],
};

export const lowTone: PwmProject = {
  ...on(atmega328p, 'Arduino tone(30)'),
  rounding: 'tone',
  steps: [30, 31, 62].map((hertz) => ({ frequency: `${hertz} Hz`, duty: '50 %', duration: '1 s' })),
};

export const dividerJitter: PwmProject = {
  ...on(rp2040, 'Divider jitter'),
  steps: ['2.5', '2.25', '2'].map((divider) => ({
    on: '2 ticks',
    off: '3 ticks',
    divider,
    duration: '10 µs',
  })),
};

export const centreAligned: PwmProject = {
  ...on(stm32, 'Centre-aligned phases'),
  align: 'centre',
  steps: [{ frequency: '20 kHz', duty: '25 %', duration: '10 ms' }],
  moreChannels: [50, 75].map((duty, index) => ({
    channel: index + 1,
    polarity: 'normal',
    align: 'centre',
    steps: [{ frequency: '20 kHz', duty: `${duty} %`, duration: '10 ms' }],
  })),
};

export const tooManyBits: PwmProject = {
  ...on(esp32Ledc, 'Too many bits'),
  resolution: '12 bits',
  steps: [{ frequency: '100 kHz', duty: '25 %', duration: '10 ms' }],
};

export const twoStateSiren: PwmProject = {
  ...on(mt3620, 'Two-state siren'),
  steps: [
    {
      frequency: '440 Hz',
      duty: '50 %',
      duration: '4 s',
      second: { after: 220, frequency: '587 Hz', duty: '50 %', stay: 293 },
    },
  ],
};
