// From what the scope shows to what is exported, and to the options that ask the command line for the same.
import { earlier, later, type Span, type Time } from '../../core/trace/time';
import { timeArgument } from '../../formats/export';
import type { Selection } from '../../formats/waveforms/scene';

/**
 * The view within the run, widened to round times by at most a hundredth at each end. A wheel leaves it at
 * any picosecond, which would cost a VCD its coarse timescale.
 */
export function windowOf(view: Span, runEnd: Time): Span {
  const [start, end] = [later(view.start, 0n), earlier(view.end, runEnd)];
  const step = 10n ** BigInt(Math.max(0, String(end - start).length - 3));
  return { start: start - (start % step), end: earlier(runEnd, ((end + step - 1n) / step) * step) };
}

const shellWord = (word: string) => (/^[\w.+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function optionsFor({ from, until, signals = [], cursors = [] }: Selection): string[] {
  return [
    ...(from === undefined ? [] : [`--from ${timeArgument(from)}`]),
    ...(until === undefined ? [] : [`--until ${timeArgument(until)}`]),
    ...signals.map((name) => `--signal ${shellWord(name)}`),
    ...cursors.map((time) => `--cursor ${timeArgument(time)}`),
  ];
}
