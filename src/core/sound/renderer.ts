// Turns pins into samples, for the loudspeaker and for WAV files alike.
import { toNumber } from '../ratio';
import { meanOf, periodOf, type Pattern } from '../trace/pattern';
import { later, MS, SECOND, type Time } from '../trace/time';
import { indexAt, type DigitalSignal, type Segment } from '../trace/trace';
import { addResidual, TAPS } from './kernel';

export const SAMPLE_RATE = 48_000;
const SAMPLES_PER_PS = SAMPLE_RATE / 1e12;

/** A swing from low to high, as a share of full scale. It leaves room for overshoot at any duty. */
export const SWING = 0.5;
/** How fast a change of mean level fades: a high-pass at 10 Hz, like a coupling capacitor. */
const FADE_PER_SAMPLE = (2 * Math.PI * 10) / SAMPLE_RATE;
/** A period shorter than this has no harmonic below 24 kHz, and is heard only as its mean. */
const CARRIER_PERIOD = 2 / SAMPLES_PER_PS;
/** The cost of a loop grows as it shortens. */
const SHORTEST_LOOP = MS;

/** Samples kept before and after a block, for the steps whose ripple reaches into it. */
const MARGIN = TAPS;
const BLOCK = 4096;

export const framesIn = (time: Time) => Number((time * BigInt(SAMPLE_RATE) + SECOND - 1n) / SECOND);
export const loopLength = (end: Time) => later(end, SHORTEST_LOOP);

export interface Sound {
  readonly signals: readonly DigitalSignal[];
  readonly end: Time;
  readonly loop: boolean;
}

/** The steps that fall in one block and its margins. Positions are in samples from the block's start. */
class Steps {
  readonly ripple = new Float64Array(BLOCK + 4 * MARGIN);
  /** Plain steps of the level less its mean, as differences. */
  readonly swing = new Float64Array(BLOCK + 4 * MARGIN);
  /** Steps of the mean, as much of each as is left at the next sample. */
  readonly shift = new Float64Array(BLOCK + 4 * MARGIN);

  clear(): void {
    for (const part of [this.ripple, this.swing, this.shift]) part.fill(0);
  }

  /** `height` is the step of the pin, and `meanHeight` how much of it is a change of mean. */
  add(position: number, height: number, meanHeight = 0): void {
    const index = Math.ceil(position);
    const at = index + 2 * MARGIN;
    if (height !== 0) addResidual(this.ripple, at, index - position, height);
    this.swing[at]! += height - meanHeight;
    if (meanHeight !== 0) this.shift[at]! += meanHeight * Math.exp((position - index) * FADE_PER_SAMPLE);
  }
}

/**
 * Adds the edges of a pattern between two offsets into its segment, `to` lying at `toPosition`.
 * Returns the levels just before the first and after the last of them.
 */
function addEdges(steps: Steps, first: number, pattern: Pattern, from: Time, to: Time, toPosition: number) {
  const { tick, periodTicks, edgeTicks } = pattern;
  // The phase is found in integers, so an hour into a tone it is as good as at the start.
  const phase = Number((from * tick.den) % (BigInt(periodTicks) * tick.num)) / Number(tick.num);
  const samplesPerTick = toNumber(tick) * SAMPLES_PER_PS;
  const origin = toPosition - Number(to - from) * SAMPLES_PER_PS;
  let entry = first;
  let level = first;
  for (let base = -phase; ; base += periodTicks) {
    for (const ticks of edgeTicks) {
      const position = origin + (base + ticks) * samplesPerTick;
      if (base + ticks <= 0) entry = level = 1 - level;
      else if (position >= toPosition) return [entry, level] as const;
      else {
        steps.add(position, 1 - 2 * level);
        level = 1 - level;
      }
    }
  }
}

/** Follows one pin through a block, adding a step wherever its level or its mean changes. */
class Follower {
  private level = 0;
  private mean: number | undefined;

  constructor(
    private readonly steps: Steps,
    /** The position of a time on the unrolled loop. */
    private readonly position: (time: Time) => number,
  ) {}

