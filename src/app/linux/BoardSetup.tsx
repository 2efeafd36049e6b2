import { ideal } from '../../core/chips/ideal';
import { linuxSettings, withChip } from '../../core/linux/new-project';
import type { ChipSpec, Kernel, ScriptProject } from '../../core/linux/schema';
import type { Path } from '../../core/problem';
import { findChip } from '../../core/pwm/channel';
import { withValue } from '../../core/tree';
import { clamp } from '../lists';
import { LoadFields } from '../loads/LoadFields';
import { ChipFields } from '../pwm/ChannelFields';
import { Limitations } from '../pwm/Limitations';
import { Segmented } from '../ui/Choice';
import { Field } from '../ui/Field';
import type { Edit } from '../use-project';
import { Flag, Item, NumberSelect } from './setup-fields';

const KERNELS: readonly (readonly [Kernel, string])[] = [
  ['6.12', 'A disabled channel takes any period and duty; they are checked when it is enabled.'],
  ['6.1', 'Every write is checked, enabled or not, so the period must come first.'],
  ['2013', 'The first proposal, met in old tutorials: one export file, and period_ns, duty_ns and run.'],
];
const MOST_CHANNELS = 64;

export interface SetupProps {
  project: ScriptProject;
  edit: Edit<ScriptProject>;
}

export const setter = (edit: SetupProps['edit']) => (path: Path) => (value: unknown) =>
  edit((old) => withValue(old, path, value));

function ChipSetup({ spec, index, edit }: { spec: ChipSpec; index: number; edit: SetupProps['edit'] }) {
  const path = ['chips', index];
  const set = (key: keyof ChipSpec) => setter(edit)([...path, key]);
  const change = (part: Partial<ChipSpec>) =>
    edit((old) => withValue(old, path, { ...old.chips[index], ...part }));
  const found = findChip(spec.chip);
  const chip = found.ok ? found.value : ideal;
  const usual = linuxSettings(chip);
  return (
    <>
      <ChipFields
        settings={{
          chip: spec.chip,
          clock: spec.clock ?? usual.clock,
          rounding: spec.rounding ?? usual.rounding,
        }}
        path={path}
        onChange={change}
        onChip={(next) => change(withChip(spec, next))}
      />
      <Limitations chip={chip} isNamed />
      <NumberSelect
        label="Channels"
        path={[...path, 'channels']}
        first={1}
        count={chip.channels.length}
        value={spec.channels}
        onChange={set('channels')}
      />
      {!chip.cannotInvert && (
        <Flag
          label="Supports inversed polarity"
          value={!spec.noPolarity}
          onChange={(on) => set('noPolarity')(on ? undefined : true)}
        />
      )}
      <Flag
        label="Two outputs a channel, H and L"
        value={spec.twoOutputs}
        onChange={(twoOutputs) => change({ twoOutputs, deadTime: undefined })}
      />
      {(spec.twoOutputs || spec.deadTime !== undefined) && (
        <Field
          label="Dead time"
          placeholder="none, or such as 500 ns"
          path={[...path, 'deadTime']}
          value={spec.deadTime ?? ''}
          onChange={(text) => set('deadTime')(text || undefined)}
        />
      )}
      <p className="hint">Each channel drives</p>
      <LoadFields spec={spec.load} path={[...path, 'load']} onChange={set('load')} />
    </>
  );
}

const withoutChip = (project: ScriptProject, index: number): ScriptProject => ({
  ...project,
  chips: project.chips.toSpliced(index, 1),
  lookup: project.lookup?.map((entry) => (entry.chip > index ? { ...entry, chip: entry.chip - 1 } : entry)),
});

/** The kernel, the chips, and the table that gives channels to drivers. */
export function BoardSetup({ project, edit }: SetupProps) {
  const { kernel, chips, lookup = [] } = project;
  const set = setter(edit);
  function whyKept(index: number) {
    if (chips.length === 1) return 'A board needs a chip.';
    return lookup.some(({ chip }) => chip === index) ? 'The lookup table uses this chip.' : undefined;
  }
  function addEntry() {
    let count = lookup.length + 1;
    while (lookup.some(({ consumer }) => consumer === `driver${count}`)) count++;
    set(['lookup'])([...lookup, { consumer: `driver${count}`, chip: 0, channel: 0, period: '1 ms' }]);
  }
  return (
    <div className="setup">
      <section>
        <Segmented
          label="Kernel"
          value={kernel}
          options={KERNELS.map(([id]) => [id, id])}
          onChange={set(['kernel'])}
        />
        <dl className="kernels hint">
          {KERNELS.map(([id, summary]) => (
            <div key={id} aria-current={id === kernel}>
              <dt>{id}</dt>
              <dd>{summary}</dd>
            </div>
          ))}
        </dl>
      </section>
      <section>
        <h2>Chips</h2>
        {chips.map((spec, index) => (
          <Item
            key={index}
            title={`Chip ${index}`}
            kept={whyKept(index)}
            onRemove={() => edit((old) => withoutChip(old, index))}
          >
            <ChipSetup {...{ spec, index, edit }} />
          </Item>
        ))}
        <button className="link" onClick={() => set(['chips'])([...chips, { chip: ideal.id, channels: 2 }])}>
          Add a chip
        </button>
      </section>
      <section>
        <h2>Lookup table</h2>
        <p className="hint">A driver finds its channel here by name, with pwm_get.</p>
        {lookup.map((entry, index) => {
          const bind = (key: keyof typeof entry) => ({
            path: ['lookup', index, key],
            onChange: set(['lookup', index, key]),
          });
          const channels = clamp(chips[entry.chip]?.channels ?? 1, 1, MOST_CHANNELS);
          return (
            <Item
              key={index}
              title={`Entry ${index + 1}`}
              onRemove={() => set(['lookup'])(lookup.toSpliced(index, 1))}
            >
              <Field label="Consumer" value={entry.consumer} {...bind('consumer')} />
              <NumberSelect label="Chip" count={chips.length} value={entry.chip} {...bind('chip')} />
              <NumberSelect label="Channel" count={channels} value={entry.channel} {...bind('channel')} />
              <Field label="Period" quantity="time" value={entry.period} {...bind('period')} />
              <Flag
                label="Inversed polarity"
                value={entry.polarity === 'inversed'}
                onChange={(on) => bind('polarity').onChange(on && 'inversed')}
              />
              <Flag label="Claimed at boot, so export is EBUSY" value={entry.claimed} {...bind('claimed')} />
            </Item>
          );
        })}
        <button className="link" onClick={addEntry}>
          Add an entry
        </button>
      </section>
    </div>
  );
}
