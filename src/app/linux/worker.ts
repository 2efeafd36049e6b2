// Scripts run here, where the longest of them cannot hold up the page.
import type { ScriptProject } from '../../core/linux/schema';
import { simulateScript } from '../../core/linux/simulate';

addEventListener('message', ({ data }: MessageEvent<ScriptProject>) => postMessage(simulateScript(data)));
