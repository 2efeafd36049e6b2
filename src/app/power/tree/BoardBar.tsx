import { lazy, Suspense, useId, useState } from 'react';
import type { DeviceSpec } from '../../../core/power/schema';
import { showImport } from '../../import/store';
import { Dialog } from '../../ui/Dialog';
import { useBoard } from '../board';
import './tree.css';
import { choiceOf, EDITED, WHOLE, type Focus } from './use-focus';

const ExportTree = lazy(() => import('./ExportTree'));

/** A system on a chip has scores of blocks that only sit in a domain. They come last. */
const isOnlyInDomains = ({ sequences = [], driver, domains, target, resetLine }: DeviceSpec) =>
  Boolean(domains?.length) &&
  sequences.every(({ steps }) => steps.length === 0) &&
  !driver &&
  !target &&
  !resetLine;

function DevicePicker({ focus, onChosen }: { focus: Focus; onChosen: () => void }) {
  const { devices = [] } = useBoard().project;
  const id = useId();
  const group = (label: string, members: readonly DeviceSpec[]) =>
    members.length > 0 && (
      <optgroup label={label}>
        {members.map(({ name, compatible }, index) => (
          <option key={index} value={choiceOf(name)}>
            {compatible ? `${name} · ${compatible}` : name}
          </option>
        ))}
      </optgroup>
    );
  return (
    <div className="field">
      <label htmlFor={id}>Device</label>
      <select
        id={id}
        value={focus.choice}
        onChange={({ target }) => {
          focus.choose(target.value);
          onChosen();
        }}
      >
        <option value={WHOLE}>Whole board</option>
        {focus.hasOwn && <option value={EDITED}>Edited scenario</option>}
        {group(
          'Devices',
          devices.filter((device) => !isOnlyInDomains(device)),
        )}
        {group('Only in power domains', devices.filter(isOnlyInDomains))}
      </select>
    </div>
  );
}

/** The ways from and to a device tree, and the choice of what to look at in one. */
export function BoardBar({ focus, onChosen }: { focus: Focus; onChosen: () => void }) {
  const [exporting, setExporting] = useState(false);
  return (
    <div className="board-bar">
      <div className="buttons">
        <button onClick={() => showImport()}>Import a device tree</button>
        <button onClick={() => setExporting(true)}>Export as .dts</button>
      </div>
      {focus.choice !== undefined && <DevicePicker {...{ focus, onChosen }} />}
      {focus.canNarrow && (
        <label className="flag">
          <input
            type="checkbox"
            checked={!focus.showsAll}
            onChange={({ target }) => focus.setShowsAll(!target.checked)}
          />
          Show only what is involved
        </label>
      )}
      {exporting && (
        <Dialog title="Export as a device tree" onClose={() => setExporting(false)}>
          <Suspense>
            <ExportTree />
          </Suspense>
        </Dialog>
      )}
    </div>
  );
}
