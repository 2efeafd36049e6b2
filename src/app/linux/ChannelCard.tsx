import type { ChannelHistory, ChannelRecord, PwmState, ScriptRun } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { recordAt } from '../../core/linux/snapshot';
import { formatWord } from '../../core/pwm/registers';
import { steady } from '../../core/trace/pattern';
import type { Time } from '../../core/trace/time';
import type { DigitalSignal, Segment } from '../../core/trace/trace';
import { formatMeasuredHertz, formatPercent, formatSeconds } from '../../core/units/format';
import { usePlayer } from '../audio/player';
import { LoadView } from '../loads/LoadView';
import { chipOf } from '../pwm/ChannelFields';
import { Limitations } from '../pwm/Limitations';
import { ReadingList } from '../scope/Readings';
import { Term } from '../ui/Term';
import { causeAt, lineOf, segmentNear, typedIndexOf, type Choice } from './moments';

interface Times {
  period: number;
  duty: number;
}

type Figure = readonly [name: string, format: (nanoseconds: Times) => string];

const figuresOf = (state: PwmState | undefined): Figure[] => [
  [
    state?.mode === 'push-pull' ? 'Pulse rate' : 'Frequency',
    ({ period }) => formatMeasuredHertz(1e9 / period),
  ],
  ['Period', ({ period }) => formatSeconds(period / 1e9)],
  [
    state?.polarity === 'inversed' ? 'Duty, inversed' : 'Duty',
    ({ period, duty }) => formatPercent(duty / period),
  ],
];

/** What the chip makes, each figure over what was asked for. */
function Figures({ record }: { record: ChannelRecord | undefined }) {
  const asked = record?.state.period
    ? { period: Number(record.state.period), duty: Number(record.state.duty) }
    : undefined;
  return (
    <dl className="figures" aria-label="Asked for and given">
      {figuresOf(record?.state).map(([name, format]) => {
        const [given, wanted] = [record?.made && format(record.made), asked && format(asked)];
        return (
          <div key={name}>
            <dt>
              <Term word={name} />
            </dt>
            <dd className={given === wanted ? 'figure' : 'figure warning'}>{given ?? '–'}</dd>
            <dd>asked {wanted ?? '–'}</dd>
          </div>
        );
      })}
    </dl>
  );
}

const nameOf = ({ outputs }: ChannelHistory) => outputs[0]!.name.replace(/_h$/, '');

interface Props {
  project: ScriptProject;
  run: ScriptRun;
  /** It has an output. */
  channel: ChannelHistory;
  /** The moment to show while nothing plays. */
  time: Time;
  onOutput: (name: string) => void;
  onChoose: (choice: Choice) => void;
}

/** One channel at the playhead: its state, the line that set it, and its load. */
export function ChannelCard({ project, run, channel, time, onOutput, onChoose }: Props) {
  const [high, low] = channel.outputs as [DigitalSignal, DigitalSignal?];
  const segment = usePlayer(({ position }) => segmentNear(high, position ?? time));
  const other = usePlayer(({ position }) => low && segmentNear(low, position ?? time));
  const record = usePlayer(({ position }) => recordAt(channel, position ?? time));
  const cause = usePlayer(({ position }) => causeAt(run, high, position ?? time));
  const isAtEnd = usePlayer(({ position }) => (position ?? time) >= run.trace.end);
  const isEnabled = record?.state.enabled ?? false;
  const isInversed = record?.state.polarity === 'inversed';
  // A channel that is disabled as the run ends has no segment to show it.
  const shown = (own: Segment) => (isEnabled ? own : { ...own, ...steady(isInversed ? 1 : 0) });
  const chip = chipOf(project.chips[channel.chip]?.chip ?? '');
  const made = record?.made;
  const channels = run.channels.filter(({ outputs }) => outputs.length > 0);
  return (
    <section className="card channel" aria-label="Channel" data-enabled={isEnabled}>
      <div className="channel-state">
        {channels.length > 1 ? (
          <select
            aria-label="Channel shown"
            value={high.name}
            onChange={({ target }) => onOutput(target.value)}
          >
            {channels.map((each) => (
              <option key={each.directory} value={each.outputs[0]!.name}>
                {nameOf(each)}
              </option>
            ))}
          </select>
        ) : (
          <strong>{nameOf(channel)}</strong>
        )}
        <span className="lamp">
          {isAtEnd && 'ends '}
          {isEnabled ? 'enabled' : 'disabled'}
        </span>
        {cause && (
          <button className="link" onClick={() => onChoose({ cause, time: record?.time })}>
            {lineOf(cause) ? `set by line ${lineOf(cause)}` : `set by typed line ${typedIndexOf(cause)! + 1}`}
          </button>
        )}
      </div>
      <Figures record={record} />
      {segment && (
        <LoadView
          load={channel.load}
          tickSeconds={made ? made.period / (made.onTicks + made.offTicks) / 1e9 : channel.tickSeconds}
          spec={project.chips[channel.chip]?.load}
          segment={shown(segment)}
          low={other && shown(other)}
        />
      )}
      {!chip.takesAnyState && (
        <div className="chip-line">
          <ReadingList
            label="Registers"
            readings={Object.entries(made?.registers ?? {}).map(([name, value]) => [
              name,
              formatWord(value, chip.fields[name]?.bits),
            ])}
          />
          <Limitations chip={chip} isNamed />
        </div>
      )}
    </section>
  );
}
