import type { Path } from '../problem';
import { steady, type Level, type Waveform } from './pattern';
import type { Time } from './time';
import type { DigitalSignal, Segment } from './trace';

/** Collects the changes of a pin, in time order, into a signal. */
export class PinRecorder {
  private readonly segments: Segment[] = [];
  private since = 0n;
  private waveform: Waveform;
  private cause: Path | undefined;

  constructor(private readonly initial: Level) {
    this.waveform = steady(initial);
  }

  /** A pattern starts afresh. Of several changes at one moment only the last is seen on the pin. */
  drive(time: Time, waveform: Waveform, cause?: Path): void {
    this.close(time);
    this.waveform = waveform;
    this.cause = cause;
  }

  /** Whatever was recorded past `end` is left out. */
  finish(end: Time, about: Omit<DigitalSignal, 'kind' | 'initial' | 'segments'>): DigitalSignal {
    this.close(end);
    const { segments } = this;
    while (segments.length > 0 && segments.at(-1)!.start >= end) segments.pop();
    const last = segments.at(-1);
    if (last && last.end > end) segments[segments.length - 1] = { ...last, end };
    return { kind: 'digital', ...about, initial: this.initial, segments };
  }

  private close(time: Time): void {
    if (time <= this.since) return;
    const { level, pattern } = this.waveform;
    this.segments.push({ start: this.since, end: time, level, pattern, cause: this.cause });
    this.since = time;
  }
}
