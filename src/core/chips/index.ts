import type { Chip } from './chip';
import { ideal } from './ideal';
import { mt3620 } from './mt3620';

/** The first is the default. */
export const CHIPS: readonly [Chip, ...Chip[]] = [mt3620, ideal];
