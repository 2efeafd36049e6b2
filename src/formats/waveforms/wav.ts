// The sound of a run's PWM outputs as mono 24-bit PCM.
import { fail, type Result } from '../../core/problem';
import { framesIn, SAMPLE_RATE } from '../../core/sound/renderer';
import { SoundStream } from '../../core/sound/stream';
import type { Time } from '../../core/trace/time';
import { pwmOutputs, type Trace } from '../../core/trace/trace';
import { streamed, type Export, type Refusal } from '../export';
import { wholeOf } from './changes';

const HEADER_BYTES = 44;
const FRAME_BYTES = 3;
const FULL_SCALE = 2 ** 23 - 1;
const CHUNK_FRAMES = 16_384;

function header(dataBytes: number): Uint8Array {
  const tag = (text: string) => [...text].map((letter) => letter.charCodeAt(0));
  const u16 = (value: number) => [value & 0xff, (value >>> 8) & 0xff];
  const u32 = (value: number) => [...u16(value), ...u16(value >>> 16)];
  const [pcm, channels] = [1, 1];
  return Uint8Array.from(
    [
      [tag('RIFF'), u32(HEADER_BYTES - 8 + dataBytes + (dataBytes % 2)), tag('WAVE')],
      [tag('fmt '), u32(16), u16(pcm), u16(channels), u32(SAMPLE_RATE), u32(SAMPLE_RATE * FRAME_BYTES)],
      [u16(FRAME_BYTES), u16(8 * FRAME_BYTES), tag('data'), u32(dataBytes)],
    ].flat(2),
  );
}

function* chunks(stream: SoundStream, frames: number): Generator<Uint8Array, void> {
  yield header(frames * FRAME_BYTES);
  for (let done = 0; done < frames; done += CHUNK_FRAMES) {
    const samples = new Float32Array(Math.min(CHUNK_FRAMES, frames - done));
    stream.render(samples);
    const bytes = new Uint8Array(samples.length * FRAME_BYTES);
    for (let index = 0, at = 0; index < samples.length; index++) {
      const value = Math.round(Math.max(-1, Math.min(1, samples[index]!)) * FULL_SCALE);
      bytes[at++] = value;
      bytes[at++] = value >> 8;
      bytes[at++] = value >> 16;
    }
    yield bytes;
  }
  // RIFF pads a chunk to an even length.
  if ((frames * FRAME_BYTES) % 2) yield new Uint8Array(1);
}

export function exportWav(trace: Trace, window = wholeOf(trace)): Result<Export, Refusal> {
  const signals = pwmOutputs(trace);
  if (signals.length === 0) {
    const why = 'Only PWM outputs are heard, and there is none among the signals.';
    return fail({
      message: 'There is no sound to write',
      why,
      remedy: 'Add a PWM channel, or export a .vcd file.',
    });
  }
  const framesUntil = (time: Time) => framesIn(time - window.start);
  const stream = new SoundStream({ signals, end: trace.end, loop: false }, window.start);
  return streamed(window, (time) => HEADER_BYTES + framesUntil(time) * FRAME_BYTES, {
    chunks: chunks(stream, framesUntil(window.end)),
  });
}
