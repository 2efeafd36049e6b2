// What the scope shows of a lesson's run, and what Play plays.
import type { Figure } from '../../content/lessons/lesson';
import type { ScriptRun } from '../../core/linux/run';
import type { PwmRun } from '../../core/pwm/simulate';
import type { AnyRun } from '../../core/simulate';
import type { Time } from '../../core/trace/time';
import type { DigitalSignal } from '../../core/trace/trace';
import { MAX_TIME } from '../../core/units/values';
import type { Programme } from '../audio/programme';
import { dimensionsOf as scriptDimensions } from '../linux/periods';
import { dimensionsOf as ruleDimensions } from '../power/rules/dimensions';
import { dimensionsOf, lanesOf } from '../pwm/picture';
import { programmeOf } from '../pwm/sounds';
import type { Dimension, Lane } from '../scope/layout';
import { signalColor } from '../ui/theme';

/** Lets a phone show every tick of a period of 74. */
const TICK_FINENESS = 1.5;

interface Scene {
  readonly lanes: readonly Lane[];
  readonly dimensions: readonly Dimension[];
  /** Where the view begins, and where the run ends. */
  readonly start: Time;
  readonly end: Time;
}

/** The first channel as the last line left it, from time 0 and for good. */
function pinNow({ channels }: ScriptRun): DigitalSignal {
  const { level = 0, pattern } = channels[0]?.outputs[0]?.segments.at(-1) ?? {};
  const segments = [{ start: 0n, end: MAX_TIME, level, pattern, cause: undefined }];
  return { kind: 'digital', role: 'pwm', name: 'pwm0', initial: 0, segments };
}

function pwmScene(run: PwmRun, { hasTicks }: Figure, index: number): Scene {
  const step = run.steps[index] ?? run.steps[0]!;
  // Before the lesson on ticks, they would only puzzle.
  const isShown = ({ place }: Dimension) => hasTicks ?? (place === 'under' && !run.pin.low);
  const lanes = lanesOf(run, run).filter(({ isTicks }) => hasTicks ?? !isTicks);
  return {
    lanes: lanes.map((lane) => ({
      ...lane,
      ghost: undefined,
      ...(lane.isTicks && { fineness: TICK_FINENESS }),
    })),
    dimensions: dimensionsOf(run, step).filter(isShown),
    start: step.start,
    end: run.trace.end,
  };
}

/** `step` is the one that sounds. */
export function sceneOf(run: AnyRun, figure: Figure, step: number): Scene {
  if (run.kind === 'pwm') return pwmScene(run, figure, step);
  if (run.kind === 'power') {
    const lanes = run.trace.signals.map((signal, index) => ({ signal, color: signalColor(index) }));
    return { lanes, dimensions: ruleDimensions(run.rules, undefined), start: 0n, end: run.trace.end };
  }
  const signal = pinNow(run);
  const channel = run.channels[0]!;
  const records = channel.records.slice(-1).map((record) => ({ ...record, time: 0n }));
  const dimensions = scriptDimensions({ ...channel, outputs: [signal], records }, signal.segments[0]!);
  return { lanes: [{ signal, color: 'accent' }], dimensions, start: 0n, end: MAX_TIME };
}

/** A tune loops, and one step is held. */
export function soundOf(run: AnyRun): Programme | undefined {
  if (run.kind === 'power') return undefined;
  if (run.kind === 'script') return { sound: { signals: [pinNow(run)], end: MAX_TIME, loop: false } };
  // The playhead of a held step runs on here, which keeps an LED in time with its clicks.
  return { sound: programmeOf(run, 'real', true, run.steps.length > 1 ? undefined : run.steps[0]).sound };
}
