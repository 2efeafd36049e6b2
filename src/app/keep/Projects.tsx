import { useEffect, useReducer, useRef, useState } from 'react';
import { quote } from '../../core/problem';
import { formatBytes } from '../../formats/export';
import { nameIn, type Stored } from '../../formats/stored';
import { freshId, setDesk, useStore, type Kind } from '../store';
import { PROJECT, saveNow } from './autosave';
import {
  downloadEntry,
  duplicate,
  entries,
  openStored,
  remove,
  rename,
  reportDamage,
  type Entry,
} from './library';
import './projects.css';
import { useStorage } from './storage';

const LABELS: Record<Kind, string> = { pwm: 'PWM', script: 'Linux', power: 'Power' };

const when = (time: number) =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function NameField({ name, onDone }: { name: string; onDone: (name: string) => void }) {
  return (
    <input
      type="text"
      aria-label="Project name"
      defaultValue={name}
      autoFocus
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => onDone(target.value.trim() || name)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        // Escape would close the dialog, and Enter press the button that gets the focus.
        event.preventDefault();
        if (event.key === 'Escape') event.currentTarget.value = name;
        event.currentTarget.closest('li')!.querySelector<HTMLElement>('.buttons button')!.focus();
      }}
    />
  );
}

interface RowProps {
  entry: Entry;
  onOpened: () => void;
  onDelete: () => void;
}

function ProjectRow({ entry, stored, onOpened, onDelete }: RowProps & { stored: Stored }) {
  const { name, kind } = stored.project;
  const [isRenaming, setRenaming] = useState(false);
  const isOpen = useStore(({ desks }) => desks[kind]?.id === entry.id);
  const isUnsaved = useStorage(({ unsaved }) => unsaved.has(PROJECT + entry.id));
  const action = (label: string, run: () => void) => (
    <button aria-label={`${label} ${name}`} onClick={run}>
      {label}
    </button>
  );
  return (
    <li aria-current={isOpen}>
      {isRenaming ? (
        <NameField
          name={name}
          onDone={(next) => {
            setRenaming(false);
            if (next !== name) rename(entry.id, next);
          }}
        />
      ) : (
        <button
          className="entry"
          onClick={() => {
            openStored(entry.id);
            onOpened();
          }}
        >
          <strong>{name || 'Untitled'}</strong>
          <span className="hint">
            {LABELS[kind]} · {when(stored.edited)} · {formatBytes(entry.text.length)}
            {isUnsaved && <span className="error"> · not saved</span>}
          </span>
        </button>
      )}
      <div className="buttons">
        {action('Rename', () => setRenaming(true))}
        {action('Duplicate', () => duplicate(stored))}
        {action('Download', () => downloadEntry(entry))}
        {action('Delete', onDelete)}
      </div>
    </li>
  );
}

const DamagedRow = ({ entry, why, onDelete }: RowProps & { why: string }) => (
  <li>
    <div className="entry">
      <strong className="error">{['Damaged data', nameIn(entry.text)].filter(Boolean).join(': ')}</strong>
      <span className="hint">{why}</span>
    </div>
    <div className="buttons">
      <button aria-label="Download damaged data" onClick={() => downloadEntry(entry)}>
        Download
      </button>
      <button aria-label="Delete damaged data" onClick={onDelete}>
        Delete
      </button>
    </div>
  </li>
);

export default function Projects({ onOpened }: { onOpened: () => void }) {
  // The list is read from storage anew whenever this tab or another writes to it.
  useStorage();
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    saveNow();
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);
  const example = useStore(({ projects, desks, tab }) => (desks[tab]?.id ? undefined : projects[tab]));
  const [deleted, setDeleted] = useState<{ name: string; restore: () => void }[]>([]);
  const last = deleted.at(-1);
  const restorer = useRef<HTMLButtonElement>(null);
  useEffect(() => restorer.current?.focus(), [last]);

  function onDelete(entry: Entry) {
    const name = entry.read.ok ? quote(entry.read.value.project.name) : 'the damaged data';
    setDeleted([...deleted, { name, restore: remove(entry) }]);
    if (!entry.read.ok) reportDamage();
  }
  const list = entries();
  return (
    <>
      {list.length > 0 && (
        <ul className="projects" aria-label="Stored projects">
          {list.map((entry) => {
            const row = { entry, onOpened, onDelete: () => onDelete(entry) };
            return entry.read.ok ? (
              <ProjectRow key={entry.id} {...row} stored={entry.read.value} />
            ) : (
              <DamagedRow key={entry.id} {...row} why={entry.read.fault} />
            );
          })}
        </ul>
      )}
      {last && (
        <p className="projects-note" role="status">
          <span>Deleted {last.name}.</span>
          <button
            ref={restorer}
            onClick={() => {
              last.restore();
              setDeleted(deleted.slice(0, -1));
            }}
          >
            Bring it back
          </button>
        </p>
      )}
      {example && (
        <p className="projects-note">
          <span>{quote(example.name)} is an example. It joins the list once you edit it.</span>
          <button
            onClick={() => {
              setDesk(example, { id: freshId() });
              saveNow();
            }}
          >
            Add it now
          </button>
        </p>
      )}
      <p className="hint">
        Projects save themselves in this browser, and go when its site data is cleared. Download those that
        matter.
      </p>
    </>
  );
}
