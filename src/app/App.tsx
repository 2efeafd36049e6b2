import { Activity, useState } from 'react';
import './keep/keep.css';
import { NoticeBar } from './keep/NoticeBar';
import { ProjectBar } from './ProjectBar';
import { useStore, type TabId } from './store';
import { TabList } from './ui/Tabs';
import { Workspace, WORKSPACES } from './workspaces';

export function App() {
  const tab = useStore((state) => WORKSPACES.find(({ id }) => id === state.tab)?.id ?? 'pwm');
  const opened = useStore((state) => state.opened);
  // A tab keeps its state once it has been shown.
  const [visited, setVisited] = useState<TabId[]>([]);
  if (!visited.includes(tab)) setVisited([...visited, tab]);
  return (
    <>
      <header className="top" data-tab={tab}>
        <h1>
          <svg viewBox="0 0 24 16" aria-hidden="true">
            <path d="M0 14h4V2h7v12h6V2h7" />
          </svg>
          Tickscope
        </h1>
        <TabList
          label="Workspace"
          tabs={WORKSPACES}
          value={tab}
          onChange={(id) => useStore.setState({ tab: id })}
        />
        <ProjectBar />
      </header>
      <NoticeBar />
      <main>
        {WORKSPACES.filter(({ id }) => visited.includes(id)).map(({ id }) => (
          <Activity key={`${id} ${opened[id]}`} mode={id === tab ? 'visible' : 'hidden'}>
            <Workspace id={id} />
          </Activity>
        ))}
      </main>
    </>
  );
}
