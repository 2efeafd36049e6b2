import { Activity, lazy, Suspense, type ComponentType } from 'react';
import { ProjectBar } from './ProjectBar';
import { PwmWorkspace } from './pwm/PwmWorkspace';
import { useStore, type Kind } from './store';
import { Boundary } from './ui/Boundary';
import { TabList } from './ui/Tabs';

const WORKSPACES: { id: Kind; label: string; View: ComponentType }[] = [
  { id: 'pwm', label: 'PWM', View: PwmWorkspace },
  { id: 'script', label: 'Linux', View: lazy(() => import('./linux/LinuxWorkspace')) },
  { id: 'power', label: 'Power', View: lazy(() => import('./power/PowerWorkspace')) },
];

export function App() {
  const tab = useStore((state) => state.tab);
  const opened = useStore((state) => state.opened);
  const visited = useStore((state) =>
    WORKSPACES.filter(({ id }) => state.projects[id])
      .map(({ id }) => id)
      .join(),
  );
  return (
    <>
      <header className="top">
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
      <main>
        {WORKSPACES.filter(({ id }) => id === tab || visited.includes(id)).map(({ id, View }) => (
          <Activity key={`${id} ${opened[id]}`} mode={id === tab ? 'visible' : 'hidden'}>
            <Boundary>
              <Suspense>
                <View />
              </Suspense>
            </Boundary>
          </Activity>
        ))}
      </main>
    </>
  );
}
