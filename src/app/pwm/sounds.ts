import type { Request } from '../../core/chips/chip';
import { buzzerOf } from '../../core/loads/load';
import { askedOutputs, outputsOf, reach, type Channel } from '../../core/pwm/channel';
import { ChannelRecorder, pinsOf } from '../../core/pwm/recorder';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import type { Sound } from '../../core/sound/renderer';
import { indexAt } from '../../core/trace/trace';
import { MAX_TIME } from '../../core/units/values';
import type { Programme } from '../audio/programme';

export type Hear = 'real' | 'asked';

/** One request, held for as long as anyone listens. */
export function steadyTone(
  channel: Channel,
  hear: Hear,
  request: Request,
  ticks = reach(channel, request),
): Sound {
  const pin = new ChannelRecorder(channel);
  pin.drive(0n, hear === 'real' ? outputsOf(channel, ticks) : askedOutputs(channel, request));
  return {
    signals: pinsOf(pin.finish(MAX_TIME, { name: 'tone', buzzer: buzzerOf(channel.load) })),
    end: MAX_TIME,
    loop: false,
  };
}

/** All channels sound together. With a step held, each keeps to what it does as that step starts. */
export function programmeOf(run: PwmRun, hear: Hear, loop: boolean, held: StepResult | undefined): Programme {
  const signals = run.channels.flatMap(({ channel, steps, pin, asked }) => {
    if (!held) return pinsOf(hear === 'real' ? pin : asked);
    const step = steps[indexAt(steps, held.start)];
    return step && step.end > held.start ? steadyTone(channel, hear, step.request, step.ticks).signals : [];
  });
  if (held) return { sound: { signals, end: MAX_TIME, loop: false }, held: held.start };
  return { sound: { signals, end: run.trace.end, loop } };
}
