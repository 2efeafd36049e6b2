import { Reader } from '../reader';
import { countWhile } from '../search';
import type { Directory } from '../shell/system';
import type { Time } from '../trace/time';
import { readBoard } from './board';
import type { ChannelHistory, ChannelRecord, ScriptRun } from './run';
import type { ScriptProject } from './schema';
import { buildSys } from './sysfs';

export const recordAt = ({ records }: ChannelHistory, time: Time): ChannelRecord | undefined =>
  records[countWhile(records.length, (index) => records[index]!.time <= time) - 1];

/** Each state that a channel ran in, in order of time. One that is replaced within its instant does not count. */
export const waveformsOf = ({ channels }: ScriptRun) =>
  channels
    .flatMap(({ directory, records }) =>
      records
        // A change of owner alone keeps the state.
        .filter(({ state }, index) => state !== records[index - 1]?.state)
        .flatMap(({ time, cause, state, made }, index, all) =>
          state.enabled && made && all[index + 1]?.time !== time
            ? { time, cause, directory, state, made }
            : [],
        ),
    )
    .sort((a, b) => Number(a.time - b.time));

/** The /sys tree of a project's run at a time, to be read. */
export function sysAt(project: ScriptProject, run: ScriptRun, time: Time): Directory {
  const board = readBoard(new Reader(String), project, {
    cursor: { now: time, line: 1, column: 1 },
    cause: [],
  });
  for (const history of run.channels) {
    const [pwm, record] = [board.chips[history.chip]?.pwms[history.channel], recordAt(history, time)];
    if (pwm && record) Object.assign(pwm, { state: record.state, owner: record.owner });
  }
  return buildSys(board, { wrote: () => undefined, warn: () => undefined });
}
