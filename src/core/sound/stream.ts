import type { Time } from '../trace/time';
import { buzzerFilter } from './buzzer';
import { Renderer, type Sound } from './renderer';

/** What is heard from a time on: each pin through its buzzer, if it has one, and all of them mixed. */
export class SoundStream {
  private readonly parts;

  constructor(sound: Sound, from: Time = 0n) {
    this.parts = sound.signals.map((signal) => ({
      renderer: new Renderer({ ...sound, signals: [signal] }, from),
      filter: signal.buzzer && buzzerFilter(signal.buzzer),
    }));
  }

  /** Fills `samples` with what comes next. */
  render(samples: Float32Array): void {
    const { parts } = this;
    const own = parts.length === 1 ? samples : new Float32Array(samples.length);
    if (own !== samples) samples.fill(0);
    for (const { renderer, filter } of parts) {
      renderer.render(own);
      filter?.(own);
      if (own !== samples) for (let at = 0; at < own.length; at++) samples[at]! += own[at]! / parts.length;
    }
  }
}
