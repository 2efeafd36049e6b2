import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { cMajorScale } from '../../content/c-major-scale';
import type { Chip } from '../../core/chips/chip';
import type { Path } from '../../core/problem';
import { tickOf } from '../../core/pwm/channel';
import { channelsOf } from '../../core/pwm/channels-of';
import type { ChannelSettings, PwmStep } from '../../core/pwm/schema';
import { simulatePwm } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { pairAt } from '../../core/trace/difference';
import { earlier } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { playWithin, usePlayer } from '../audio/player';
import { Elapsed, PlayButton, SilenceNotice, Volume } from '../audio/Transport';
import { LoadFields } from '../loads/LoadFields';
import { LoadView } from '../loads/LoadView';
import { useViewState } from '../share/view';
import { TuneSection } from '../tune/TuneSection';
import { Boundary } from '../ui/Boundary';
import { Segmented } from '../ui/Choice';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { Panels } from '../ui/Tabs';
import { useProject } from '../use-project';
import { withChip, withSettings, withSteps } from './channels';
import { Controller } from './Controller';
import { withField, withTicks } from './edits';
import { Instruments } from './Instruments';
import { Keyboard } from './Keyboard';
import { detailPanels } from './panels';
import './pwm.css';
import { Registers } from './Registers';
import { programmeOf } from './sounds';
import { StepEditor } from './StepEditor';

export function PwmWorkspace() {
  const { project, edit, run, problems, stale } = useProject(cMajorScale, simulatePwm);
  const [selection, setSelection] = useViewState('selection', { channel: 0, step: 0 });
  const [hear, setHear] = useViewState('hear', 'real');
  const [loop, setLoop] = useViewState('loop', false);
  const [hold, setHold] = useViewState('hold', false);
  const [tab, setTab] = useState('steps');

  const channels = channelsOf(project);
  const chosen = Math.min(selection.channel, channels.length - 1);
  const { settings, steps, path } = channels[chosen]!;
  const selected = Math.min(selection.step, Math.max(0, steps.length - 1));
  const setSelected = (step: number) => setSelection({ channel: chosen, step });
  // A stale run may lack the chosen channel. The scope then shows the first.
  const own = run?.channels[chosen];
  const track = own ?? run?.channels[0];

  // All follows the step that sounds, but for the editor while it is in use.
  const [inUse, setInUse] = useState(false);
  const sounding = usePlayer(({ position }) =>
    track && position !== undefined && !hold ? indexAt(track.steps, position) : undefined,
  );
  const shown = Math.min(sounding ?? selected, (track?.steps.length ?? 1) - 1);
  const step = track?.steps[shown];
  const edited = inUse || stale ? selected : (sounding ?? selected);
  const held = hold ? step : undefined;
  const programme = useMemo(() => run && programmeOf(run, hear, loop, held), [run, hear, loop, held]);

  // So that an edit is heard, play goes to the step once it has been simulated.
  const toHear = useRef<number>(undefined);
  useLayoutEffect(() => {
    const target = toHear.current === undefined ? undefined : track?.steps[toHear.current];
    toHear.current = undefined;
    if (target) playWithin(target.start, target.end);
  });

  function select(index: number, channel = chosen) {
    setSelection({ channel, step: index });
    const target = run?.channels[channel]?.steps[index];
    if (target) playWithin(target.start, target.end);
  }
  function changeSteps(next: PwmStep[], index: number) {
    edit((old) => withSteps(old, chosen, next));
    setSelected(index);
    toHear.current = index;
  }
  function takeEditor() {
    setSelected(edited);
    setInUse(true);
  }
  const setStep = (next: PwmStep) => changeSteps(steps.with(edited, next), edited);
  const setSettings = (change: Partial<ChannelSettings>) => edit((old) => withSettings(old, chosen, change));
  const setChip = (chip: Chip, clock?: string) => edit((old) => withChip(old, run, chip, clock));
  function goTo(place: Path) {
    const [channel, [key, index]] =
      place[0] === 'moreChannels' ? [Number(place[1]) + 1, place.slice(2)] : [0, place];
    if (key === 'steps' && typeof index === 'number') select(index, channel);
    else setSelection({ channel, step: selected });
  }
  const inEditor = {
    className: 'contents',
    onPointerDown: takeEditor,
    onFocus: takeEditor,
    onBlur: () => setInUse(false),
  };

  const registers = run && own && steps[edited] && (
    <div {...inEditor}>
      <Registers
        run={run}
        track={own}
        index={edited}
        step={steps[edited]}
        path={[...path, 'steps', edited]}
        onChange={setStep}
      />
    </div>
  );
  const panels =
    run && track && step
      ? detailPanels({
          project,
          run,
          chosen,
          track,
          step,
          hear,
          registers,
          selected: sounding ?? selected,
          onSelect: select,
          onChip: setChip,
        })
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
        {run && track && step && (
          <Instruments
            {...{ run, track, stale, shown }}
            onSelect={select}
            onTicks={(ticks) => setStep(withTicks(steps[edited]!, ticks))}
          />
        )}
        <div className="editor">
          <Boundary>
            <Controller
              {...{ project, edit, run, chosen }}
              onChoose={(channel) => setSelection({ channel, step: selected })}
              onChip={setChip}
              onChange={setSettings}
            />
            <TuneSection project={project} edit={edit} />
            <div {...inEditor}>
              <StepEditor
                key={chosen}
                {...{ steps, path }}
                index={edited}
                track={own}
                transpose={run?.performance.transpose ?? 0}
                onChange={changeSteps}
                onSettings={setSettings}
                onRegisters={() => setTab('registers')}
              />
            </div>
            {track && step && (
              <Keyboard
                channel={track.channel}
                hear={hear}
                duty={step.request.duty}
                lit={step.label}
                onUse={(note) => setStep(withField(steps[edited]!, own?.steps[edited], 'frequency', note))}
              />
            )}
            <section aria-label="Load">
              <h2>Load</h2>
              <LoadFields
                spec={settings.load}
                path={[...path, 'load']}
                onChange={(load) => setSettings({ load })}
              >
                {track && step && (
                  <LoadView
                    load={track.channel.load}
                    tickSeconds={toNumber(tickOf(track.channel, step.ticks)) / 1e12}
                    spec={settings.load}
                    {...pairAt(track.pin, track.pin.low, earlier(step.origin, step.end - 1n))}
                  />
                )}
              </LoadFields>
            </section>
          </Boundary>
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
