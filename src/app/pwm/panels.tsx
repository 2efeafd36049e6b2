// The tabs under the scope.
import { lazy, type ReactNode } from 'react';
import type { Chip } from '../../core/chips/chip';
import { askedOutputs, outputsOf } from '../../core/pwm/channel';
import { channelsOf } from '../../core/pwm/channels-of';
import type { PwmProject } from '../../core/pwm/schema';
import type { ChannelRun, PwmRun, StepResult } from '../../core/pwm/simulate';
import type { Panel } from '../ui/Tabs';
import { RegistersAndCode } from './RegistersAndCode';
import type { Hear } from './sounds';
import { StepsTable } from './StepsTable';
import { Working } from './Working';

const Spectrum = lazy(() => import('../plots/Spectrum'));
const PitchError = lazy(() => import('../plots/PitchError'));
const CompareChips = lazy(() => import('./CompareChips'));

interface Shown {
  project: PwmProject;
  run: PwmRun;
  /** The chosen channel: its number in the project, and how it ran. */
  chosen: number;
  track: ChannelRun;
  step: StepResult;
  hear: Hear;
  selected: number;
  registers: ReactNode;
  onSelect: (index: number) => void;
  onChip: (chip: Chip, clock: string) => void;
}

export function detailPanels({
  project,
  run,
  chosen,
  track,
  step,
  hear,
  selected,
  registers,
  onSelect,
  onChip,
}: Shown): Panel[] {
  const { channel } = track;
  const { steps, path } = channelsOf(project)[chosen]!;
  const outputs = hear === 'real' ? outputsOf(channel, step.ticks) : askedOutputs(channel, step.request);
  return [
    {
      id: 'steps',
      label: 'Steps',
      content: <StepsTable count={steps.length} {...{ track, path, selected, onSelect }} />,
    },
    { id: 'working', label: 'Working', content: <Working {...{ channel, step }} /> },
    {
      id: 'spectrum',
      label: 'Spectrum',
      content: (
        <Spectrum
          pattern={outputs[0].pattern}
          pair={outputs.length === 2 ? outputs : undefined}
          buzzer={track.pin.buzzer}
        />
      ),
    },
    { id: 'error', label: 'Error by frequency', content: <PitchError {...{ channel, step }} /> },
    {
      id: 'registers',
      label: 'Registers and code',
      content: <RegistersAndCode {...{ project, run, registers }} />,
    },
    { id: 'compare', label: 'Compare chips', content: <CompareChips {...{ run, step, onChip }} /> },
  ];
}
