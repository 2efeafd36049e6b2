// Reads the parts of a rule, and ties them to what the run will record.
import { fail, ok, quote, type Path, type Result } from '../../problem';
import { ratio, toNumber } from '../../ratio';
import type { Time } from '../../trace/time';
import type { RailSignal } from '../../trace/trace';
import { formatVolts } from '../../units/format';
import { bounded, readDuty, readTime } from '../../units/values';
import type { Context } from '../context';
import { instanceOf } from '../names';
import { Gpio } from '../resources/gpio';
import type { Episode } from '../resources/rail';
import { Regulator } from '../resources/regulator';
import { Switched } from '../resources/resource';
import type { Gap } from './gap';
import { actualLevels } from './levels';
import type { Limits } from './rule';
import type { EdgeSpec, LevelSpec } from './schema';
import { pinWave, railWave, type Stretch, type Wave } from './wave';

export const readVolts = bounded('voltage', ratio(0), ratio(1000), 'a voltage from 0 to 1000 V');

function readThreshold(text: string, nominal: number): Result<number> {
  const isShare = text.includes('%');
  const value = (isShare ? readDuty : readVolts)(text);
  if (!value.ok)
    return fail({
      message: `${quote(text)} is not a threshold`,
      remedy: 'Give 0 to 100 %, or a voltage such as 0.5 V.',
    });
  const share = toNumber(value.value) / (isShare ? 1 : nominal);
  if (share <= 1) return ok(share);
  return fail({
    message: `The rail never reaches ${text}`,
    remedy: `Give at most its ${formatVolts(nominal)}; a share needs its "%".`,
  });
}

/** What the run recorded. */
export interface Recording {
  readonly rails: ReadonlyMap<Regulator | undefined, readonly Episode[]>;
  readonly railSignal: (regulator: Regulator) => RailSignal;
  readonly end: Time;
  /** Where the run was cut off, if it was. */
  readonly until: Time | undefined;
}

/** A signal at one level. An edge is the start of a stretch at the level that it goes to. */
export interface Probe {
  readonly name: string;
  readonly part: Switched;
  readonly side: LevelSpec['level'];
  /** "vdd rises past 90 %" */
  readonly edgeWords: string;
  /** "above 90 %" */
  readonly levelWords: string;
  readonly wave: () => Wave;
  readonly stretches: () => readonly Stretch[];
  readonly threshold: number;
  /** "90 %" */
  readonly thresholdWords: string;
  /** A rail must not be cut before it crosses, nor rise again before it has got under. */
  readonly premises: () => Gap[];
}

const WORDS = {
  gpio: ['rises', 'falls', 'high', 'low'],
  running: ['starts', 'stops', 'running', 'stopped'],
  state: ['goes on', 'goes off', 'on', 'off'],
};

export class Probes {
  /** Set once the board has run. */
  recording!: Recording;
  private readonly warned = new Set<string>();
  private readonly waves = new Map<string, Wave>();

  constructor(readonly context: Context) {}

  time(text: string | undefined, path: Path, key: string): Time | undefined {
    return text === undefined ? undefined : this.context.reader.read(readTime, text, path, key);
  }

  limits(spec: { min?: string; max?: string; monotonic?: boolean }, path: Path): Limits {
    const [min, max] = [this.time(spec.min, path, 'min'), this.time(spec.max, path, 'max')];
    const refuse = (key: string, message: string, remedy: string) =>
      this.context.reader.report('error', [...path, key], { message, remedy });
    if (spec.min === undefined && spec.max === undefined && !spec.monotonic)
      refuse('min', 'The rule has no limit', 'Give a least time, a greatest, or both.');
    if (min !== undefined && max !== undefined && min > max)
      refuse('max', 'The greatest time is below the least', 'Swap them.');
    return { min, max };
  }

  /** A rule that holds an edge or a level against itself checks nothing. */
  distinct(a: Probe, b: Probe, path: Path): void {
    if (a.part !== b.part || a.side !== b.side || a.threshold !== b.threshold) return;
    this.context.reader.report('warning', [...path, 'signal'], {
      message: `The rule holds ${quote(a.name)} against itself`,
      remedy: 'Choose another signal, direction or threshold.',
    });
  }

