// The scope in words. The cost follows the sentences written, however many edges the window holds.
import { toNumber } from '../../core/ratio';
import { edgeCount, edgesIn, levelAt, meanLevel } from '../../core/trace/digital';
import { chargeAt, filteredStatistics } from '../../core/trace/filtered';
import type { Level, Pattern } from '../../core/trace/pattern';
import { piecesIn, pieceVoltage, railStatistics, voltageAt } from '../../core/trace/rail';
import { earlier, later, lengthOf, type Span, type Time } from '../../core/trace/time';
import { indexAt, type DigitalSignal, type RailSignal, type Section } from '../../core/trace/trace';
import { formatExactTime, formatHertz, formatPercent, formatVolts, plural } from '../../core/units/format';
import type { Shown } from './layout';

const MOST_TOLD = 16;
/** Stretches that read alike are told as one, and no more than this many are looked at. */
const MOST_READ = 200;

interface Stretch extends Span {
  readonly words: string;
}

/** To five digits of the window's length, so that times close together far into a run still differ. */
function timeIn(window: Span, time: Time): string {
  const grain = 10n ** BigInt(Math.max(0, String(lengthOf(window)).length - 5));
  return formatExactTime(((time + grain / 2n) / grain) * grain);
}

export const spanIn = (window: Span, { start, end }: Span) =>
  start === end ? `At ${timeIn(window, start)}` : `${timeIn(window, start)} to ${timeIn(window, end)}`;

function tell(stretches: Iterable<Stretch>, window: Span): string[] {
  const told: Stretch[] = [];
  let read = 0;
  let rest: Time | undefined;
  for (const stretch of stretches) {
    const last = told.at(-1);
    const goesOn = last?.words === stretch.words && last.end === stretch.start;
    if (++read > MOST_READ || (!goesOn && told.length === MOST_TOLD)) {
      rest = stretch.start;
      break;
    }
    if (goesOn) told[told.length - 1] = { ...last, end: stretch.end };
    else told.push(stretch);
  }
  const lines = told.map((stretch) => `${spanIn(window, stretch)}: ${stretch.words}.`);
  return rest === undefined ? lines : [...lines, `More follows from ${timeIn(window, rest)}: zoom in there.`];
}

function levelWords({ role, activeLow }: DigitalSignal, level: Level): string {
  if (role === 'state') return level ? 'on' : 'off';
  return level ? 'high' : activeLow ? 'low (asserted)' : 'low';
}

function patternWords({ tick, periodTicks, highTicks, edgeTicks }: Pattern): string {
  const pulses = edgeTicks.length / 2;
  const hertz = (pulses * 1e12) / (toNumber(tick) * periodTicks);
  const words = `${formatHertz(hertz)}, high for ${formatPercent(highTicks / periodTicks)}`;
  return pulses > 1 ? `${words}, on average` : words;
}

function* pinStretches(signal: DigitalSignal, window: Span): Generator<Stretch> {
  const { segments } = signal;
  for (let at = indexAt(segments, window.start); (segments[at]?.start ?? window.end) < window.end; at++) {
    const { start, end, pattern, level } = segments[at]!;
    const words = pattern ? patternWords(pattern) : levelWords(signal, level);
    if (end > window.start) yield { start: later(start, window.start), end: earlier(end, window.end), words };
  }
}

function pinWords(signal: DigitalSignal, window: Span): string[] {
  const edges = edgeCount(signal, window.end - 1n) - edgeCount(signal, window.start - 1n);
  const first = levelWords(signal, levelAt(signal, window.start - 1n));
  const stretches = tell(pinStretches(signal, window), window);
  const isPulsing = signal.segments[indexAt(signal.segments, window.start)]?.pattern !== undefined;
  if (edges === 0) return [`No edge: it stays ${first}.`, ...(isPulsing ? stretches : [])];
  const share = `${levelWords(signal, 1)} for ${formatPercent(meanLevel(signal, window))} of the time`;
  const summary = `Starts ${first}, has ${plural(edges, 'edge')} and is ${share}.`;
  if (edges > MOST_TOLD / 2) return [summary, ...stretches];
  const each = [...edgesIn(signal, window)].map(
    ({ time, level }) => `${levelWords(signal, level)} at ${timeIn(window, time)}`,
  );
  // Without a pattern, the stretches would only repeat the edges.
  const hasPattern = stretches.some((line) => line.includes('Hz'));
  return [summary, ...(hasPattern ? stretches : []), `Goes ${each.join(', ')}.`];
}

function* railStretches(rail: RailSignal, window: Span): Generator<Stretch> {
  for (const piece of piecesIn(rail, window)) {
    const last = pieceVoltage(piece, piece.end);
    const [from, to] = [formatVolts(piece.from), formatVolts(last)];
    const verb = last > piece.from ? 'rises' : piece.tau === undefined ? 'falls' : 'decays';
    yield { ...piece, words: from === to ? `steady at ${to}` : `${verb} from ${from} to ${to}` };
  }
}

/** Sentences on a signal over a non-empty window inside the run, the first of which sums it up. */
export function describe(signal: Shown, window: Span): string[] {
  if (signal.kind === 'digital') return pinWords(signal, window);
  const isRail = signal.kind === 'rail';
  const { min, max, mean } = isRail ? railStatistics(signal, window) : filteredStatistics(signal, window);
  const [least, greatest] = [formatVolts(min), formatVolts(max)];
  if (least === greatest) return [`It stays at ${least}.`];
  const at = (time: Time) =>
    formatVolts(isRail ? voltageAt(signal, time) : signal.nominal * chargeAt(signal, time));
  const range = `between ${least} and ${greatest}, with a mean of ${formatVolts(mean)}`;
  const summary = `Starts at ${at(window.start)}, ends at ${at(window.end)}, and lies ${range}.`;
  return [summary, ...(isRail ? tell(railStretches(signal, window), window) : [])];
}

function* sectionStretches(sections: readonly Section[], window: Span): Generator<Stretch> {
  // Several sections can start at one moment.
  for (let at = indexAt(sections, window.start - 1n); at < sections.length; at++) {
    const { start, end, label } = sections[at]!;
    if (start > window.end || (start === window.end && end > start)) return;
    if (end > window.start || start === window.start) yield { start, end, words: label };
  }
}

/** The notes, steps or actions that a window touches. */
export const describeSections = (sections: readonly Section[], window: Span) =>
  tell(sectionStretches(sections, window), window);
