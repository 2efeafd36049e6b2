// Tone's index makes a context of its own when imported, so its parts are imported one by one.
import { Limiter } from 'tone/build/esm/component/dynamics/Limiter.js';
import { Context } from 'tone/build/esm/core/context/Context.js';
import { Gain } from 'tone/build/esm/core/context/Gain.js';
import { setContext } from 'tone/build/esm/core/context/GlobalContext.js';
import { prepareKernel } from '../../core/sound/kernel';
import { SAMPLE_RATE, SWING, type Sound } from '../../core/sound/renderer';
import { SoundStream } from '../../core/sound/stream';
import type { Time } from '../../core/trace/time';

/** Samples are queued as plain buffers, which need no AudioWorklet and so work over http. */
const CHUNK_FRAMES = 4096;
/** How far ahead, in seconds. The page may stall for this long without a gap in the sound. */
const QUEUED = 0.5;
const REFILL_MS = 40;
/** The least notice that the audio thread needs of a start. */
const NOTICE = 0.007;
const FADE = 0.008;
/** The look-ahead of Web Audio's compressor. */
const LIMITER_DELAY = 0.006;
/** An analyser reads a sine at half its amplitude, times the mean of its Blackman window. */
const ANALYSER_GAIN = 0.21;

/** The earliest time on the audio clock that a change can safely be set for: a whole sample. */
const soon = ({ currentTime, baseLatency }: AudioContext, notice = NOTICE) =>
  Math.ceil((currentTime + baseLatency + notice) * SAMPLE_RATE) / SAMPLE_RATE;

/** One stream of samples, from its fade in to its fade out. */
export class Voice {
  /** When its fade in begins: later than asked if the page was too slow, since a fade that is missed is a click. */
  readonly startsAt: number;
  private readonly gain: Gain;
  private readonly renderer: SoundStream;
  private readonly queued = new Set<AudioBufferSourceNode>();
  private readonly timer = setInterval(() => this.refill(QUEUED), REFILL_MS);
  private frame: number;
  private endsAt = Infinity;

  constructor(
    private readonly context: Context,
    bus: Gain,
    sound: Sound,
    from: Time,
    when: number,
  ) {
    this.renderer = new SoundStream(sound, from);
    this.frame = Math.round(when * SAMPLE_RATE);
    this.gain = new Gain({ context, gain: 0 }).connect(bus);
    // Most voices of a drag are replaced within a frame, so little is rendered for them.
    this.refill(QUEUED / 2);
    this.startsAt = this.notBefore(when);
    this.gain.gain.setValueAtTime(0, this.startsAt).linearRampToValueAtTime(1, this.startsAt + FADE);
  }

  /** Fades out from `when`, which mirrors the fade in of a voice that starts then. */
  release(when: number): void {
    const start = Math.max(when, this.startsAt + FADE);
    this.gain.gain.setValueAtTime(1, start).linearRampToValueAtTime(0, start + FADE);
    this.endsAt = start + FADE;
  }

  private notBefore(when: number): number {
    return Math.max(when, soon(this.context.rawContext as AudioContext, 0));
  }

  private refill(ahead: number): void {
    const now = this.context.currentTime;
    if (now > this.endsAt) return this.dispose();
    while (this.frame < Math.min(now + ahead, this.endsAt) * SAMPLE_RATE) {
      const buffer = this.context.createBuffer(1, CHUNK_FRAMES, SAMPLE_RATE);
      this.renderer.render(buffer.getChannelData(0));
      const source = this.context.createBufferSource();
      source.buffer = buffer;
      source.connect(this.gain.input);
      source.onended = () => {
        source.disconnect();
        this.queued.delete(source);
      };
      // A chunk that is late skips what it missed, so the sound keeps to the playhead.
      const when = this.frame / SAMPLE_RATE;
      const start = this.notBefore(when);
      source.start(start, start - when);
      this.queued.add(source);
      this.frame += CHUNK_FRAMES;
    }
  }

  private dispose(): void {
    clearInterval(this.timer);
    for (const source of this.queued) source.stop();
    this.gain.dispose();
  }
}

/** Voices, then the volume, then a limiter, then the loudspeaker. */
export class Deck {
  private readonly context: Context;
  private readonly bus: Gain;
  private readonly volume: Gain;
  private analyser: AnalyserNode | undefined;

  constructor(private readonly raw: AudioContext) {
    const context = (this.context = new Context({ context: raw, clockSource: 'offline', lookAhead: 0 }));
    setContext(context);
    this.bus = new Gain({ context });
    this.volume = new Gain({ context, gain: 0 });
    this.bus.chain(this.volume, new Limiter({ context, threshold: -6 }), raw.destination);
    // Built at the first note, the table would make that note late.
    prepareKernel();
  }

  get running(): boolean {
    return this.raw.state === 'running';
  }

  soon(): number {
    return soon(this.raw);
  }

  /** The time on the audio clock of what leaves the loudspeaker now. */
  heard(): number {
    const { currentTime, baseLatency, outputLatency } = this.raw;
    return currentTime - baseLatency - (outputLatency || 0) - LIMITER_DELAY;
  }

  /** From 0 to 1; squared, since loudness is heard on a curve. */
  setVolume(volume: number): void {
    this.volume.gain.setTargetAtTime(2 * volume ** 2, this.raw.currentTime, FADE / 2);
  }

  /** Decibels against a pin's swing, before the volume, in even bins up to half the sample rate. */
  spectrum(): Float32Array {
    if (!this.analyser)
      this.bus.connect(
        (this.analyser = new AnalyserNode(this.raw, { fftSize: 8192, smoothingTimeConstant: 0 })),
      );
    const bins = new Float32Array(this.analyser.frequencyBinCount);
    this.analyser.getFloatFrequencyData(bins);
    return bins.map((decibels) => decibels - 20 * Math.log10(ANALYSER_GAIN * SWING));
  }

  play(sound: Sound, from: Time, when: number): Voice {
    return new Voice(this.context, this.bus, sound, from, when);
  }
}
