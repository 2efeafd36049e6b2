// Reduces a signal to what a row of pixels can show. The work follows the width, not the edges.
import {
  crowdedStretches,
  edgeAt,
  edgeCount,
  edgesIn,
  levelAt,
  meanLevel,
  segmentAt,
  type Edge,
} from '../trace/digital';
import { chargeAt, filteredStatistics, type FilteredSignal } from '../trace/filtered';
import { flip, meanOf, periodOf } from '../trace/pattern';
import { piecesIn, pieceVoltage, voltageAt } from '../trace/rail';
import { earlier, later, lengthOf, nearestTime, type Span, type Time } from '../trace/time';
import type { DigitalSignal, RailSignal, Signal } from '../trace/trace';

/** What a lane can show: a signal of the Trace, or one that is derived from it. */
export type Shown = Signal | FilteredSignal;

/** A cycle narrower than this many pixels would beat against them, and is drawn as a band. */
export const DENSE = 4;
/** The width that a band's shade is averaged over, where it is made of many segments. */
const BUCKET = 8;
/** Points on a decay that crosses the whole view. */
const CURVE_POINTS = 64;

/** Too many edges to draw: the signal sweeps from `low` to `high` there. */
export interface Band {
  left: number;
  right: number;
  low: number;
  high: number;
  /** From 0 to 1: a pin's duty. */
  shade: number;
}

/** A line and its bands. x is in pixels from the view's start, and y from 0 (low) to 1 (high). */
export class Shape {
  readonly xs: number[] = [];
  readonly ys: number[] = [];
  readonly bands: Band[] = [];
  /** Picoseconds in a pixel. */
  readonly scale: number;

  constructor(
    readonly view: Span,
    readonly width: number,
  ) {
    this.scale = Number(lengthOf(view)) / width;
  }

  /** A time outside the view lies just outside the plot. */
  x(time: Time): number {
    return Math.min(this.width + DENSE, Math.max(-DENSE, Number(time - this.view.start) / this.scale));
  }

  point(x: number, y: number): void {
    this.xs.push(x);
    this.ys.push(y);
  }
}

/** If the cycle that starts with edge number `index` is dense: how far that goes on, and the duty. */
function denseStretch(shape: Shape, signal: DigitalSignal, index: number, { time }: Edge, cycleEnd: Time) {
  if (Number(cycleEnd - time) >= DENSE * shape.scale) return undefined;
  const bucketEnd = time + nearestTime(BUCKET * shape.scale);
  const segment = segmentAt(signal, time)!;
  const { pattern } = segment;
  if (
    pattern &&
    segment.end > bucketEnd &&
    2 * periodOf(pattern) * (pattern.cycles ?? 1) < DENSE * shape.scale * pattern.edgeTicks.length
  ) {
    return { end: segment.end, next: edgeCount(signal, segment.end - 1n), duty: meanOf(segment) };
  }
  // Whole cycles only: a part of one would make the shade beat against the buckets.
  const next = index + 2 * Math.floor((edgeCount(signal, bucketEnd) - 1 - index) / 2);
  const end = edgeAt(signal, next)!.time;
  return { end, next, duty: meanLevel(signal, { start: time, end }) };
}

function addBand(shape: Shape, left: number, end: Time, duty: number): void {
  const right = shape.x(end);
  shape.bands.push({ left, right, low: 0, high: 1, shade: duty });
  shape.point(left, duty);
  shape.point(right, duty);
}

/** Goes on from a band that ends at `from` while whole segments will do, and gives the new end. */
function followCrowd(shape: Shape, signal: DigitalSignal, from: Time, until: Time): Time {
  let reached = from;
  for (const { end, mean } of crowdedStretches(signal, from, BUCKET * shape.scale)) {
    if (reached >= until) break;
    addBand(shape, shape.bands.at(-1)!.right, end, mean);
    reached = end;
  }
  return reached;
}

