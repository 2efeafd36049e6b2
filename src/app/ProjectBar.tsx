import { lazy, useRef, useState } from 'react';
import { ExportButton } from './export/ExportButton';
import { useImport } from './import/store';
import { useArrivals } from './import/use-arrivals';
import { UndoButtons } from './keep/UndoButtons';
import { useStore } from './store';
import { Dialog } from './ui/Dialog';
import { Icon } from './ui/Icon';
import { ProblemList } from './ui/Problems';

const Gallery = lazy(() => import('./Gallery'));
const Projects = lazy(() => import('./keep/Projects'));
const Share = lazy(() => import('./share/Share'));
const ImportTree = lazy(() => import('./import/ImportTree'));
const opening = () => import('./import/opening');
const files = () => import('./files');

/** The current project's name, and the ways to bring one in and take one away. */
export function ProjectBar() {
  const name = useStore(({ projects, tab }) => projects[tab]?.name);
  const picker = useRef<HTMLInputElement>(null);
  const [browsing, setBrowsing] = useState(false);
  const [listing, setListing] = useState(false);
  const [sharing, setSharing] = useState(false);
  const { dialog, refusal } = useImport();
  const isHovering = useArrivals();

  async function save() {
    const { projects, tab } = useStore.getState();
    if (projects[tab]) (await files()).download(projects[tab]);
  }

  return (
    <div className="project-bar">
      <div className="project-title">
        <button
          className="project-name"
          title="Your projects"
          aria-label={`Projects: ${name ?? 'none open'}`}
          onClick={() => setListing(true)}
        >
          <span>{name || 'Projects'}</span>
          <Icon name="down" />
        </button>
        <UndoButtons />
      </div>
      <button onClick={() => setBrowsing(true)}>Examples</button>
      <button onClick={() => picker.current?.click()}>Open</button>
      <button
        title="Download the project as a file"
        disabled={name === undefined}
        onClick={() => void save()}
      >
        Save
      </button>
      <ExportButton />
      <button disabled={name === undefined} onClick={() => setSharing(true)}>
        Share
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const picked = [...(target.files ?? [])];
          void opening().then(({ openPicked }) => openPicked(picked));
          target.value = '';
        }}
      />
      {browsing && (
        <Dialog title="Examples" onClose={() => setBrowsing(false)}>
          <Gallery onOpened={() => setBrowsing(false)} />
        </Dialog>
      )}
      {listing && (
        <Dialog title="Projects" onClose={() => setListing(false)}>
          <Projects onOpened={() => setListing(false)} />
        </Dialog>
      )}
      {sharing && (
        <Dialog title="Share" onClose={() => setSharing(false)}>
          <Share />
        </Dialog>
      )}
      {isHovering && !dialog && (
        <p className="drop-hint">Drop a project, a tune, a script, or a device tree&apos;s files or folder</p>
      )}
      {dialog && (
        <Dialog title="Import a device tree" onClose={() => useImport.setState({ dialog: undefined })}>
          <ImportTree />
        </Dialog>
      )}
      {refusal && (
        <Dialog title={refusal.title} onClose={() => useImport.setState({ refusal: undefined })}>
          <ProblemList problems={refusal.problems} />
        </Dialog>
      )}
    </div>
  );
}
