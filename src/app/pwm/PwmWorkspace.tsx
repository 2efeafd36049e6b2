import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { cMajorScale } from '../../content/c-major-scale';
import type { Path } from '../../core/problem';
import type { PwmStep } from '../../core/pwm/schema';
import { simulatePwm } from '../../core/pwm/simulate';
import { pairAt } from '../../core/trace/difference';
import { earlier } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { playWithin, usePlayer } from '../audio/player';
import { Elapsed, PlayButton, SilenceNotice, Volume } from '../audio/Transport';
import { LoadFields } from '../loads/LoadFields';
import { LoadView } from '../loads/LoadView';
import { Segmented } from '../ui/Choice';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { Panels } from '../ui/Tabs';
import { useProject } from '../use-project';
import { ChannelFields } from './ChannelFields';
import { ticksText, withField } from './edits';
import { Instruments } from './Instruments';
import { Keyboard } from './Keyboard';
import { detailPanels } from './panels';
import './pwm.css';
import { programmeOf, type Hear } from './sounds';
import { StepEditor } from './StepEditor';

export function PwmWorkspace() {
  const { project, edit, run, problems, stale } = useProject(cMajorScale, simulatePwm);
  const [selected, setSelected] = useState(0);
  const [hear, setHear] = useState<Hear>('real');
  const [loop, setLoop] = useState(false);
  const [hold, setHold] = useState(false);
  const [tab, setTab] = useState('steps');

  // All follows the step that sounds, but for the editor while it is in use.
  const [inUse, setInUse] = useState(false);
  const sounding = usePlayer(({ position }) =>
    run && position !== undefined && !hold ? indexAt(run.steps, position) : undefined,
  );
  const shown = Math.min(sounding ?? selected, (run?.steps.length ?? 1) - 1);
  const step = run?.steps[shown];
  const edited = inUse || stale ? selected : (sounding ?? selected);
  const held = hold ? step : undefined;
  const programme = useMemo(() => run && programmeOf(run, hear, loop, held), [run, hear, loop, held]);

  // So that an edit is heard, play goes to the step once it has been simulated.
  const toHear = useRef<number>(undefined);
  useLayoutEffect(() => {
    const target = toHear.current === undefined ? undefined : run?.steps[toHear.current];
    toHear.current = undefined;
    if (target) playWithin(target.start, target.end);
  });

  function select(index: number) {
    setSelected(index);
    const target = run?.steps[index];
    if (target) playWithin(target.start, target.end);
  }
  function changeSteps(steps: PwmStep[], index: number) {
    edit((old) => ({ ...old, steps }));
    setSelected(index);
    toHear.current = index;
  }
  function takeEditor() {
    setSelected(edited);
    setInUse(true);
  }
  const setStep = (index: number, next: PwmStep) => changeSteps(project.steps.with(index, next), index);
  const goTo = ([, index]: Path) => typeof index === 'number' && select(index);

  const panels =
    run && step
      ? detailPanels({ project, run, step, hear, selected: sounding ?? selected, onSelect: select })
      : [];

  return (
    <ProblemsContext value={problems}>
      <div className="workspace">
        <div className="transport">
          <PlayButton programme={programme} />
          <button aria-pressed={loop} onClick={() => setLoop(!loop)}>
            Loop
          </button>
          <button
            aria-pressed={hold}
            title="Play only the selected step, as a steady tone"
            onClick={() => {
              setSelected(sounding ?? selected);
              setHold(!hold);
            }}
          >
            Hold step
          </button>
          {run && <Elapsed end={run.trace.end} resting={step?.start} />}
          <Segmented
            label="Hear"
            value={hear}
            options={[
              ['real', 'Real'],
              ['asked', 'Asked for'],
            ]}
            onChange={setHear}
          />
          <Volume />
          <SilenceNotice />
        </div>
        {run && step && (
          <Instruments
            {...{ run, stale }}
            shown={shown}
            onSelect={select}
            onTicks={(on, off) =>
              setStep(edited, {
                on: ticksText(on),
                off: ticksText(off),
                duration: project.steps[edited]!.duration,
              })
            }
          />
        )}
        <div className="editor">
          <section aria-label="Controller">
            <h2>Controller</h2>
            <ChannelFields
              settings={project}
              path={[]}
              onChange={(change) => edit((old) => ({ ...old, ...change }))}
            />
          </section>
          <div
            className="contents"
            onPointerDown={takeEditor}
            onFocus={takeEditor}
            onBlur={() => setInUse(false)}
          >
            <StepEditor steps={project.steps} index={edited} run={run} onChange={changeSteps} />
          </div>
          {run && step && (
            <Keyboard
              channel={run.channel}
              hear={hear}
              duty={step.request.duty}
              lit={step.label}
              onUse={(note) =>
                setStep(edited, withField(project.steps[edited]!, run.steps[edited], 'frequency', note))
              }
            />
          )}
          <section aria-label="Load">
            <h2>Load</h2>
            <LoadFields
              spec={project.load}
              path={['load']}
              onChange={(load) => edit((old) => ({ ...old, load }))}
            >
              {run && step && (
                <LoadView
                  channel={run.channel}
                  spec={project.load}
                  {...pairAt(run.pin, run.pin.low, earlier(step.origin, step.end - 1n))}
                />
              )}
            </LoadFields>
          </section>
        </div>
        <Panels
          className="card details"
          label="Details"
          tabs={[...panels, problemsPanel(problems, goTo)]}
          value={run ? tab : 'problems'}
          onChange={setTab}
        />
      </div>
    </ProblemsContext>
  );
}
