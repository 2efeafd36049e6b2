import { useMemo, useState } from 'react';
import type { ChannelHistory } from '../../core/linux/run';
import { recordAt, sysAt } from '../../core/linux/snapshot';
import type { Attribute, Entry } from '../../core/shell/system';
import { later, type Time } from '../../core/trace/time';
import { formatTime, plural } from '../../core/units/format';
import { usePlayer } from '../audio/player';
import { entryAt } from './sys-tree';
import type { Ran } from './use-script';

const ROOTS = ['/sys/class/pwm', '/sys/kernel/debug/pwm'];
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Chips and channels come first, and unfolded; the folders that every device has come last. */
const isOfPwm = (name: string) => /(?:^|\/)pwm(?:chip)?\d*$/.test(name);

/** The files that a script writes come first, in the order that it writes them. */
const FIRST = ['period', 'period_ns', 'duty_cycle', 'duty_ns', 'polarity', 'mode', 'enable', 'run'];
/** Past this many, exported channels start folded, so that play does not redraw thousands of files. */
const MOST_UNFOLDED = 16;

interface Made {
  readonly text: string;
  readonly isExact: boolean;
}

/** What the chip made of the period and duty files, by their paths under any kernel. */
function madeAt(channels: readonly ChannelHistory[], time: Time): Map<string, Made> {
  const notes = new Map<string, Made>();
  function note(asked: bigint, ns: number, ticks: number): Made {
    const given = Number(ns.toFixed(1));
    const isExact = given === Number(asked);
    const text = isExact ? 'exact' : `the chip makes ${given} ns`;
    // A 64-bit count has more digits than a float keeps.
    return { isExact, text: Number.isSafeInteger(ticks) ? `${text} · ${plural(ticks, 'tick')}` : text };
  }
  for (const channel of channels) {
    const { made, state } = recordAt(channel, time) ?? {};
    if (!made || !state) continue;
    for (const name of ['period', 'period_ns'])
      notes.set(
        `${channel.directory}/${name}`,
        note(state.period, made.period, made.onTicks + made.offTicks),
      );
    for (const name of ['duty_cycle', 'duty_ns'])
      notes.set(`${channel.directory}/${name}`, note(state.duty, made.duty, made.onTicks));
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
  made: ReadonlyMap<string, Made>;
  isCrowded: boolean;
}

function Node({ name, path, entry, made, isCrowded }: NodeProps) {
  const [isOpen, setOpen] = useState(isOfPwm(name) && !(isCrowded && /^pwm\d/.test(name)));
  if (entry.kind === 'file') {
    const note = made.get(path);
    return (
      <li className="file" aria-label={path}>
        <span>{name}</span> <Value file={entry} />{' '}
        {note && <span className={note.isExact ? 'made exact' : 'made'}>{note.text}</span>}
      </li>
    );
  }
  function rank(child: string, { kind }: Entry) {
    if (FIRST.includes(child)) return FIRST.indexOf(child);
    return isOfPwm(child) ? -1 : FIRST.length + Number(kind === 'directory');
  }
  const children = (isOpen ? entry.names() : [])
    .map((child) => [child, entry.get(child)!] as const)
    .sort((a, b) => rank(...a) - rank(...b) || byName(a[0], b[0]));
  return (
    <li>
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{name}/</summary>
        <ul>
          {children.map(([child, own]) => (
            <Node key={child} name={child} path={`${path}/${child}`} entry={own} {...{ made, isCrowded }} />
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
  const isCrowded = run.channels.filter(({ records }) => records.length > 0).length > MOST_UNFOLDED;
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
          const entry = entryAt(sys, path);
          return entry && <Node key={path} name={path} {...{ path, entry, made, isCrowded }} />;
        })}
      </ul>
    </div>
  );
}
