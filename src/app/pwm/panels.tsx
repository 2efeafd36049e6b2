// The tabs under the scope.
import { lazy } from 'react';
import { askedOutputs, outputsOf } from '../../core/pwm/channel';
import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import type { Panel } from '../ui/Tabs';
import { Registers, Working } from './Details';
import { RegistersAndCode } from './RegistersAndCode';
import type { Hear } from './sounds';
import { StepsTable } from './StepsTable';

const Spectrum = lazy(() => import('../plots/Spectrum'));
const PitchError = lazy(() => import('../plots/PitchError'));

interface Shown {
  project: PwmProject;
  run: PwmRun;
  step: StepResult;
  hear: Hear;
  selected: number;
  onSelect: (index: number) => void;
}

export function detailPanels({ project, run, step, hear, selected, onSelect }: Shown): Panel[] {
  const { channel } = run;
  const outputs = hear === 'real' ? outputsOf(channel, step.ticks) : askedOutputs(channel, step.request);
  return [
    {
      id: 'steps',
      label: 'Steps',
      content: <StepsTable count={project.steps.length} {...{ run, selected, onSelect }} />,
    },
    { id: 'working', label: 'Working', content: <Working {...{ channel, step }} /> },
    {
      id: 'spectrum',
      label: 'Spectrum',
      content: (
        <Spectrum
          pattern={outputs[0].pattern}
          pair={outputs.length === 2 ? outputs : undefined}
          buzzer={run.pin.buzzer}
        />
      ),
    },
    { id: 'error', label: 'Error by frequency', content: <PitchError {...{ channel, step }} /> },
    {
      id: 'registers',
      label: 'Registers and code',
      content: <RegistersAndCode {...{ project, run }} registers={<Registers {...{ channel, step }} />} />,
    },
  ];
}
