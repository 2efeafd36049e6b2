// A Standard MIDI File. The library reads its events; one voice is made of them here.
import { parseMidi, type MidiData, type MidiEvent } from 'midi-file';
import { fail, listOf, ok, type Fault, type Problem, type Result } from '../../core/problem';
import type { PwmProject } from '../../core/pwm/schema';
import { div, mul, ratio, sub, toNumber, type Ratio } from '../../core/ratio';
import { countWhile } from '../../core/search';
import { formatSeconds, plural } from '../../core/units/format';
import { fromWindows1252 } from '../text';
import { MAX_NOTES, pitchOf, refusal, TOO_MANY_NOTES, withTune, type Note, type TuneResult } from './tune';

export const MAX_MIDI_BYTES = 1_000_000;
const DRUMS = 9;
const DEFAULT_MICROSECONDS = 500_000;

/** In ticks of the file. A key that is never released has no end. */
interface Played {
  readonly key: number;
  readonly start: number;
  end?: number;
}

/** The notes of one channel in one track: a file of format 0 keeps all its instruments in one. */
interface Part {
  readonly name: string;
  readonly track: number;
  readonly channel: number;
  readonly played: Played[];
  bends: boolean;
}

export interface Midi {
  readonly data: MidiData;
  readonly parts: readonly Part[];
}

const tagAt = (bytes: Uint8Array, at: number) => String.fromCharCode(...bytes.subarray(at, at + 4));
/** An .rmi file wraps the same in 20 bytes of RIFF. */
const startOf = (bytes: Uint8Array) => (tagAt(bytes, 8) === 'RMID' ? 20 : 0);
export const isMidi = (bytes: Uint8Array) => tagAt(bytes, startOf(bytes)) === 'MThd';

/** The library trusts every length, and a negative one would send it round for ever. */
class CheckedBytes extends Uint8Array {
  override slice(start = 0, end = this.length) {
    if (!(start <= end && end <= this.length)) throw new RangeError('A length runs past the end of its data');
    return super.slice(start, end);
  }
}

/** The format lets a file hold chunks of other kinds, which the library would refuse. */
function knownChunks(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = new CheckedBytes(bytes.length);
  let size = 0;
  for (let at = startOf(bytes); at + 8 <= bytes.length; at += 8 + view.getUint32(at + 4)) {
    if (!/^MT(?:hd|rk)$/.test(tagAt(bytes, at))) continue;
    const chunk = bytes.subarray(at, at + 8 + view.getUint32(at + 4));
    kept.set(chunk, size);
    size += chunk.length;
  }
  return kept.slice(0, size);
}

function* timed(events: readonly MidiEvent[]): Generator<[number, MidiEvent]> {
  let tick = 0;
  for (const event of events) {
    const isBadNote = 'velocity' in event && !(event.noteNumber < 128 && event.velocity < 128);
    if (
      isBadNote ||
      !(event.deltaTime >= 0) ||
      (event.type === 'setTempo' && !(event.microsecondsPerBeat > 0))
    )
      throw new RangeError('An event has a value that the format does not allow');
    yield [(tick += event.deltaTime), event];
  }
}

/** The library gives a character a byte. Newer files hold UTF-8, older ones Windows-1252. */
function decoded(name: string): string {
  const bytes = Uint8Array.from(name, (byte) => byte.charCodeAt(0));
  const text = new TextDecoder().decode(bytes);
  return (text.includes('\ufffd') ? fromWindows1252(bytes) : text)
    .replace(/\p{Cc}/gu, ' ')
    .trim()
    .slice(0, 60);
}

