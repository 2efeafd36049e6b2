import { valueOf } from '../testing';
import { scriptProject } from './new-project';
import type { ScriptRun } from './run';
import type { ScriptProject } from './schema';
import { simulateScript } from './simulate';

export const runScript = (script: string, parts: Partial<ScriptProject> = {}) =>
  valueOf(simulateScript({ ...scriptProject('Test', script), ...parts }));

export const outputOf = ({ printed }: ScriptRun) =>
  printed.flatMap(({ stream, text }) => (stream === 'out' ? text : [])).join('');

/** Types the lines, and gives for each its errno, or else its output. */
export function typed(lines: string[], parts: Partial<ScriptProject> = {}): string[] {
  const run = runScript('', { terminal: lines, ...parts });
  return run.typed.map(
    ({ errno }, index) =>
      errno ?? outputOf({ ...run, printed: run.printed.filter(({ cause }) => cause[1] === index) }).trim(),
  );
}
