import { useState } from 'react';
import type { Path } from '../../../core/problem';
import { Panels } from '../../ui/Tabs';
import { useBoard } from '../board';
import './editor.css';
import { Resources } from './Resources';
import { Scenario, Sequences } from './Steps';

/** `keys` are those of the project that the tab edits. */
const TABS = [
  { id: 'steps', label: 'Steps', keys: ['sequences'], content: <Sequences /> },
  { id: 'resources', label: 'Resources', keys: ['resources'], content: <Resources /> },
  { id: 'scenario', label: 'Scenario', keys: ['scenario'], content: <Scenario /> },
];

const tabOf = (path: Path | undefined) => TABS.find(({ keys }) => keys.includes(String(path?.[0])))?.id;

export function BoardEditor() {
  const { selected } = useBoard();
  const [tab, setTab] = useState(tabOf(selected) ?? 'steps');
  const [followed, setFollowed] = useState(selected);
  if (selected !== followed) {
    setFollowed(selected);
    setTab(tabOf(selected) ?? tab);
  }
  return <Panels className="editor board" label="Board" tabs={TABS} value={tab} onChange={setTab} />;
}