function partsOf(events: readonly MidiEvent[], track: number): Part[] {
  const name = decoded(events.find((event) => event.type === 'trackName')?.text ?? '');
  const parts = new Map<number, Part>();
  const held = new Map<number, Played[]>();
  for (const [tick, event] of timed(events)) {
    if (event.type !== 'noteOn' && event.type !== 'noteOff' && event.type !== 'pitchBend') continue;
    const { channel } = event;
    const part = parts.get(channel) ?? { name, track, channel, played: [], bends: false };
    parts.set(channel, part);
    if (event.type === 'pitchBend') {
      part.bends ||= event.value !== 0;
      continue;
    }
    const id = 128 * channel + event.noteNumber;
    const waiting = held.get(id) ?? [];
    held.set(id, waiting);
    if (event.type === 'noteOn') {
      const played = { key: event.noteNumber, start: tick };
      part.played.push(played);
      if (waiting.length <= MAX_NOTES) waiting.push(played);
    } else if (waiting.length > 0) waiting.shift()!.end = tick;
  }
  return [...parts.values()].filter(({ played }) => played.length > 0).sort((a, b) => a.channel - b.channel);
}

export function openMidi(bytes: Uint8Array): Result<Midi, readonly Problem[]> {
  if (bytes.length > MAX_MIDI_BYTES)
    return refusal({ message: 'The MIDI file is larger than 1 MB', remedy: 'Export only the melody.' });
  try {
    const data = parseMidi(knownChunks(bytes));
    const { numTracks, ticksPerBeat, ticksPerFrame } = data.header;
    if (data.tracks.length !== numTracks) throw new RangeError('Some of its tracks are missing');
    if (!ticksPerBeat && !ticksPerFrame) throw new RangeError('Its header gives no length of a tick');
    const parts = data.tracks.flatMap(partsOf);
    if (parts.length > 0) return ok({ data, parts });
    return refusal({ message: 'The MIDI file has no notes', remedy: 'Check that it is the right file.' });
  } catch (error) {
    return refusal({
      message: 'The MIDI file is damaged or cut short',
      // The library throws strings.
      why: `${error instanceof Error ? error.message : String(error)}.`,
      remedy: 'Download or export it again.',
    });
  }
}

export const trackNames = ({ parts }: Midi) =>
  parts.map(({ name, channel, played }, index) => {
    const about = [name, channel === DRUMS ? 'drums' : !name && `channel ${channel + 1}`].filter(Boolean);
    return `${index + 1}: ${about.join(', ')} (${plural(played.length, 'note')})`;
  });

/** Turns ticks into seconds through every change of tempo. */
function clockOf(
  { header, tracks }: MidiData,
  { track, played }: Part,
): { at: (tick: number) => Ratio; bpm?: Ratio } {
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0, format } = header;
  if (!ticksPerBeat) {
    const frames = framesPerSecond === 29 ? ratio(30_000, 1001) : framesPerSecond;
    return { at: (tick) => div(tick, mul(frames, ticksPerFrame)) };
  }
  const changes = (format === 2 ? [tracks[track]!] : tracks)
    .flatMap((events) => [...timed(events)])
    .flatMap(([tick, event]) => (event.type === 'setTempo' ? { tick, beat: event.microsecondsPerBeat } : []))
    .sort((a, b) => a.tick - b.tick);
  const stretches = [{ tick: 0, beat: DEFAULT_MICROSECONDS, before: 0n }];
  const upTo = ({ tick, beat, before }: (typeof stretches)[0], end: number) =>
    before + BigInt(end - tick) * BigInt(beat);
  for (const change of changes) stretches.push({ ...change, before: upTo(stretches.at(-1)!, change.tick) });
  const stretchAt = (tick: number) =>
    stretches[countWhile(stretches.length, (index) => stretches[index]!.tick <= tick) - 1]!;
  // A file holds 140 bpm as 428571 µs a beat, which is 140.00014.
  const bpm = ratio(Math.round(60e8 / stretchAt(played[0]!.start).beat), 100);
  return {
    at: (tick) => ratio(upTo(stretchAt(tick), tick), 1e6 * ticksPerBeat),
    ...(toNumber(bpm) <= 10_000 && { bpm }),
  };
}

