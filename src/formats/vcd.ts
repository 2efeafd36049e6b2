// Value change dump (IEEE 1364), for GTKWave and PulseView.
import { fail, ok, type Result } from '../core/problem';
import { edgeCount, edgesIn, levelAt } from '../core/trace/digital';
import { pieceVoltage, voltageAt } from '../core/trace/rail';
import { earlier, later, type Time } from '../core/trace/time';
import { indexAt, isDriven, pwmOutputs } from '../core/trace/trace';
import type { DigitalSignal, Piece, RailSignal, Signal, Trace } from '../core/trace/trace';
import { formatExactTime } from '../core/units/format';
import { checkSize, type Export } from './export';
import { chooseTimescale, isMoving, RAIL_POINTS } from './timescale';

/** After this many time constants, less than a ten-thousandth of a decay is left. */
const DECAY_TAUS = 10n;
const CHUNK_LENGTH = 1 << 16;

interface Change {
  /** In units of the timescale. */
  readonly stamp: bigint;
  readonly line: string;
}
type Changes = Generator<Change, void>;

const stampOf = (time: Time, unit: Time) => (time + unit / 2n) / unit;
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

function* pinChanges(pin: DigitalSignal, id: string, end: Time, unit: Time): Changes {
  const lines = [`0${id}\n`, `1${id}\n`] as const;
  for (const edge of edgesIn(pin, { start: 1n, end }))
    yield { stamp: stampOf(edge.time, unit), line: lines[edge.level] };
}

const realLine = (volts: number, id: string) => `r${Number(volts.toFixed(6))} ${id}\n`;

function* sampleTimes(piece: Piece): Generator<Time, void> {
  const { start, end, tau } = piece;
  yield start;
  if (!isMoving(piece)) return;
  const step = later(1n, (tau ?? end - start) / RAIL_POINTS);
  const last = tau === undefined ? end : earlier(end, start + DECAY_TAUS * tau);
  for (let time = start + step; time < last; time += step) yield time;
  yield last;
}

function* railChanges(rail: RailSignal, id: string, unit: Time): Changes {
  let written = realLine(voltageAt(rail, 0n), id);
  for (const piece of rail.pieces) {
    for (const time of sampleTimes(piece)) {
      // The next piece speaks for this moment.
      if (time === piece.end && piece !== rail.pieces.at(-1)) continue;
      const stamp = stampOf(time, unit);
      const line = realLine(pieceVoltage(piece, earlier(later(stamp * unit, piece.start), piece.end)), id);
      if (line !== written) yield { stamp, line: (written = line) };
    }
  }
}

function* interleave(left: Changes, right: Changes): Changes {
  let [a, b] = [left.next().value, right.next().value];
  while (a || b) {
    if (a && (!b || a.stamp <= b.stamp)) {
      yield a;
      a = left.next().value;
    } else if (b) {
      yield b;
      b = right.next().value;
    }
  }
}

/** In pairs, so that a change passes through few merges however many signals there are. */
function merge(streams: Changes[]): Changes | undefined {
  if (streams.length < 2) return streams[0];
  const half = streams.length >> 1;
  return interleave(merge(streams.slice(0, half))!, merge(streams.slice(half))!);
}

function header(trace: Trace, unit: Time, note: string): string {
  const names = identifiers(trace);
  const declare = ({ kind }: Signal, index: number) =>
    `$var ${kind === 'rail' ? 'real 64' : 'wire 1'} ${code(index)} ${names[index]} $end\n`;
  const start = (signal: Signal, index: number) =>
    signal.kind === 'rail'
      ? realLine(voltageAt(signal, 0n), code(index))
      : `${levelAt(signal, 0n)}${code(index)}\n`;
  return [
    `$version Tickscope $end\n$comment ${note} $end\n$timescale ${ascii(unit)} $end\n`,
    `$scope module tickscope $end\n${trace.signals.map(declare).join('')}$upscope $end\n$enddefinitions $end\n`,
    `#0\n$dumpvars\n${trace.signals.map(start).join('')}$end\n`,
  ].join('');
}

function* chunks(trace: Trace, unit: Time, note: string): Generator<string, void> {
  const streams = trace.signals.map((signal, index) =>
    signal.kind === 'rail'
      ? railChanges(signal, code(index), unit)
      : pinChanges(signal, code(index), trace.end, unit),
  );
  let text = header(trace, unit, note);
  let now = 0n;
  for (const { stamp, line } of merge(streams) ?? []) {
    text += stamp > now ? `#${(now = stamp)}\n${line}` : line;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  const last = stampOf(trace.end, unit);
  yield last > now ? `${text}#${last}\n` : text;
}

function bytesUntil({ signals }: Trace, unit: Time, time: Time): number {
  const stampBytes = String(time / unit).length + 2;
  const bytes = signals.map((signal, index) => {
    const lineBytes = stampBytes + code(index).length + 2;
    if (signal.kind === 'digital') return edgeCount(signal, time) * lineBytes;
    const moving = signal.pieces.slice(0, indexAt(signal.pieces, time) + 1).filter(isMoving);
    const spans = moving.reduce((sum, { tau }) => sum + (tau === undefined ? 1 : Number(DECAY_TAUS)), 0);
    return spans * Number(RAIL_POINTS) * (lineBytes + '0.000000 '.length);
  });
  return bytes.reduce((sum, part) => sum + part, 0);
}

export function exportVcd(trace: Trace): Result<Export> {
  const { unit, isExact } = chooseTimescale(trace);
  const tooLarge = checkSize(trace.end, (time) => bytesUntil(trace, unit, time));
  if (tooLarge) return fail(tooLarge);
  const note = isExact
    ? `Edges are exact at a timescale of ${ascii(unit)}.`
    : `Edges are rounded to ${ascii(unit)}, by at most ${unit === 1n ? '0.5 ps' : ascii(unit / 2n)}.`;
  return ok({ chunks: chunks(trace, unit, note), note });
}
