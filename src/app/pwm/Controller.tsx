import { useState } from 'react';
import { CHIPS } from '../../core/chips';
import type { Chip } from '../../core/chips/chip';
import { channelsOf } from '../../core/pwm/channels-of';
import type { ChannelSettings, PwmProject } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';
import { valueAt } from '../../core/tree';
import { IconButton } from '../ui/Icon';
import { cssColor } from '../ui/theme';
import type { Edit } from '../use-project';
import { ChannelFields, chipOf } from './ChannelFields';
import { spareChannel, withChannelLike, withoutChannel } from './channels';
import { Limitations } from './Limitations';
import { channelColor } from './picture';

interface Props {
  project: PwmProject;
  edit: Edit<PwmProject>;
  run: PwmRun | undefined;
  /** The number of the channel that is being edited. */
  chosen: number;
  onChoose: (index: number) => void;
  onChip: (chip: Chip) => void;
  onChange: (change: Partial<ChannelSettings>) => void;
}

/** The chip, the project's channels, and the settings of the chosen one. */
export function Controller({ project, edit, run, chosen, onChoose, onChip, onChange }: Props) {
  const chip = chipOf(project.chip);
  const channels = channelsOf(project);
  const { settings, path } = channels[chosen]!;
  // A newcomer's first screen has one channel, and says nothing of others.
  const [isUnfolded, setUnfolded] = useState(false);
  if (!isUnfolded && (channels.length > 1 || project.channel !== undefined || chip !== CHIPS[0]))
    setUnfolded(true);

  function add() {
    edit((old) => withChannelLike(old, run, chosen));
    onChoose(channels.length);
  }
  function remove() {
    edit((old) => withoutChannel(old, chosen));
    onChoose(Math.max(0, chosen - 1));
  }
  return (
    <section aria-label="Controller">
      <header className="heading controller-heading">
        <h2>Controller</h2>
        {!isUnfolded && (
          <button className="link quiet" aria-expanded={false} onClick={() => setUnfolded(true)}>
            Channels…
          </button>
        )}
        <Limitations chip={chip} />
      </header>
      {isUnfolded && (
        <div className="channel-list" role="group" aria-label="Channels">
          <div className="buttons">
            {channels.map(({ settings: { channel = 0 } }, index) => (
              <button
                key={index}
                aria-pressed={index === chosen}
                title={chip.channels[channel]}
                onClick={() => onChoose(index)}
              >
                <i style={{ background: cssColor(channelColor(index)) }} />
                pwm{channel}
              </button>
            ))}
          </div>
          <IconButton
            icon="plus"
            label="Add channel"
            disabled={spareChannel(project) === undefined}
            onClick={add}
          />
          <IconButton
            icon="remove"
            label="Remove channel"
            disabled={channels.length === 1}
            onClick={remove}
          />
        </div>
      )}
      <ChannelFields
        key={chosen}
        {...{ settings, path, onChange, onChip }}
        pathOf={(key) => (valueAt(project, [...path, key]) === undefined ? [key] : [...path, key])}
        hidesChannel={!isUnfolded}
      />
    </section>
  );
}