/** `track` counts the tracks that have notes from 1. A new note cuts the one before off, and of a chord the highest is kept. */
export function midiTune(midi: Midi, track: number): TuneResult {
  const part = midi.parts[track - 1];
  if (!part)
    return refusal({ message: `There is no track ${track}`, remedy: `Use ${listOf(trackNames(midi))}.` });
  const { at, bpm } = clockOf(midi.data, part);
  const last = midi.data.tracks[part.track]!.reduce((sum, { deltaTime }) => sum + deltaTime, 0);
  const played = part.played
    .map(({ key, start, end = last }) => ({ key, start, end }))
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start || b.key - a.key);
  const voice = played.filter(({ start }, index) => start !== played[index - 1]?.start);
  const notes: Note[] = [];
  let [now, cut] = [0, 0];
  voice.forEach(({ key, start, end }, index) => {
    if (notes.length > MAX_NOTES) return;
    if (start > now) notes.push({ seconds: sub(at(start), at(now)) });
    now = Math.min(end, voice[index + 1]?.start ?? end);
    if (now < end) cut++;
    notes.push({ pitch: pitchOf(key), seconds: sub(at(now), at(start)) });
  });
  if (notes.length > MAX_NOTES) return refusal(TOO_MANY_NOTES);
  if (notes.length === 0)
    return refusal({ message: `No note of track ${track} has a length`, remedy: 'Choose another track.' });

  const remarks: Fault[] = [];
  const remark = (applies: unknown, message: string, remedy: string, why?: string) =>
    applies && remarks.push({ message, remedy, ...(why && { why }) });
  const overlap = played.find(({ start }, index) => index > 0 && start < played[index - 1]!.end);
  const [empty, open] = [
    part.played.length - played.length,
    part.played.filter(({ end }) => end === undefined),
  ];
  remark(
    overlap,
    `Notes overlap in track ${track}: ${played.length - voice.length} left out, ${cut} cut short`,
    'Choose a track with one voice, or edit the steps.',
    `A pin plays one note at a time: the newest, and of a chord the highest. The first overlap is at ${formatSeconds(toNumber(at(overlap?.start ?? 0)))}.`,
  );
  remark(empty, `${plural(empty, 'note')} of no length left out`, 'Lengthen them in a MIDI editor.');
  remark(
    open.length,
    `${plural(open.length, 'note')} never released`,
    'Check the last steps: such a note lasts to the next, or to the end of its track.',
  );
  remark(part.bends, 'Pitch bends are not played', 'Write the bent notes out.');
  remark(
    part.channel === DRUMS,
    'This track is for drums, so its notes are not pitches',
    'Choose another track.',
  );
  return ok({ notes, bpm, remarks });
}

/** The first that is not for drums. */
export const firstTrack = ({ parts }: Midi) =>
  Math.max(
    0,
    parts.findIndex(({ channel }) => channel !== DRUMS),
  ) + 1;

export const toBase64 = (bytes: Uint8Array) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

/** The file that a project keeps. */
export function openKept(file: string): Result<Midi, readonly Problem[]> {
  if (file.length % 4 === 0 && /^[\w+/]*={0,2}$/.test(file) && !file.includes('_'))
    return openMidi(Uint8Array.from(atob(file), (byte) => byte.charCodeAt(0)));
  return refusal({ message: 'The MIDI file in this project is damaged', remedy: 'Open the file again.' });
}

/** The project with a track of `file`, which is in base64, on its first channel. */
export function withTrack(
  project: PwmProject,
  file: string,
  chosen?: number,
): Result<PwmProject, readonly Problem[]> {
  const midi = openKept(file);
  if (!midi.ok) return midi;
  const track = chosen ?? firstTrack(midi.value);
  const tune = midiTune(midi.value, track);
  return tune.ok ? ok(withTune(project, tune.value, { midi: { track, file } })) : fail(tune.fault);
}
