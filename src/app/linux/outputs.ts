// What is seen of a run's channels.
import type { ChannelHistory, ScriptRun } from '../../core/linux/run';
import { isDriven } from '../../core/trace/trace';
import { filteredLanes } from '../loads/lanes';
import type { Lane } from '../scope/layout';
import { signalColor } from '../ui/theme';
import { typedIndexOf } from './moments';

/** The first output takes the colour of the PWM workspace's pin. */
const FIRST_COLOR = 2;

export function lanesOf({ channels }: ScriptRun): Lane[] {
  let colors = FIRST_COLOR;
  return channels.flatMap(({ outputs, load }) => [
    ...outputs.map((signal) => ({ signal, color: signalColor(colors++) })),
    ...(outputs[0] ? filteredLanes(outputs[0], { load }, outputs[1]) : []),
  ]);
}

/** The channel with an output of that name, else the last that was typed at, else the first that does anything. */
export function channelInView(
  { channels, applied }: ScriptRun,
  name: string | undefined,
): ChannelHistory | undefined {
  const shown = channels.filter(({ outputs }) => outputs.length > 0);
  const typed = applied.findLast(({ cause }) => typedIndexOf(cause) !== undefined);
  return (
    shown.find(({ outputs }) => outputs.some((output) => output.name === name)) ??
    shown.find(({ chip, channel }) => chip === typed?.chip && channel === typed.channel) ??
    shown.find(({ outputs }) => outputs.some(isDriven)) ??
    shown[0]
  );
}
