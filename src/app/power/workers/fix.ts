import { fixWaits } from '../../../core/power/fix/fix';
import { serve } from './serve';

serve((project, run) => postMessage(fixWaits(project, run)));
