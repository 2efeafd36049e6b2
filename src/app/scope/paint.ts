// What the scope paints around its lines. All of it is in CSS pixels.
import type { Span, Time } from '../../core/trace/time';
import { clamp } from '../lists';
import { canvasFont, type Color, type Theme } from '../ui/theme';
import { labelLeft, type AxisTick } from '../../core/picture/axis';
import { AXIS_HEIGHT, type Dimension, type Row } from './layout';
import type { Shape } from '../../core/picture/shapes';
import { shareOf } from './view';

/** A shaded stretch is never narrower, so that one of no length still shows. */
const LEAST_SHADE = 6;

export interface Frame {
  readonly width: number;
  /** Of the lanes, without the axis. */
  readonly height: number;
  readonly view: Span;
  readonly runEnd: Time;
  readonly rows: readonly Row[];
  readonly dimensions: readonly Dimension[];
  readonly theme: Theme;
  readonly textScale: number;
}

export interface Drawn {
  readonly row: Row;
  readonly shape: Shape;
  readonly ghost: Shape | undefined;
}

export const heightAt = ({ high, low }: Row, level: number) => low + (high - low) * level;

/** Ticks that are too dense to tell apart are left out. */
export const isTooDense = ({ row, shape }: Drawn) => Boolean(row.lane.isTicks) && shape.bands.length > 0;

const xOf = ({ view, width }: Frame, time: Time) => shareOf(view, time) * width;

/** One path a colour, so that stretches which overlap are no darker. */
function paintShades(ctx: CanvasRenderingContext2D, frame: Frame) {
  const paths = new Map<Color, Path2D>();
  for (const { shade, start, end, color = 'muted' } of frame.dimensions) {
    if (!shade || end < frame.view.start || start > frame.view.end) continue;
    const rows = frame.rows.filter(({ lane }) => shade.includes(lane.signal.name));
    const [first, last] = [rows[0], rows.at(-1)];
    if (!first || !last) continue;
    const [left, right] = [Math.max(0, xOf(frame, start)), Math.min(frame.width, xOf(frame, end))];
    const size = Math.max(LEAST_SHADE, right - left);
    if (!paths.has(color)) paths.set(color, new Path2D());
    paths.get(color)!.rect((left + right - size) / 2, first.top, size, last.top + last.height - first.top);
  }
  ctx.globalAlpha = 0.16;
  for (const [color, path] of paths) {
    ctx.fillStyle = frame.theme[color];
    ctx.fill(path);
  }
  ctx.globalAlpha = 1;
}

export function paintBehind(
  ctx: CanvasRenderingContext2D,
  frame: Frame,
  drawn: readonly Drawn[],
  ratio: number,
) {
  const snap = (x: number) => Math.round(x * ratio) / ratio;
  paintShades(ctx, frame);
  ctx.font = canvasFont(frame.textScale);
  ctx.textBaseline = 'middle';
  for (const each of drawn) {
    const { row, shape } = each;
    ctx.fillStyle = frame.theme[row.lane.color];
    if (isTooDense(each)) {
      ctx.textAlign = 'center';
      ctx.fillText('zoom in to see the ticks', frame.width / 2, (row.high + row.low) / 2);
    } else if (row.lane.isTicks) {
      ctx.globalAlpha = 0.13;
      shape.xs.forEach((x, at) => {
        if (shape.ys[at] === 1 && shape.ys[at - 1] === 0)
          ctx.fillRect(snap(x), row.low, 1 / ratio, frame.height - row.low);
      });
    } else {
      for (const { left, right, low, high, shade } of shape.bands) {
        const top = heightAt(row, high);
        ctx.globalAlpha = 0.14 + 0.56 * shade;
        ctx.fillRect(snap(left), top, snap(right) - snap(left), heightAt(row, low) - top);
      }
    }
    ctx.globalAlpha = 1;
    if (each.ghost) {
      ctx.fillStyle = frame.theme.blue;
      ctx.textAlign = 'right';
      ctx.fillText('- - asked for', frame.width - 4, row.high - 11);
    }
  }
}

/** The text of a dimension line, which goes on after all the lines. */
interface Caption {
  readonly text: string;
  readonly color: Color;
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

function paintDimension(
  ctx: CanvasRenderingContext2D,
  frame: Frame,
  dimension: Dimension,
  row: Row,
  captions: Caption[],
) {
  const { place, label, color } = dimension;
  const [start, end] = [xOf(frame, dimension.start), xOf(frame, dimension.end)];
  if (end < 0 || start > frame.width) return;
  const [left, right] = [clamp(start, -2, frame.width + 2), clamp(end, -2, frame.width + 2)];
  const size = ctx.measureText(label).width;
  const fits = size + 6 <= right - left;
  if (!fits && !color) return;
  ctx.fillStyle = frame.theme[color ?? (place === 'under' ? 'text' : 'muted')];
  if (place !== 'under') return ctx.fillText(label, (left + right - size) / 2, row[place] - 11);
  const room = row.top + row.height - row.low;
  const isAtFoot = row.low + 16 > frame.height;
  const y = Math.round(row.low + clamp(room * 0.6, isAtFoot ? 0 : 9, 14));
  ctx.fillRect(left, y, right - left, 1);
  for (const x of [left, right]) ctx.fillRect(Math.round(x) - 0.5, y - 4, 1, 9);
  const middle = labelLeft((left + right) / 2, size, frame.width);
  const beside = [right + 8, left - size - 8].filter((x) => x >= 0 && x + size < frame.width);
  const spots = (fits ? [middle, ...beside] : beside).map((x) => ({ x, y }));
  // Words that are longer than their line would hide it.
  if (spots.length === 0) spots.push({ x: middle, y: y + 19 > frame.height ? y - 18 : y + 12 });
  // Where other words have taken the room, the line stands alone until the view is closer.
  const spot = spots.find(({ x, y }) =>
    captions.every(
      (other) => Math.abs(other.y - y) >= 14 || x > other.x + other.size + 8 || x + size + 8 < other.x,
    ),
  );
  if (spot) captions.push({ ...spot, size, text: label, color: color ?? 'text' });
}

export function paintInFront(ctx: CanvasRenderingContext2D, frame: Frame, ticks: readonly AxisTick[]) {
  ctx.font = canvasFont(frame.textScale);
  ctx.textBaseline = 'middle';
  ctx.textAlign = 'left';
  const captions: Caption[] = [];
  for (const dimension of frame.dimensions) {
    const row = frame.rows.find(({ lane }) => lane.signal.name === dimension.lane);
    if (row) paintDimension(ctx, frame, dimension, row, captions);
  }
  for (const { text, color, x, y, size } of captions) {
    ctx.fillStyle = frame.theme.panel;
    ctx.fillRect(x - 4, y - 7 * frame.textScale, size + 8, 14 * frame.textScale);
    ctx.fillStyle = frame.theme[color];
    ctx.fillText(text, x, y + 1);
  }
  ctx.clearRect(0, frame.height, frame.width, AXIS_HEIGHT);
  ctx.fillStyle = frame.theme.muted;
  for (const { time, label } of ticks) {
    const left = labelLeft(xOf(frame, time), ctx.measureText(label).width, frame.width);
    ctx.fillText(label, left, frame.height + AXIS_HEIGHT / 2 + 1);
  }
}
