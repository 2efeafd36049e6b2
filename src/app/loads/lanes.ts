import { filteredSignals } from '../../core/loads/filtered';
import type { Lane } from '../scope/layout';

export const filteredLanes = (...output: Parameters<typeof filteredSignals>): Lane[] =>
  filteredSignals(...output).map((signal) => ({ color: 'green', signal }));
