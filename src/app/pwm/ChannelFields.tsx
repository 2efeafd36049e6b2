import { useState } from 'react';
import { CHIPS } from '../../core/chips';
import type { Path } from '../../core/problem';
import { defaultSettings, findChip, findSource } from '../../core/pwm/channel';
import type { ChannelSettings } from '../../core/pwm/schema';
import { readFrequency } from '../../core/units/values';
import { Segmented, Select } from '../ui/Choice';
import { Field } from '../ui/Field';
import { PairFields } from './PairFields';

interface Props<Settings> {
  settings: Settings;
  path: Path;
  onChange: (change: Partial<Settings>) => void;
}

export function ChipFields({
  settings,
  path,
  onChange,
}: Props<Pick<ChannelSettings, 'chip' | 'clock' | 'rounding'>>) {
  const found = findChip(settings.chip);
  const chip = found.ok ? found.value : CHIPS[0];
  const rate = readFrequency(settings.clock);
  const match = rate.ok ? findSource(chip, rate.value) : undefined;
  const crystal = chip.clocks.find(({ range }) => range);
  // The field stays while it is typed in, even when its text passes through another source's rate.
  const [typing, setTyping] = useState(false);
  const source = match?.ok && !typing ? match.value : crystal;
  const [crystalRate, setCrystalRate] = useState<string>();
  const rounding = chip.roundings.find(({ id }) => id === settings.rounding);

  return (
    <>
      <Select
        label="Chip"
        path={[...path, 'chip']}
        value={settings.chip}
        options={CHIPS.map(({ id, name }) => [id, name])}
        onChange={(id) => {
          const { clock, rounding } = defaultSettings(CHIPS.find((each) => each.id === id));
          onChange({ chip: id, clock, rounding });
        }}
      />
      <Segmented
        label="Clock"
        value={source?.name}
        options={chip.clocks.map(({ name }) => [name, name])}
        onChange={(clock) => {
          if (source === crystal) setCrystalRate(settings.clock);
          onChange({ clock: (clock === crystal?.name && crystalRate) || clock });
        }}
      />
      {source === crystal && (crystal || !match?.ok) && (
        <div className="contents" onFocus={() => setTyping(true)} onBlur={() => setTyping(false)}>
          <Field
            label={crystal ? 'Crystal' : 'Rate'}
            quantity="frequency"
            unit="MHz"
            path={[...path, 'clock']}
            value={settings.clock}
            onChange={(clock) => onChange({ clock })}
          />
        </div>
      )}
      <div className="contents" title={rounding?.summary}>
        <Select
          label="Rounding"
          path={[...path, 'rounding']}
          value={settings.rounding}
          options={chip.roundings.map(({ id, name }) => [id, name])}
          onChange={(id) => onChange({ rounding: id })}
        />
      </div>
    </>
  );
}

/** The chip, clock, rounding, polarity and outputs of a PWM channel, in any workspace. */
export function ChannelFields({ settings, path, onChange }: Props<ChannelSettings>) {
  return (
    <>
      <ChipFields {...{ settings, path, onChange }} />
      <Segmented
        label="Polarity"
        value={settings.polarity}
        options={[
          ['normal', 'Normal'],
          ['inversed', 'Inversed'],
        ]}
        onChange={(polarity) => onChange({ polarity })}
      />
      <PairFields {...{ settings, path, onChange }} />
    </>
  );
}