  /** A bare number is volts, though 0.9 may well have been meant as a share. */
  private withUnit(text: string, path: Path): string {
    if (!Number(text)) return Number(text) === 0 ? '0 V' : text;
    const volts = `${text.trim()} V`;
    if (!this.warned.has(path.join()))
      this.context.reader.report('warning', path, {
        message: `The threshold ${quote(text)} has no unit, and is read as ${volts}`,
        remedy: `Write ${volts}, or a share with its "%".`,
      });
    this.warned.add(path.join());
    return volts;
  }

  rail(name: string, path: Path): Regulator | undefined {
    return this.context.names.find('regulator', name, path, instanceOf(Regulator));
  }

  edge({ direction, ...spec }: EdgeSpec, path: Path): Probe | undefined {
    return this.level({ ...spec, level: direction === 'rises' ? 'high' : 'low' }, path);
  }

  /** `key` is where the threshold stands in the part at `path`. */
  level(
    { signal: name, level, threshold: given }: LevelSpec,
    path: Path,
    key = 'threshold',
  ): Probe | undefined {
    const { names, reader } = this.context;
    const part = names.find('signal', name, [...path, 'signal'], (node) => node instanceof Switched);
    if (!part) return undefined;
    const side = level === 'high' ? 0 : 1;
    const isRail = part instanceof Regulator;
    if (!isRail && given !== undefined) {
      reader.report('warning', [...path, key], {
        message: `${quote(name)} is no rail, so it has no threshold`,
        remedy: 'Leave it out.',
      });
    }
    const written = given ?? ['90 %', '10 %'][side]!;
    const threshold = isRail ? reader.take(readThreshold(written, part.volts), [...path, key]) : 0;
    if (threshold === undefined) return undefined;
    const text = isRail ? this.withUnit(written, [...path, key]) : written;

    const words =
      isRail && threshold > 0
        ? [`rises past ${text}`, `falls below ${text}`, `above ${text}`, `below ${text}`]
        : isRail
          ? ['starts to rise', 'is cut', 'powered', 'cut']
          : WORDS[
              part instanceof Gpio
                ? 'gpio'
                : part.kind === 'clock' || part.kind === 'pwm'
                  ? 'running'
                  : 'state'
            ];
    const wave = () => {
      const { rails, until } = this.recording;
      const id = `${threshold} ${name}`;
      if (!this.waves.has(id))
        this.waves.set(
          id,
          isRail
            ? railWave(rails.get(part)!, threshold, until)
            : pinWave(part, part instanceof Gpio && part.activeLow, until),
        );
      return this.waves.get(id)!;
    };
    const premises = () => (isRail ? crossingsKept(wave(), this.recording.rails.get(part)!) : []);
    return {
      name,
      part,
      side: level,
      threshold,
      thresholdWords: text,
      edgeWords: `${name} ${words[side]}`,
      levelWords: words[side + 2]!,
      wave,
      stretches: () => wave()[level],
      premises,
    };
  }
}

function crossingsKept({ high, low }: Wave, episodes: readonly Episode[]): Gap[] {
  const cuts = new Map(actualLevels(episodes).map(({ episode: { rise, cut } }) => [rise, cut]));
  const plain = (base: Gap['to']['base']) => ({ time: base.time, base, cause: undefined });
  return [
    ...high.flatMap(({ start }) => {
      const cut = start && cuts.get(start.base);
      return cut ? { from: start, to: plain(cut.at), least: 1n } : [];
    }),
    ...low.flatMap(({ start, end }) => (start && end ? { from: start, to: plain(end.base), least: 1n } : [])),
  ];
}

/** The parts of a check that follow from its probes alone. */
export const probed = (...probes: Probe[]) => ({
  isFirm: () => probes.every(({ wave }) => wave().isFirm('edges')),
  premises: () => probes.flatMap(({ premises }) => premises()),
});

export const edgesOf = ({ stretches }: Probe) => stretches().flatMap(({ start }) => start ?? []);

/** Why a rule about these edges is not exercised. */
export function missing(...probes: Probe[]): string | undefined {
  const absent = probes.find((probe) => probe.stretches().every(({ start }) => !start));
  return (
    absent &&
    `${absent.name} never${absent.edgeWords.slice(absent.name.length)}`.replace(
      /never is cut$/,
      'is never cut',
    )
  );
}
