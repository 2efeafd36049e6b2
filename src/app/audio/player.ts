// The transport: what plays, and where the playhead is. Without sound it runs on the page's clock.
import { create } from 'zustand';
import type { Sound } from '../../core/sound/renderer';
import type { Time } from '../../core/trace/time';
import { openDeck } from './output';
import { inPhase, positionAt, wrapped, type Cue, type Programme } from './programme';
import type { Deck, Voice } from './tone';

interface State {
  playing: boolean;
  /** The time in the run that is being heard. */
  position: Time | undefined;
  volume: number;
  /** Why there is no sound. */
  silence: string | undefined;
}

export const usePlayer = create<State>(() => ({
  playing: false,
  position: undefined,
  volume: 0.5,
  silence: undefined,
}));

/** A tap on a key sounds for at least this many seconds. */
const SHORTEST_NOTE = 0.18;

let deck: Deck | undefined;
let voice: Voice | undefined;
let programme: Programme | undefined;
/** The cue being heard, then those on their way to the loudspeaker. Empty unless playing. */
let cues: Cue[] = [];
/** The deck whose clock the cues are on, if any. */
let clock: Deck | undefined;
let frame = 0;
let plays = 0;

const pageTime = () => performance.now() / 1000;
const isAudible = ({ speed = 1, sound }: Programme) => speed === 1 && sound.signals.length > 0;

async function connect(): Promise<Deck | undefined> {
  try {
    deck = await openDeck();
    deck.setVolume(usePlayer.getState().volume);
    usePlayer.setState({ silence: undefined });
    return deck;
  } catch (error) {
    usePlayer.setState({ silence: error instanceof Error ? error.message : String(error) });
    return undefined;
  }
}

function cue(next: Programme, from: (at: number) => Time): void {
  const at = clock?.soon() ?? pageTime();
  const start = wrapped(next.sound, from(at));
  const old = voice;
  voice = isAudible(next) ? clock?.play(next.sound, start, at) : undefined;
  old?.release(voice?.startsAt ?? at);
  cues.push({ programme: next, at, from: start });
}

function follow(): void {
  if (clock && !clock.running) {
    usePlayer.setState({ silence: 'the browser or the device interrupted it' });
    return stop();
  }
  const now = clock?.heard() ?? pageTime();
  while (cues[1] && cues[1].at <= now) cues.shift();
  const heard = cues[0]!;
  const position = positionAt(heard, now);
  const { sound, held } = heard.programme;
  if (!sound.loop && position >= sound.end && cues.length === 1) return stop();
  usePlayer.setState({ position: held ?? position });
  frame = requestAnimationFrame(follow);
}

/** Call it inside a gesture. */
export async function play(from: Time = 0n): Promise<void> {
  if (!programme || usePlayer.getState().playing) return;
  const turn = ++plays;
  usePlayer.setState({ playing: true });
  const opened = programme.sound.signals.length > 0 ? await connect() : undefined;
  if (turn !== plays) return;
  clock = opened;
  cue(programme, () => from);
  follow();
}

export function stop(): void {
  plays++;
  cancelAnimationFrame(frame);
  if (clock) voice?.release(clock.soon());
  voice = undefined;
  cues = [];
  usePlayer.setState({ playing: false, position: undefined });
}

/** Sets what Play plays. While it plays, the change is heard from where it is. */
export function load(next: Programme | undefined): void {
  programme = next;
  const last = cues.at(-1);
  if (!next) return stop();
  if (!last) return;
  const { held, sound } = last.programme;
  cue(next, (at) =>
    held !== undefined && next.held === undefined ? held : inPhase(sound, next.sound, positionAt(last, at)),
  );
}

/** Moves a running playhead into a span, unless it is there already. */
export function playWithin(start: Time, end: Time): void {
  const last = cues.at(-1);
  if (!last || last.programme.held !== undefined) return;
  const position = positionAt(last, clock?.soon() ?? pageTime());
  if (position < start || position >= end) cue(last.programme, () => start);
}

export function setVolume(volume: number): void {
  usePlayer.setState({ volume });
  deck?.setVolume(volume);
}

/** Sounds a note until the function that it returns is called. Call it inside a gesture. */
export function playNote(sound: Sound): () => void {
  const started = connect().then(
    (opened) => opened && { opened, note: opened.play(sound, 0n, opened.soon()) },
  );
  return () =>
    void started.then((sounding) => {
      sounding?.note.release(Math.max(sounding.opened.soon(), sounding.note.startsAt + SHORTEST_NOTE));
    });
}