  /** Plays the part of a segment from `from` to `to`; `shift` moves it to its turn of the loop. */
  play(segment: Segment, from: Time, to: Time, shift: Time): void {
    const { pattern, start, end } = segment;
    const mean = meanOf(segment);
    let edgesFrom = pattern ? from : to;
    if (pattern && periodOf(pattern) <= CARRIER_PERIOD) {
      // Only a last, cut period adds anything to the mean.
      const period = BigInt(pattern.periodTicks) * pattern.tick.num;
      edgesFrom = later(from, end - (((end - start) * pattern.tick.den) % period) / pattern.tick.den);
    }
    if (edgesFrom > from) this.enter(from + shift, mean, mean);
    if (!pattern || edgesFrom >= to) return;
    const toPosition = this.position(to + shift);
    const [entry, exit] = addEdges(
      this.steps,
      segment.level,
      pattern,
      edgesFrom - start,
      to - start,
      toPosition,
    );
    this.enter(edgesFrom + shift, entry, mean);
    this.level = exit;
  }

  /** Before and after the run the pin rests at the nearest mean, which is silence. */
  rest(time: Time, segment: Segment): void {
    this.enter(time, meanOf(segment), meanOf(segment));
  }

  private enter(time: Time, level: number, mean: number): void {
    const known = this.mean ?? mean;
    const previous = this.mean === undefined ? mean : this.level;
    this.steps.add(this.position(time), level - previous, mean - known);
    this.level = level;
    this.mean = mean;
  }
}

/**
 * A stream of samples from a time on. The result is the band-limited pin less its mean; a change of
 * mean is heard and then fades. Work follows the audible edges, so a fast carrier costs next to nothing.
 */
export class Renderer {
  private readonly steps = new Steps();
  private frame = 0;
  private fading = 0;

  constructor(
    private readonly sound: Sound,
    private readonly from: Time = 0n,
  ) {}

  /** Fills `samples` with what comes next. */
  render(samples: Float32Array): void {
    for (let done = 0; done < samples.length; done += BLOCK)
      this.renderBlock(samples.subarray(done, done + BLOCK));
  }

  private renderBlock(samples: Float32Array): void {
    const { ripple, swing, shift } = this.steps;
    this.steps.clear();
    for (const signal of this.sound.signals) this.follow(signal, samples.length);
    const gain = SWING / Math.max(1, this.sound.signals.length);
    const keep = Math.exp(-FADE_PER_SAMPLE);
    let level = 0;
    let { fading } = this;
    for (let at = 0; at < 2 * MARGIN; at++) level += swing[at]!;
    for (let index = 0, at = 2 * MARGIN; index < samples.length; index++, at++) {
      level += swing[at]!;
      fading = fading * keep + shift[at]!;
      samples[index] = gain * (level + ripple[at]! + fading);
    }
    // Numbers near the smallest double are slow to multiply.
    this.fading = Math.abs(fading) < 1e-12 ? 0 : fading;
    this.frame += samples.length;
  }

  private follow({ segments }: DigitalSignal, length: number): void {
    if (segments.length === 0) return;
    const rate = BigInt(SAMPLE_RATE);
    const timeOf = (frame: number) => this.from + (BigInt(frame) * SECOND) / rate;
    const [first, last] = [timeOf(this.frame - MARGIN), timeOf(this.frame + length + MARGIN)];
    const origin = this.from * rate + BigInt(this.frame) * SECOND;
    const follower = new Follower(this.steps, (time) => Number(time * rate - origin) / 1e12);
    const { end, loop } = this.sound;
    const turn = loopLength(end);

    if (first < 0n) follower.rest(first, segments[0]!);
    for (let shift = loop && first > 0n ? first - (first % turn) : 0n; shift < last; shift += turn) {
      const [from, to] = [first - shift, last - shift];
      for (let index = indexAt(segments, from); index < segments.length; index++) {
        const segment = segments[index]!;
        if (segment.start >= to) break;
        if (segment.end > from)
          follower.play(segment, later(segment.start, from), segment.end < to ? segment.end : to, shift);
      }
      if (end < to) follower.rest(later(end, from) + shift, segments.at(-1)!);
      if (!loop) break;
    }
  }
}
