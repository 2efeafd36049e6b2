import { useId, useMemo, useRef, useState } from 'react';
import type { Result } from '../../core/problem';
import type { Project } from '../../core/project';
import { controlsOf } from '../../formats/controls';
import { writeLink } from '../../formats/link';
import { download } from '../files';
import { useStore } from '../store';
import { ProblemNote } from '../ui/Problems';
import { TabList } from '../ui/Tabs';
import './share.css';
import { currentView } from './view';

/** Some chat programs end a message here. */
const SAFE_LENGTH = 2000;

const FORMS = [
  { id: 'link', label: 'Link' },
  { id: 'embed', label: 'Embed' },
] as const;

const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

const escaped = (text: string) => text.replace(/[&<>"'\p{Cc}]/gu, (sign) => `&#${sign.charCodeAt(0)};`);

/** The pixels that a control adds to the scope's. */
const HEIGHTS: Record<string, number> = {
  play: 44,
  figures: 130,
  tools: 60,
  details: 270,
  editor: 160,
  keyboard: 110,
  load: 220,
  ticks: 80,
};

function iframeOf(link: string, { name, kind }: Project, controls: readonly string[]): string {
  const height = controls.reduce((sum, id) => sum + (HEIGHTS[id] ?? 44), kind === 'power' ? 420 : 320);
  return `<iframe src="${escaped(link)}" title="${escaped(name)}" width="100%" height="${height}" frameborder="0" loading="lazy"></iframe>`;
}

function Copyable({ label, text, action }: { label: string; text: string; action: string }) {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [said, setSaid] = useState<{ text: string; words: string }>();
  async function copy() {
    box.current!.select();
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Plain http has no clipboard object.
      isCopied = document.execCommand('copy');
    }
    setSaid({ text, words: isCopied ? 'Copied.' : 'It is selected: copy it with the keyboard.' });
  }
  return (
    <div className="copyable">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} ref={box} readOnly rows={4} value={text} onFocus={({ target }) => target.select()} />
      <button className="primary" onClick={() => void copy()}>
        {action}
      </button>
      <span className="hint" role="status">
        {said?.text === text && said.words}
      </span>
    </div>
  );
}

export default function Share() {
  const project = useStore(({ projects, tab }) => projects[tab])!;
  const [view] = useState(currentView);
  const [form, setForm] = useState<'link' | 'embed'>('link');
  const offered = controlsOf(project.kind);
  const [chosen, setChosen] = useState(project.kind === 'pwm' ? ['play', 'frequency', 'duty'] : ['play']);
  const controls = form === 'embed' ? chosen : undefined;
  const link: Result<string> = useMemo(
    () => writeLink(location.origin + location.pathname, { project, view, controls }),
    [project, view, controls],
  );

  return (
    <div className="share">
      <TabList label="Form" tabs={FORMS} value={form} onChange={setForm} />
      <p>
        {controls
          ? 'For a page of your own. It shows the scope and the controls that you choose, and stores nothing.'
          : 'The link holds the whole project and this view of it. Nothing is uploaded, and it opens in silence.'}
      </p>
      {controls && (
        <fieldset aria-label="Controls">
          {offered.map(({ id, label }) => (
            <label key={id}>
              <input
                type="checkbox"
                checked={chosen.includes(id)}
                onChange={({ target }) =>
                  setChosen(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
                }
              />
              {label}
            </label>
          ))}
        </fieldset>
      )}
      {!link.ok ? (
        <ProblemNote problem={{ severity: 'error', ...link.fault, place: { label: '' } }} />
      ) : controls ? (
        <>
          <Copyable label="Embed code" action="Copy code" text={iframeOf(link.value, project, controls)} />
          <a href={link.value} target="_blank" rel="noreferrer">
            Preview in a new tab
          </a>
        </>
      ) : (
        <Copyable label="Link" action="Copy link" text={link.value} />
      )}
      {!controls && (!link.ok || link.value.length > SAFE_LENGTH) && (
        <p className="hint">
          {link.ok && `At ${link.value.length} characters, a chat program may cut it short. `}
          <button className="link" onClick={() => download(project)}>
            Download the project as a file
          </button>
        </p>
      )}
      {isLocal && (
        <p className="hint">
          {location.host} is this computer. Others can paste the link into their own Tickscope, but an embed
          needs an address that they can reach.
        </p>
      )}
    </div>
  );
}
