import { atmega328p } from './atmega328p';
import { bcm2835 } from './bcm2835';
import type { Chip } from './chip';
import { esp32Ledc } from './esp32-ledc';
import { ideal } from './ideal';
import { mt3620 } from './mt3620';
import { pca9685 } from './pca9685';
import { rp2040 } from './rp2040';
import { stm32 } from './stm32';

/** The first is the default. */
export const CHIPS: readonly [Chip, ...Chip[]] = [
  mt3620,
  bcm2835,
  pca9685,
  stm32,
  esp32Ledc,
  rp2040,
  atmega328p,
  ideal,
];
