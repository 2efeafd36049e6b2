import { useMemo, useRef, useState } from 'react';
import { HANDHELD_SOURCE } from '../../content/handheld';
import { CHIPS } from '../../core/chips';
import { findingsOfImport } from '../../core/power/imported';
import type { PowerProject } from '../../core/power/schema';
import { isError, type Place } from '../../core/problem';
import { defaultSettings } from '../../core/pwm/channel';
import { plural } from '../../core/units/format';
import { choicesAmong, sourceText } from '../../formats/devicetree/open';
import { Select } from '../ui/Choice';
import { ProblemList } from '../ui/Problems';
import './import.css';
import { openImported, openPicked } from './opening';
import { PASTED, readSources, textFile, withFiles } from './sources';
import { SourceText } from './SourceText';
import { NO_SOURCES, useImport, type Sources } from './store';

const setSources = (sources: Sources) => useImport.setState({ sources });
const asOptions = (paths: readonly string[]) => paths.map((path) => [path, path] as const);

function summaryOf({ name, resources, devices = [], domainProviders = [] }: PowerProject): string {
  const count = (type: string) => resources.filter((spec) => spec.type === type).length;
  const tally = [
    plural(count('regulator'), 'regulator'),
    plural(count('pwm'), 'PWM'),
    plural(domainProviders.flatMap(({ domains }) => domains).length, 'domain'),
    plural(devices.length, 'device'),
  ];
  return `${name}: ${tally.join(', ')}`;
}

function Picker({ label, isFolder }: { label: string; isFolder?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button onClick={() => input.current?.click()}>{label}</button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        {...(isFolder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          void openPicked([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}

function Roles({ sources, onRoot }: { sources: Sources; onRoot: () => void }) {
  const { files, root, overlays: applied } = sources;
  const { boards, pieces, overlays } = useMemo(() => choicesAmong(files), [files]);
  const offered = overlays.filter((path) => path !== root);
  return (
    <>
      {boards.length + pieces.length + overlays.length > 1 && (
        <Select
          label="Board"
          value={root}
          options={asOptions([...boards, ...pieces, ...overlays])}
          onChange={(path) => {
            setSources({ ...sources, root: path });
            onRoot();
          }}
        />
      )}
      {offered.length > 0 && (
        <div className="field" role="group" aria-label="Overlays">
          <span>Overlays</span>
          <div className="overlays">
            {offered.map((path) => (
              <label key={path}>
                <input
                  type="checkbox"
                  checked={applied.includes(path)}
                  onChange={({ target }) =>
                    setSources({
                      ...sources,
                      overlays: target.checked
                        ? [...applied, path]
                        : applied.filter((other) => other !== path),
                    })
                  }
                />
                {path}
              </label>
            ))}
          </div>
        </div>
      )}
    </>
  );
}

const CHANNELS = CHIPS.flatMap((chip) =>
  chip.clocks.map(({ name }) => ({
    label: `${chip.name} at ${name}`,
    channel: { ...defaultSettings(chip), clock: name },
  })),
);
const OWN_CHIP = "The tree's own, or else an ideal one";

const ChipChoice = ({ sources }: { sources: Sources }) => (
  <Select
    label="PWM chip"
    value={CHANNELS.find(({ channel }) => channel === sources.channel)?.label ?? OWN_CHIP}
    options={asOptions([OWN_CHIP, ...CHANNELS.map(({ label }) => label)])}
    onChange={(chosen) =>
      setSources({ ...sources, channel: CHANNELS.find(({ label }) => label === chosen)?.channel })
    }
  />
);

/** The files of a tree and their text, with what they would become. */
export default function ImportTree() {
  const sources = useImport((state) => state.sources);
  const { files, root } = sources;
  const isEmpty = files.every(({ bytes }) => bytes.length === 0);
  const read = useMemo(() => (isEmpty ? undefined : readSources(sources)), [sources, isEmpty]);
  const problems = useMemo(() => (!read ? [] : read.ok ? findingsOfImport(read.value) : read.fault), [read]);

  const [at, setAt] = useState<Place | undefined>(
    () => useImport.getState().dialog?.at ?? problems.find(isError)?.place,
  );
  const file = files.find(({ path }) => path === at?.file) ?? files.find(({ path }) => path === root);
  const path = file?.path ?? PASTED;
  const content = useMemo(() => (file ? sourceText(file) : ''), [file]);
  const marks = useMemo(
    () => problems.filter(({ place }) => place.file === path && place.line),
    [problems, path],
  );

  function retype(text: string) {
    const now = useImport.getState().sources;
    const typed = textFile(path, text);
    if (!file) setSources(withFiles(now, [typed]));
    else setSources({ ...now, files: now.files.map((each) => (each.path === path ? typed : each)) });
  }
  function finish() {
    // Leaving the editor has just handed in the last keystrokes.
    const now = useImport.getState().sources;
    const last = now === sources ? read : readSources(now);
    if (last?.ok) openImported(last.value);
    else setAt(last?.fault[0] && { ...last.fault[0].place });
  }

  return (
    <div className="import-tree">
      <div className="buttons">
        <Picker label="Add files" />
        <Picker label="Add a folder" isFolder />
        {isEmpty ? (
          <button
            onClick={() => setSources(withFiles(NO_SOURCES, [textFile('handheld.dts', HANDHELD_SOURCE)]))}
          >
            Try an example
          </button>
        ) : (
          <button onClick={() => setSources(NO_SOURCES)}>Clear</button>
        )}
        <span className="hint">Or drop them here: .dts, .dtsi, .dtso, .overlay, .dtb and headers.</span>
      </div>
      <Roles sources={sources} onRoot={() => setAt(undefined)} />
      {files.length > 1 && (
        <Select
          label="Showing"
          value={path}
          options={asOptions(files.map((each) => each.path))}
          onChange={(chosen) => setAt({ label: '', file: chosen })}
        />
      )}
      {typeof content === 'string' ? (
        <SourceText
          key={file ? files.indexOf(file) : 0}
          text={content}
          problems={marks}
          at={at?.line ? at : undefined}
          onChange={retype}
        />
      ) : (
        <p className="empty">{path} is not text, so there is nothing to edit.</p>
      )}
      {read?.ok && read.value.resources.some(({ type }) => type === 'pwm') && (
        <ChipChoice sources={sources} />
      )}
      {problems.length > 0 && (
        <div className="import-problems" tabIndex={0} role="group" aria-label="Findings">
          <ProblemList problems={problems} onLine={(place) => setAt({ ...place })} />
        </div>
      )}
      <footer>
        <p role="status">
          {read && (read.ok ? summaryOf(read.value) : <span className="error">It cannot be read yet.</span>)}
          <span className="hint">It opens as a new project in Power. Nothing leaves this browser.</span>
        </p>
        <button className="primary" disabled={isEmpty} onClick={finish}>
          Import
        </button>
      </footer>
    </div>
  );
}
