import { lazy, Suspense, useRef, useState } from 'react';
import type { Problem } from '../core/problem';
import { openProject, useStore } from './store';
import { Dialog } from './ui/Dialog';
import { ProblemList } from './ui/Problems';

const Gallery = lazy(() => import('./Gallery'));
const files = () => import('./files');

/** The current project's name, and the ways to bring one in and take one away. */
export function ProjectBar() {
  const name = useStore(({ projects, tab }) => projects[tab]?.name);
  const picker = useRef<HTMLInputElement>(null);
  const [browsing, setBrowsing] = useState(false);
  const [refusal, setRefusal] = useState<{ file: string; problems: readonly Problem[] }>();

  async function open(file: File) {
    const read = await (await files()).readFile(file);
    if (read.ok) openProject(read.value);
    else setRefusal({ file: file.name, problems: read.fault });
  }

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
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void open(target.files[0]);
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
      {refusal && (
        <Dialog title={`${refusal.file} was not opened`} onClose={() => setRefusal(undefined)}>
          <ProblemList problems={refusal.problems} />
        </Dialog>
      )}
    </div>
  );
}
