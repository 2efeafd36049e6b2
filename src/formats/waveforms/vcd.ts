// Value change dump (IEEE 1364), for GTKWave and PulseView.
import type { Result } from '../../core/problem';
import { edgesIn, levelAt } from '../../core/trace/digital';
import { pieceVoltage, voltageAt } from '../../core/trace/rail';
import { earlier, later, type Span, type Time } from '../../core/trace/time';
import { isDriven, pwmOutputs } from '../../core/trace/trace';
import type { DigitalSignal, RailSignal, Signal, Trace } from '../../core/trace/trace';
import { formatExactTime } from '../../core/units/format';
import { streamed, type Export, type Refusal } from '../export';
import { changeCount, CHUNK_LENGTH, merge, railSamples, voltsText, wholeOf } from './changes';
import { chooseTimescale } from './timescale';

/** The window, whose start is #0, and the timescale. */
interface Timeline extends Span {
  readonly unit: Time;
}

interface Change {
  /** In units of the timescale. */
  readonly stamp: bigint;
  readonly line: string;
}
type Changes = Generator<Change, void>;

const stampOf = (time: Time, { start, unit }: Timeline) => (time - start + unit / 2n) / unit;
const ascii = (time: Time) => formatExactTime(time).replace('µ', 'u');

/** Letters only: "$" and "#" are legal in a code, but trip simple readers. */
function code(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : code(Math.floor(index / 26) - 1) + letter;
}

/** A Verilog identifier for each signal, no two alike. */
function identifiers(trace: Trace): string[] {
  const outputs = pwmOutputs(trace);
  const driven = outputs.filter(isDriven);
  const candidates = driven.length > 0 ? driven : outputs;
  // The outputs of a pair keep their names, even if only one of them moves.
  const hasPair = outputs.some(({ isLowSide }) => isLowSide);
  const sole = candidates.length === 1 && !hasPair ? candidates[0] : undefined;
  const taken = new Set(sole ? ['pwm0'] : []);
  return trace.signals.map((signal) => {
    if (signal === sole) return 'pwm0';
    const letters = signal.name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
    const base = (/^[a-z_]/i.test(letters) ? letters : `_${letters}`).slice(0, 100);
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
    taken.add(name);
    return name;
  });
}

function* pinChanges(pin: DigitalSignal, id: string, timeline: Timeline): Changes {
  const lines = [`0${id}\n`, `1${id}\n`] as const;
  for (const edge of edgesIn(pin, { start: timeline.start + 1n, end: timeline.end }))
    yield { stamp: stampOf(edge.time, timeline), line: lines[edge.level] };
}

const realLine = (volts: number, id: string) => `r${voltsText(volts)} ${id}\n`;

function* railChanges(rail: RailSignal, id: string, timeline: Timeline): Changes {
  let written = realLine(voltageAt(rail, timeline.start), id);
  for (const { time, piece } of railSamples(rail, timeline)) {
    const stamp = stampOf(time, timeline);
    const rounded = timeline.start + stamp * timeline.unit;
    const line = realLine(pieceVoltage(piece, earlier(later(rounded, piece.start), piece.end)), id);
    if (line !== written) yield { stamp, line: (written = line) };
  }
}

function header(trace: Trace, { start, unit }: Timeline, note: string): string {
  const names = identifiers(trace);
  const declare = ({ kind }: Signal, index: number) =>
    `$var ${kind === 'rail' ? 'real 64' : 'wire 1'} ${code(index)} ${names[index]} $end\n`;
  const first = (signal: Signal, index: number) =>
    signal.kind === 'rail'
      ? realLine(voltageAt(signal, start), code(index))
      : `${levelAt(signal, start)}${code(index)}\n`;
  return [
    `$version Tickscope $end\n$comment ${note} $end\n$timescale ${ascii(unit)} $end\n`,
    `$scope module tickscope $end\n${trace.signals.map(declare).join('')}$upscope $end\n$enddefinitions $end\n`,
    `#0\n$dumpvars\n${trace.signals.map(first).join('')}$end\n`,
  ].join('');
}

function* chunks({ signals }: Trace, timeline: Timeline, head: string): Generator<string, void> {
  const streams = signals.map((signal, index) =>
    signal.kind === 'rail'
      ? railChanges(signal, code(index), timeline)
      : pinChanges(signal, code(index), timeline),
  );
  let text = head;
  let now = 0n;
  for (const { stamp, line } of merge(streams) ?? []) {
    text += stamp > now ? `#${(now = stamp)}\n${line}` : line;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  const last = stampOf(timeline.end, timeline);
  yield last > now ? `${text}#${last}\n` : text;
}

/** Of the numbers from 0 to `last`. */
function meanDigits(last: number): number {
  let digits = 1;
  for (let power = 10; power <= last; power *= 10) digits += 1 - power / last;
  return digits;
}

function bodyBytes({ signals }: Trace, { start, end, unit }: Timeline): number {
  const stampBytes = meanDigits(Number((end - start) / unit)) + '#\n'.length;
  const bytes = signals.map((signal, index) => {
    const valueBytes = (signal.kind === 'rail' ? 'r0.000000 \n' : '0\n').length + code(index).length;
    return changeCount(signal, { start, end }) * (stampBytes + valueBytes);
  });
  return Math.ceil(bytes.reduce((sum, part) => sum + part, stampBytes));
}

export function exportVcd(trace: Trace, window = wholeOf(trace)): Result<Export, Refusal> {
  const { unit, isExact } = chooseTimescale(trace, window);
  const timeline = { ...window, unit };
  const accuracy = isExact
    ? `Edges are exact at a timescale of ${ascii(unit)}.`
    : `Edges are rounded to ${ascii(unit)}, by at most ${unit === 1n ? '0.5 ps' : ascii(unit / 2n)}.`;
  const note = window.start > 0n ? `${accuracy} Time 0 is ${ascii(window.start)} into the run.` : accuracy;
  const head = header(trace, timeline, note);
  return streamed(window, (end) => head.length + bodyBytes(trace, { ...timeline, end }), {
    chunks: chunks(trace, timeline, head),
    note,
  });
}
