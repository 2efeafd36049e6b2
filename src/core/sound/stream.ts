import type { Time } from '../trace/time';
import { isDriven } from '../trace/trace';
import { buzzerFilter } from './buzzer';
import { Renderer, type Sound } from './renderer';

/**
 * What is heard from a time on: each pin through its buzzer, if it has one, and all of them mixed.
 * The pins that are ever driven share the full scale. A pair takes two shares, as H − L swings twice as far.
 */
export class SoundStream {
  private readonly parts;

  constructor(sound: Sound, from: Time = 0n) {
    const driven = sound.signals.filter(isDriven);
    this.parts = driven.map((signal) => ({
      gain: (signal.isLowSide ? -1 : 1) / driven.length,
      renderer: new Renderer({ ...sound, signals: [signal] }, from),
      filter: signal.buzzer && buzzerFilter(signal.buzzer),
    }));
  }

  /** Fills `samples` with what comes next. */
  render(samples: Float32Array): void {
    const { parts } = this;
    const own = parts[0]?.gain === 1 ? samples : new Float32Array(samples.length);
    if (own !== samples) samples.fill(0);
    for (const { renderer, filter, gain } of parts) {
      renderer.render(own);
      filter?.(own);
      if (own !== samples) for (let at = 0; at < own.length; at++) samples[at]! += own[at]! * gain;
    }
  }
}
