// The part of the sound that must be there before any gesture. Tone is loaded after it.
import { SAMPLE_RATE } from '../../core/sound/renderer';
import type { Deck } from './tone';

/** A blocked context neither resumes nor fails. */
const PATIENCE_MS = 3000;

let context: AudioContext | undefined;
let deck: Deck | undefined;

/** Call it inside a gesture: browsers start a context only then, and awaiting an import ends the gesture. */
export async function openDeck(): Promise<Deck> {
  if (typeof AudioContext === 'undefined') throw new Error('this browser has no Web Audio');
  if (!context || context.state === 'closed') {
    context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint: 'interactive' });
    deck = undefined;
  }
  Object.assign(window, { TONE_SILENCE_LOGGING: true });
  const running = Promise.race([
    context.resume(),
    new Promise((_, reject) => setTimeout(reject, PATIENCE_MS, new Error('the browser did not allow it'))),
  ]);
  const [{ Deck }] = await Promise.all([import('./tone'), running]);
  return (deck ??= new Deck(context));
}

/** What is being played now, if anything ever was. */
export const liveSpectrum = () => deck?.spectrum();
