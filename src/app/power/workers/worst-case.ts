import { findingsOf } from '../../../core/power/rules/findings';
import { serve } from './serve';

serve((project, run) => postMessage(findingsOf(project, run)));
