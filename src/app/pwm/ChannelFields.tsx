import { useState } from 'react';
import { CHIPS } from '../../core/chips';
import { numbered, type Chip } from '../../core/chips/chip';
import type { Path } from '../../core/problem';
import { findChip, findSource } from '../../core/pwm/channel';
import type { ChannelSettings } from '../../core/pwm/schema';
import { plural } from '../../core/units/format';
import { readFrequency } from '../../core/units/values';
import { Segmented, Select } from '../ui/Choice';
import { Field } from '../ui/Field';
import { ProblemNote, useProblem } from '../ui/Problems';
import { PairFields } from './PairFields';

interface Props<Settings> {
  settings: Settings;
  path: Path;
  /** Where the chip, and a clock or a rounding that is not the channel's own, stand in the project. */
  pathOf?: (key: 'chip' | 'clock' | 'rounding') => Path;
  onChange: (change: Partial<Settings>) => void;
  onChip: (chip: Chip) => void;
}

/** The default stands in for one that is not known, which has its problem at the field. */
export function chipOf(id: string): Chip {
  const found = findChip(id);
  return found.ok ? found.value : CHIPS[0];
}

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function ChipFields({
  settings,
  path,
  pathOf = (key) => [...path, key],
  onChange,
  onChip,
}: Props<Pick<ChannelSettings, 'chip' | 'clock' | 'rounding'>>) {
  const chip = chipOf(settings.chip);
  const rate = readFrequency(settings.clock);
  const match = rate.ok ? findSource(chip, rate.value) : undefined;
  const crystal = chip.clocks.find(({ range }) => range);
  // The field stays while it is typed in, even when its text passes through another source's rate.
  const [typing, setTyping] = useState(false);
  const source = match?.ok && !typing ? match.value : crystal;
  const [crystalRates, setCrystalRates] = useState<Record<string, string>>({});
  const rounding = chip.roundings.find(({ id }) => id === settings.rounding);

  return (
    <>
      <Select
        label="Chip"
        path={pathOf('chip')}
        value={settings.chip}
        options={CHIPS.map(({ id, name }) => [id, name])}
        onChange={(id) => onChip(chipOf(id))}
      />
      {(chip.clocks.length > 1 || !crystal) && (
        <Segmented
          label="Clock"
          value={source?.name}
          options={chip.clocks.map(({ name }) => [name, name])}
          onChange={(clock) => {
            if (source === crystal) setCrystalRates({ ...crystalRates, [chip.id]: settings.clock });
            onChange({ clock: (clock === crystal?.name && crystalRates[chip.id]) || clock });
          }}
        />
      )}
      {source === crystal && (crystal || !match?.ok) && (
        <div className="contents" onFocus={() => setTyping(true)} onBlur={() => setTyping(false)}>
          <Field
            label={capitalised(crystal?.noun ?? 'rate')}
            quantity="frequency"
            unit="MHz"
            path={pathOf('clock')}
            value={settings.clock}
            onChange={(clock) => onChange({ clock })}
          />
        </div>
      )}
      <div className="contents" title={rounding?.summary}>
        <Select
          label="Rounding"
          path={pathOf('rounding')}
          value={settings.rounding}
          options={chip.roundings.map(({ id, name }) => [id, name])}
          onChange={(id) => onChange({ rounding: id })}
        />
      </div>
    </>
  );
}

const AUTOMATIC = 'chosen by the rounding';

/** A channel's settings, in any workspace. Each shows where the chip has it, or where a file has set it anyway. */
export function ChannelFields({
  hidesChannel,
  ...props
}: Props<ChannelSettings> & { hidesChannel?: boolean }) {
  const { settings, path, onChange } = props;
  const chip = chipOf(settings.chip);
  const rounding = chip.roundings.find(({ id }) => id === settings.rounding);
  const [polarityProblem, alignProblem] = [useProblem([...path, 'polarity']), useProblem([...path, 'align'])];
  const resolutions = numbered(chip.maxBits ?? 0, (index) => plural(index + 1, 'bit'));
  return (
    <>
      <ChipFields {...props} />
      {!hidesChannel && (
        <Select
          label="Channel"
          path={[...path, 'channel']}
          value={String(settings.channel ?? 0)}
          options={chip.channels.map((name, index) => [String(index), name])}
          onChange={(index) => onChange({ channel: Number(index) })}
        />
      )}
      {(chip.maxBits ?? settings.resolution) !== undefined && (
        <Select
          label="Resolution"
          path={[...path, 'resolution']}
          value={settings.resolution ?? AUTOMATIC}
          options={[AUTOMATIC, ...resolutions].map((text) => [text, text])}
          onChange={(text) => onChange({ resolution: text === AUTOMATIC ? undefined : text })}
        />
      )}
      {((chip.canCentre && !rounding?.ownAlignment) || settings.align === 'centre') && (
        <Segmented
          label="Align"
          value={settings.align ?? 'edge'}
          options={[
            ['edge', 'Edge'],
            ['centre', 'Centre'],
          ]}
          onChange={(align) => onChange({ align: align === 'edge' ? undefined : align })}
        />
      )}
      <ProblemNote problem={alignProblem} />
      {(!chip.cannotInvert || settings.polarity === 'inversed') && (
        <Segmented
          label="Polarity"
          value={settings.polarity}
          options={[
            ['normal', 'Normal'],
            ['inversed', 'Inversed'],
          ]}
          onChange={(polarity) => onChange({ polarity })}
        />
      )}
      <ProblemNote problem={polarityProblem} />
      <PairFields {...{ chip, settings, path, onChange }} />
    </>
  );
}
