import { findingsOf } from '../rules/findings';
import { serve } from './serve';

serve((project, run) => postMessage(findingsOf(project, run)));
