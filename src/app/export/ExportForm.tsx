import { useEffect, useMemo, useState } from 'react';
import type { Project } from '../../core/project';
import { later, lengthOf, type Span } from '../../core/trace/time';
import { formatTime } from '../../core/units/format';
import { lanesOf, type Selection } from '../../formats/waveforms/scene';
import { windowWords } from '../../formats/waveforms/words';
import { fileName } from '../files';
import { useShown } from '../scope/shown';
import { useStore } from '../store';
import { Segmented } from '../ui/Choice';
import { Download, FaultNote } from './Download';
import { sweepDrafts } from './draft';
import './export.css';
import { formatsFor } from './formats';
import { useOffered } from './offered';
import { imageUrl } from './png';
import { optionsFor, windowOf } from './selection';
import { usePlan } from './use-plan';

/** The dialog opens on the format of the last time. */
let lastExtension = '.svg';
const remember = (extension: string) => (lastExtension = extension);

function Form({ project }: { project: Project }) {
  const offer = useOffered();
  const { run, stale, variant } = offer;
  // As it was when the dialog opened: the view may go on following the playhead.
  const [showing] = useState(useShown.getState().showing);
  const formats = useMemo(() => formatsFor(project), [project]);
  const [extension, setExtension] = useState(lastExtension);
  const format = formats.find((each) => each.extension === extension) ?? formats[0]!;
  const [pickedSpan, setSpan] = useState<'whole' | 'visible' | Span>();
  const [pickedSignals, setSignals] = useState<'all' | 'shown'>();
  const [isBusy, setBusy] = useState(false);
  const span = pickedSpan ?? (format.isPicture ? 'visible' : 'whole');
  const signals = pickedSignals ?? (format.isPicture ? 'shown' : 'all');
  useEffect(() => void sweepDrafts(), []);

  /** Only where the scope shows other signals than the run has, or in another order. */
  const arranged = useMemo(() => {
    const all = run ? lanesOf(run).map(({ name }) => name) : [];
    const shown = showing?.lanes.flatMap(({ signal, isTicks }) =>
      !isTicks && all.includes(signal.name) ? signal.name : [],
    );
    return shown?.length && (shown.length < all.length || shown.some((name, at) => name !== all[at]))
      ? shown
      : undefined;
  }, [run, showing]);

  const selection = useMemo((): Selection => {
    if (!run || !format.isWaveform) return {};
    const { end } = run.trace;
    const window =
      typeof span === 'object' ? span : span === 'visible' && showing && windowOf(showing.view, end);
    return {
      ...(window && lengthOf(window) < end && { from: window.start, until: window.end }),
      signals: signals === 'shown' ? arranged : undefined,
      cursors: format.isPicture ? showing?.cursors?.map((time) => later(time, 0n)) : undefined,
    };
  }, [run, format, span, showing, signals, arranged]);

  const { plan, fresh, svg } = usePlan(format, project, offer, selection);
  const name = fileName(project, format.extension);
  const refusal = plan?.ok === false ? plan.fault : undefined;
  const fits = refusal?.fits;
  const isOfRun = format.isWaveform && run;
  const command = ['tickscope run', fileName(project, '.json'), ...optionsFor(selection), '--out', name];

  return (
    <>
      <fieldset className="export-form" disabled={isBusy}>
        <div className="export-formats" role="radiogroup" aria-label="Format">
          {formats.map((each) => (
            <label key={each.extension}>
              <input
                type="radio"
                name="export-format"
                aria-label={each.name}
                checked={each === format}
                onChange={() => {
                  setExtension(remember(each.extension));
                  if (typeof span === 'object') setSpan(undefined);
                }}
              />
              <strong>{each.name}</strong>
              <span>{each.purpose}</span>
            </label>
          ))}
        </div>
        {isOfRun && (
          <div>
            <Segmented
              label="Time"
              value={typeof span === 'object' ? undefined : span}
              options={[
                ['whole', 'Whole run'],
                ['visible', 'Visible window'],
              ]}
              onChange={setSpan}
            />
            <p className="indented export-window">
              {windowWords({ start: selection.from ?? 0n, end: selection.until ?? run.trace.end })}
            </p>
          </div>
        )}
        {isOfRun && arranged && (
          <Segmented
            label="Signals"
            value={signals}
            options={[
              ['all', 'All'],
              ['shown', 'As in the scope'],
            ]}
            onChange={setSignals}
          />
        )}
      </fieldset>
      {svg && (
        <div className="export-preview" role="group" aria-label="Preview" tabIndex={0}>
          <img src={imageUrl(svg)} alt={`Timing diagram of ${project.name}`} />
        </div>
      )}
      {isOfRun && stale && (
        <p className="notice">This is the last good run. Mend {stale.place.label} to update it.</p>
      )}
      {isOfRun && variant && <p className="notice">This is the run in the scope, {variant}.</p>}
      {refusal && (
        <FaultNote
          fault={
            fits
              ? {
                  ...refusal,
                  remedy: `Zoom the scope in to ${formatTime(lengthOf(fits))} or less, and export the visible window.`,
                }
              : refusal
          }
        />
      )}
      {fits && lengthOf(fits) > 0n && (
        <button className="export-shorter" onClick={() => setSpan(fits)}>
          Take the first {formatTime(lengthOf(fits))}
        </button>
      )}
      {plan?.ok && plan.value.note && <p className="export-note">{plan.value.note}</p>}
      {plan?.ok && isOfRun && !stale && !variant && format.extension !== '.png' && (
        <details className="export-command">
          <summary>The same from the command line</summary>
          <code>{command.join(' ')}</code>
        </details>
      )}
      <Download {...{ name, plan, fresh }} type={format.type} onBusy={setBusy} />
    </>
  );
}

export default function ExportForm() {
  const project = useStore(({ projects, tab }) => projects[tab]);
  return project ? <Form project={project} /> : <p>Open a project or an example first.</p>;
}
