import { useMemo } from 'react';
import type { ChannelHistory } from '../../core/linux/run';
import { recordAt, sysAt } from '../../core/linux/snapshot';
import type { Attribute, Directory, Entry } from '../../core/shell/system';
import { later, type Time } from '../../core/trace/time';
import { formatTime, plural } from '../../core/units/format';
import { usePlayer } from '../audio/player';
import type { Ran } from './use-script';

const ROOTS = ['/sys/class/pwm', '/sys/kernel/debug/pwm'];
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Chips and channels come first, and unfolded; the folders that every device has come last. */
const isOfPwm = (name: string) => /(?:^|\/)pwm(?:chip)?\d*$/.test(name);

const find = (sys: Directory, path: string) =>
  path
    .split('/')
    .slice(2)
    .reduce<Entry | undefined>((at, name) => (at?.kind === 'directory' ? at.get(name) : undefined), sys);

/** What the chip made of the period and duty files, by their paths under any kernel. */
function madeAt(channels: readonly ChannelHistory[], time: Time): Map<string, string> {
  const notes = new Map<string, string>();
  const note = (ns: number, ticks: number) => `${Number(ns.toFixed(1))} ns · ${plural(ticks, 'tick')}`;
  for (const channel of channels) {
    const made = recordAt(channel, time)?.made;
    if (!made) continue;
    for (const name of ['period', 'period_ns'])
      notes.set(`${channel.directory}/${name}`, note(made.period, made.onTicks + made.offTicks));
    for (const name of ['duty_cycle', 'duty_ns'])
      notes.set(`${channel.directory}/${name}`, note(made.duty, made.onTicks));
  }
  return notes;
}

function Value({ file }: { file: Attribute }) {
  const read = file.read?.();
  if (read?.ok) return <span className="value">{read.value.trimEnd()}</span>;
  return (
    <span className="hint" title={read?.fault.message}>
      {read ? read.fault.errno : 'write only'}
    </span>
  );
}

interface NodeProps {
  name: string;
  path: string;
  entry: Entry;
  made: ReadonlyMap<string, string>;
}

function Node({ name, path, entry, made }: NodeProps) {
  if (entry.kind === 'file') {
    return (
      <li className="file" aria-label={path}>
        <span>{name}</span> <Value file={entry} />{' '}
        {made.has(path) && <span className="made">the chip makes {made.get(path)}</span>}
      </li>
    );
  }
  const rank = (child: string) => (isOfPwm(child) ? 0 : entry.get(child)?.kind === 'file' ? 1 : 2);
  const names = entry.names().toSorted((a, b) => rank(a) - rank(b) || byName(a, b));
  return (
    <li>
      <details open={isOfPwm(name)}>
        <summary>{name}/</summary>
        <ul>
          {names.map((child) => (
            <Node key={child} name={child} path={`${path}/${child}`} entry={entry.get(child)!} made={made} />
          ))}
        </ul>
      </details>
    </li>
  );
}

interface Props {
  ran: Ran;
  /** Where the playhead rests, unless at the end. */
  resting: Time | undefined;
  onEnd: () => void;
}

/** The PWM part of /sys as it is at the playhead. */
export function FileTree({ ran: { project, run }, resting, onEnd }: Props) {
  const playing = usePlayer((state) => state.playing);
  // The last change, so that play draws the tree only when it differs.
  const time = usePlayer(({ position }) =>
    run.channels.reduce(
      (last, channel) => later(last, recordAt(channel, position ?? resting ?? run.trace.end)?.time ?? 0n),
      0n,
    ),
  );
  const sys = useMemo(() => sysAt(project, run, time), [project, run, time]);
  const made = madeAt(run.channels, time);
  return (
    <div className="file-tree">
      <p className="hint">
        {playing
          ? 'At the playhead'
          : resting === undefined
            ? 'At the end of the run'
            : `At ${formatTime(resting)}`}{' '}
        {!playing && resting !== undefined && (
          <button className="link" onClick={onEnd}>
            Go to the end
          </button>
        )}
      </p>
      <ul>
        {ROOTS.map((path) => {
          const entry = find(sys, path);
          return entry && <Node key={path} name={path} {...{ path, entry, made }} />;
        })}
      </ul>
    </div>
  );
}
