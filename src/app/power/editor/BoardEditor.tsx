import { useEffect, useRef, useState } from 'react';
import type { Path } from '../../../core/problem';
import { Panels } from '../../ui/Tabs';
import { useBoard } from '../board';
import { Buses, Devices, Drivers } from './Devices';
import { Domains } from './Domains';
import './editor.css';
import { Providers } from './Providers';
import { Resources } from './Resources';
import { Rules } from './Rules';
import { Scenario } from './Scenario';
import { BoardSequences } from './Sequences';

/** `keys` are those of the project that the tab edits. Five tabs fit. */
const TABS = [
  { id: 'steps', label: 'Steps', keys: ['sequences'], content: <BoardSequences /> },
  { id: 'resources', label: 'Resources', keys: ['resources'], content: <Resources /> },
  {
    id: 'devices',
    label: 'Devices',
    keys: ['devices', 'buses', 'drivers', 'providers', 'domainProviders'],
    content: (
      <>
        <Devices />
        <Buses />
        <Drivers />
        <Providers />
        <Domains />
      </>
    ),
  },
  { id: 'scenario', label: 'Scenario', keys: ['scenario', 'name'], content: <Scenario /> },
  { id: 'rules', label: 'Rules', keys: ['rules', 'sleepOverrun'], content: <Rules /> },
];

const tabOf = (path: Path | undefined) => TABS.find(({ keys }) => keys.includes(String(path?.[0])))?.id;

/** Brings the innermost open part into view, and then the field in it that is at fault. */
function reveal(editor: HTMLElement): void {
  // On a phone the page itself would scroll, away from the scope that was tapped.
  if (!matchMedia('(width >= 960px)').matches) return;
  const part = [...editor.querySelectorAll('[data-open=true]')].at(-1);
  for (const each of [part, part?.firstElementChild, part?.querySelector('.problem-note')])
    each?.scrollIntoView({ block: 'nearest' });
}

export function BoardEditor() {
  const { project, selected } = useBoard();
  const isOfDevices = project.sequences.length === 0 && Boolean(project.devices?.length);
  const [tab, setTab] = useState(tabOf(selected) ?? (isOfDevices ? 'devices' : 'steps'));
  const [followed, setFollowed] = useState(selected);
  if (selected !== followed) {
    setFollowed(selected);
    setTab(tabOf(selected) ?? tab);
  }
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => reveal(host.current!), [selected]);
  return (
    <div className="contents" ref={host}>
      <Panels className="editor board" label="Board" tabs={TABS} value={tab} onChange={setTab} />
    </div>
  );
}
