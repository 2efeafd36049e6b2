import { use, useMemo, useState } from 'react';
import type { Problem } from '../../core/problem';
import { plural } from '../../core/units/format';
import { decodeText } from '../../formats/text';
import { openKept, trackNames, withTrack } from '../../formats/tunes/midi';
import { isTuneFile, openTune } from '../../formats/tunes/open';
import { notationOf, readTune } from '../../formats/tunes/text';
import { stepsOf } from '../../formats/tunes/tune';
import { openPicked, tellEncoding } from '../import/opening';
import { readPicked } from '../import/picked';
import { Select } from '../ui/Choice';
import { ProblemNote, ProblemsContext } from '../ui/Problems';
import { withText } from './edits';
import { TuneBox } from './TuneBox';
import { TuneFields } from './TuneFields';
import type { TuneProps } from './TuneSection';

const NONE: readonly Problem[] = [];

function pickFile(take: (file: File) => void): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.onchange = () => input.files?.[0] && take(input.files[0]);
  input.click();
}

export default function TuneEditor({ project, edit }: TuneProps) {
  const { text = '', midi } = project.tune ?? {};
  const read = useMemo(() => (text.trim() === '' ? undefined : readTune(text)), [text]);
  const notation = useMemo(() => notationOf(text) ?? 'notes', [text]);
  const written = useMemo(() => read?.ok && JSON.stringify(stepsOf(read.value)), [read]);
  const isEdited = useMemo(
    () => written && written !== JSON.stringify(project.steps),
    [written, project.steps],
  );
  const file = midi?.file;
  const opened = useMemo(() => (file === undefined ? undefined : openKept(file)), [file]);
  const tracks = opened?.ok ? trackNames(opened.value) : [];
  const [refusal, setRefusal] = useState<Problem>();
  const remarks = use(ProblemsContext).filter(({ place }) => place.path?.join() === 'tune');

  function type(typed: string) {
    setRefusal(undefined);
    edit((old) => withText(old, typed));
  }
  /** The chip and the load stay. What is no tune is opened as the page would. */
  async function open(picked: File) {
    const files = await readPicked([picked]);
    const bytes = files.ok ? files.value[0]!.bytes : new Uint8Array();
    const decoded = decodeText(bytes);
    const content = decoded.ok ? decoded.value : undefined;
    if (!isTuneFile(bytes, content)) return openPicked([picked]);
    tellEncoding({ path: picked.name, bytes }, content ?? '');
    edit((old) => {
      const next = openTune(picked.name, bytes, content ?? '', { ...old, tune: undefined });
      const fault = next.ok ? undefined : next.fault[0]!;
      const at = fault?.place.line ? `, line ${fault.place.line}, column ${fault.place.column}` : '';
      setRefusal(fault && { ...fault, message: `${picked.name}${at}: ${fault.message}` });
      return next.ok ? next.value : old;
    });
  }
  function chooseTrack(track: string) {
    const next = withTrack(project, file!, Number(track));
    setRefusal(next.ok ? undefined : next.fault[0]);
    if (next.ok) edit(() => next.value);
  }

  return (
    <>
      <TuneBox
        text={text}
        problems={read && !read.ok ? read.fault : NONE}
        onChange={type}
        onFile={(picked) => void open(picked)}
      />
      <div className="tune-status">
        <p className="hint" role="status">
          {!read
            ? 'Notes, RTTTL, a pwm-tool script or a table. They replace the steps.'
            : !read.ok
              ? 'The steps stay as they were until this is mended.'
              : isEdited
                ? 'The steps were edited since. Typing here replaces them.'
                : `Read as ${notation}: ${plural(read.value.notes.length, 'step')}.`}
        </p>
        {isEdited && <button onClick={() => type(text)}>Restore steps</button>}
        <button onClick={() => pickFile((picked) => void open(picked))}>Load a file</button>
      </div>
      <ProblemNote problem={refusal ?? (opened?.ok === false ? opened.fault[0] : undefined)} />
      {midi && tracks.length > 0 && (
        <Select
          label="Track"
          value={String(midi.track)}
          options={tracks.map((name, index) => [String(index + 1), name])}
          onChange={chooseTrack}
        />
      )}
      {remarks.map((remark, index) => (
        <ProblemNote key={index} problem={remark} />
      ))}
      <TuneFields project={project} edit={edit} />
    </>
  );
}
