import { lazy, Suspense, useRef, useState } from 'react';
import { useImport } from './import/store';
import { useArrivals } from './import/use-arrivals';
import { useStore } from './store';
import { Dialog } from './ui/Dialog';
import { ProblemList } from './ui/Problems';

const Gallery = lazy(() => import('./Gallery'));
const ImportTree = lazy(() => import('./import/ImportTree'));
const opening = () => import('./import/opening');
const files = () => import('./files');

/** The current project's name, and the ways to bring one in and take one away. */
export function ProjectBar() {
  const name = useStore(({ projects, tab }) => projects[tab]?.name);
  const picker = useRef<HTMLInputElement>(null);
  const [browsing, setBrowsing] = useState(false);
  const { dialog, refusal } = useImport();
  const isHovering = useArrivals();

  async function save() {
    const { projects, tab } = useStore.getState();
    if (projects[tab]) (await files()).download(projects[tab]);
  }

  return (
    <div className="project-bar">
      <span className="project-name">{name}</span>
      <button onClick={() => setBrowsing(true)}>Examples</button>
      <button onClick={() => picker.current?.click()}>Open</button>
      <button onClick={() => void save()}>Save</button>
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
          <Suspense>
            <Gallery onOpened={() => setBrowsing(false)} />
          </Suspense>
        </Dialog>
      )}
      {isHovering && !dialog && (
        <p className="drop-hint">Drop a project, a tune, a script, or a device tree&apos;s files or folder</p>
      )}
      {dialog && (
        <Dialog title="Import a device tree" onClose={() => useImport.setState({ dialog: undefined })}>
          <Suspense>
            <ImportTree />
          </Suspense>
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
