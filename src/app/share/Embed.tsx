// A workspace for someone else's page: `embed.css` hides all of it but the scope and the chosen controls.
import type { ReactNode, SyntheticEvent } from 'react';
import { readLink, writeLink } from '../../formats/link';
import { sealStorage } from '../keep/storage';
import { openExample, useStore } from '../store';
import { ProblemList } from '../ui/Problems';
import { Workspace } from '../workspaces';
import './embed.css';
import { currentView, showView } from './view';

/** An embed stores nothing, so the way out takes the reader's changes along. Packed only when it is about to be used. */
function carryChanges({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void {
  const { projects, tab } = useStore.getState();
  const link = writeLink(location.href, { project: projects[tab]!, view: currentView() });
  if (link.ok) currentTarget.href = link.value;
}

function Embed({ name, controls }: { name: string; controls: readonly string[] }) {
  const tab = useStore((state) => state.tab);
  const opened = useStore((state) => state.opened[tab]);
  return (
    <main className="embed" aria-label={name} data-kind={tab} data-controls={controls.join(' ')}>
      <Workspace key={`${tab} ${opened}`} id={tab} />
      <a
        href={location.href.replace(/#embed/i, '#project')}
        target="_blank"
        rel="noreferrer"
        onPointerDown={carryChanges}
        onClick={carryChanges}
      >
        Open in Tickscope
      </a>
    </main>
  );
}

export function startEmbed(): ReactNode {
  sealStorage();
  addEventListener('hashchange', () => location.reload());
  const read = readLink(location.hash);
  if (!read.ok) {
    return (
      <main role="alert">
        <ProblemList problems={read.fault} />
      </main>
    );
  }
  const { project, view, controls = [] } = read.value;
  // Without the button, Space must not start a sound that nothing could be seen to stop.
  if (!controls.includes('play'))
    addEventListener('keydown', (event) => event.key === ' ' && event.stopPropagation(), true);
  document.title = `${project.name} · Tickscope`;
  openExample(project);
  showView(view);
  return <Embed name={project.name} controls={controls} />;
}
