import type { Request } from '../../core/chips/chip';
import { buzzerOf } from '../../core/loads/load';
import { askedOutputs, outputsOf, reach, type Channel } from '../../core/pwm/channel';
import { ChannelRecorder, pinsOf } from '../../core/pwm/recorder';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import type { Sound } from '../../core/sound/renderer';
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

export function programmeOf(run: PwmRun, hear: Hear, loop: boolean, held: StepResult | undefined): Programme {
  if (held) return { sound: steadyTone(run.channel, hear, held.request, held.ticks), held: held.start };
  return { sound: { signals: pinsOf(hear === 'real' ? run.pin : run.asked), end: run.trace.end, loop } };
}