function traceDigital(shape: Shape, signal: DigitalSignal, end: Time): void {
  const { view } = shape;
  const levelBefore = (edge: number) => (edge % 2 ? flip(signal.initial) : signal.initial);
  let index = Math.max(0, edgeCount(signal, view.start - 1n) - 2);
  let ahead = [edgeAt(signal, index), edgeAt(signal, index + 1)];
  let bandEnd: Time | undefined;
  shape.point(-DENSE, levelBefore(index));
  for (let edge = ahead[0]; edge && edge.time <= end; edge = ahead[0]) {
    const third = edgeAt(signal, index + 2);
    const dense = third && denseStretch(shape, signal, index, edge, third.time);
    const x = shape.x(edge.time);
    // Bands that follow one another are one surface, with no line down to a level between them.
    const joined = dense && bandEnd !== undefined && x - shape.x(bandEnd) < DENSE;
    const left = joined ? shape.x(bandEnd!) : x;
    if (!joined) {
      if (bandEnd !== undefined) shape.point(shape.x(bandEnd), levelBefore(index));
      shape.point(x, levelBefore(index));
      shape.point(x, edge.level);
    }
    if (dense) {
      addBand(shape, left, dense.end, dense.duty);
      bandEnd = followCrowd(shape, signal, dense.end, end);
      index = bandEnd > dense.end ? edgeCount(signal, bandEnd - 1n) : dense.next;
      ahead = [edgeAt(signal, index), edgeAt(signal, index + 1)];
    } else {
      bandEnd = undefined;
      index++;
      ahead = [ahead[1], third];
    }
  }
  if (bandEnd !== undefined && bandEnd >= end) return;
  if (bandEnd !== undefined) shape.point(shape.x(bandEnd), levelBefore(index));
  shape.point(shape.x(end), levelAt(signal, end));
}

function traceRail(shape: Shape, rail: RailSignal, end: Time): void {
  const start = later(shape.view.start, 0n);
  const point = (time: Time, volts: number) => shape.point(shape.x(time), volts / rail.nominal);
  point(shape.view.start, voltageAt(rail, start - 1n));
  point(start, voltageAt(rail, start - 1n));
  for (const piece of piecesIn(rail, { start, end })) {
    point(piece.start, piece.from);
    if (piece.tau !== undefined) {
      const curved = Number(earlier(lengthOf(piece), 8n * piece.tau));
      const points = Math.min(CURVE_POINTS, Math.floor(curved / shape.scale));
      for (let at = 1; at <= points; at++) {
        const time = piece.start + nearestTime(curved * (at / points) ** 2);
        point(time, pieceVoltage(piece, time));
      }
    }
    point(piece.end, pieceVoltage(piece, piece.end));
  }
}

function traceFiltered(shape: Shape, signal: FilteredSignal, last: Time): void {
  const { pin, nominal } = signal;
  const pins = signal.low ? [pin, signal.low] : [pin];
  // Across a pair, 0 V lies in the middle of the lane.
  const y = (level: number) => (signal.low ? (level + 1) / 2 : level);
  const point = (time: Time) => shape.point(shape.x(time), y(chargeAt(signal, time)));
  const step = later(1n, nearestTime(DENSE * shape.scale));
  point(shape.view.start);
  for (let start = later(shape.view.start, 0n); start < last; start += step) {
    const end = earlier(start + step, last);
    const isDense = (each: DigitalSignal) => {
      const pattern = segmentAt(each, start)?.pattern;
      return (pattern && periodOf(pattern) < step) || edgeCount(each, end) - edgeCount(each, start) > DENSE;
    };
    if (pins.some(isDense)) {
      const { min, max } = filteredStatistics(signal, { start, end });
      const [low, high] = [y(min / nominal), y(max / nominal)];
      shape.bands.push({ left: shape.x(start), right: shape.x(end), low, high, shade: 0.5 });
      shape.point(shape.x((start + end) / 2n), (low + high) / 2);
    } else {
      const edges = pins.flatMap((each) => [...edgesIn(each, { start, end })]);
      for (const edge of edges.sort((a, b) => Number(a.time - b.time))) point(edge.time);
      point(end);
    }
  }
}

/** `runEnd` is where the line stops. */
export function shapeOf(signal: Shown, view: Span, width: number, runEnd: Time): Shape {
  const shape = new Shape(view, width);
  const end = earlier(view.end, runEnd);
  if (signal.kind === 'digital') traceDigital(shape, signal, end);
  else if (signal.kind === 'rail') traceRail(shape, signal, end);
  else traceFiltered(shape, signal, end);
  return shape;
}
