import { Offline, PulseOscillator } from 'tone';
import { cMajorScale } from '../../src/content/c-major-scale';
import type { PwmProject } from '../../src/core/pwm/schema';
import { simulatePwm, type PwmRun } from '../../src/core/pwm/simulate';
import { toNumber } from '../../src/core/ratio';
import { SAMPLE_RATE } from '../../src/core/sound/renderer';
import { SoundStream } from '../../src/core/sound/stream';
import { amplitudeAt, audiblePower, decibels, SPECTRUM_FRAMES, to24Bits } from '../../src/core/sound/testing';
import { pwmProject, pwmRun, step, valueOf } from '../../src/core/testing';
import { SECOND, toSeconds } from '../../src/core/trace/time';
import type { Figures } from '../row';
import { race } from '../timing';

const SECONDS = 60;

const soundOf = ({ pin, trace }: PwmRun) => ({ signals: [pin], end: trace.end, loop: true });

/** From the project to an audio buffer, through its buzzer, as the page plays it. */
function ourMinute(project: PwmProject): Float32Array {
  const buffer = new AudioBuffer({ length: SECONDS * SAMPLE_RATE, sampleRate: SAMPLE_RATE });
  const samples = buffer.getChannelData(0);
  new SoundStream(soundOf(valueOf(simulatePwm(project)))).render(samples);
  return samples;
}

async function byTone(seconds: number, setUp: (oscillator: PulseOscillator) => void): Promise<Float32Array> {
  const play = () => setUp(new PulseOscillator({ width: 0 }).toDestination().start(0));
  return (await Offline(play, seconds, 1, SAMPLE_RATE)).getChannelData(0);
}

export async function scale(): Promise<Figures> {
  const { steps, trace } = valueOf(simulatePwm(cMajorScale));
  const ours = () => ourMinute(cMajorScale);
  const tones = () =>
    byTone(SECONDS, ({ frequency }) => {
      for (let turn = 0; turn < SECONDS; turn += toSeconds(trace.end))
        for (const { start, request } of steps)
          frequency.setValueAtTime(toNumber(request.frequency), turn + toSeconds(start));
    });
  for (const samples of [ours(), await tones()]) {
    // A minute ends on the top note.
    if (!(amplitudeAt(samples.subarray(-9600, -4800), 523) > 0.01))
      throw new Error('The scale was not rendered');
  }
  return race(ours, tones);
}

export function carrier(): Promise<Figures> {
  const minuteOf = (frequency: string) => () => ourMinute(pwmProject([step(frequency, '50 %', '1 min')]));
  return race(minuteOf('1 MHz'), minuteOf('4 kHz'));
}

function levelOf(samples: ArrayLike<number>, hertz: number): number {
  const { harmonics, rest } = audiblePower(samples, hertz);
  return decibels(rest, harmonics);
}

/** The worst of 120 frequencies from 20 Hz to 20 kHz. Tone is spared the narrow pulses, which it loses. */
export async function impurity(): Promise<Figures> {
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let at = 0; at < 120; at++) {
    const period = Math.round(1e9 / (20 * 1000 ** (at / 119)));
    const hertz = 1e9 / period;
    for (const duty of [0.05, 0.5, 0.95]) {
      const on = Math.round(duty * period);
      const tone = { on: `${on}`, off: `${period - on}`, duration: '1 min' };
      const samples = new Float32Array(SPECTRUM_FRAMES);
      new SoundStream(soundOf(pwmRun([tone], { chip: 'ideal', clock: '1 GHz' })), SECOND).render(samples);
      ours.push(levelOf(to24Bits(samples), hertz));
    }
    const samples = await byTone(1.5, (oscillator) => oscillator.set({ frequency: hertz }));
    theirs.push(levelOf(samples.subarray(-SPECTRUM_FRAMES), hertz));
  }
  return [Math.max(...ours), Math.max(...theirs)];
}
