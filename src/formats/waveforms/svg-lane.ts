// One signal of a timing diagram, with the dimension lines under it.
import { DENSE, shapeOf, type Shape, type Shown } from '../../core/picture/shapes';
import { edgeAt, edgeCount } from '../../core/trace/digital';
import { earlier, later, type Span, type Time } from '../../core/trace/time';
import type { DigitalSignal } from '../../core/trace/trace';
import { formatTime, formatVolts } from '../../core/units/format';
import { segmentsIn } from './changes';
import { element, INK, label, line, pixels, text, widthOf, wrapped } from './drawing';
import { patternWords } from './words';

/** Where time lies on the page. x is in pixels from the plot's left edge. */
export interface Plot {
  readonly view: Span;
  readonly width: number;
  /** The room for names, left of the plot. */
  readonly gutter: number;
  readonly x: (time: Time) => number;
}

export interface Measure extends Span {
  readonly words: string;
  readonly color: string;
}

const SWING = 26;
const MARGIN = 11;
const MEASURE_HEIGHT = 18;
/** The narrowest period that gets dimension lines. */
const LEAST_PERIOD = 40;
const COLORS = { pwm: '#935700', gpio: '#0b60c4', clock: '#066e78', state: '#535e6e', analogue: '#0b7348' };

export function detailOf(signal: Shown): string {
  if (signal.detail) return signal.detail;
  if (signal.kind !== 'digital') return formatVolts(signal.nominal);
  return signal.activeLow ? 'active low' : '';
}

/** The first whole period of a PWM output, if its figures have room. */
function periodMeasures(pin: DigitalSignal, { view, x }: Plot): Measure[] {
  let index = edgeCount(pin, view.start - 1n);
  if (edgeAt(pin, index)?.level === 0) index++;
  const [rise, fall, next] = [0, 1, 2].map((ahead) => edgeAt(pin, index + ahead)?.time);
  if (rise === undefined || fall === undefined || next === undefined || next > view.end) return [];
  const [segment, ...others] = segmentsIn(pin, { start: rise, end: next });
  if (!segment?.pattern || others.length > 0) return [];
  const measure = (name: string, end: Time) => ({
    start: rise,
    end,
    words: `${name} ${formatTime(end - rise)}`,
    color: INK.muted,
  });
  return x(next) - x(rise) < LEAST_PERIOD ? [] : [measure('high', fall), measure('period', next)];
}

/** Each on the first row where it and its words run into no other. */
function drawMeasures(measures: readonly Measure[], top: number, plot: Plot) {
  const rows: (readonly [number, number])[][] = [];
  const markup = measures.map(({ start, end, words, color }) => {
    const [left, right, size] = [plot.x(start), plot.x(end), widthOf(words, 11) + 6];
    const beside = right + size + 4 <= plot.width ? right + 4 + size / 2 : left - 4 - size / 2;
    const middle = size + 16 <= right - left ? (left + right) / 2 : beside;
    const [from, to] = [Math.min(left, middle - size / 2), Math.max(right, middle + size / 2)];
    let row = rows.findIndex((taken) => taken.every(([a, b]) => to + 6 < a || from > b + 6));
    if (row < 0) row = rows.push([]) - 1;
    rows[row]!.push([from, to]);
    const y = top + (row + 0.5) * MEASURE_HEIGHT - 0.5;
    // An end that lies outside the window has no stop.
    const stops = [start, end].filter((time) => time >= plot.view.start && time <= plot.view.end);
    return [
      line(left, y, right, y, color),
      ...stops.map((time) => line(plot.x(time), y - 5, plot.x(time), y + 5, color, { 'stroke-width': 1.5 })),
      label(middle, y, words, color),
    ].join('');
  });
  return { markup: markup.join(''), height: rows.length * MEASURE_HEIGHT };
}

function drawShape({ xs, ys, bands, width }: Shape, signal: Shown, y: (level: number) => number): string {
  const color = COLORS[signal.kind === 'digital' ? signal.role : 'analogue'];
  const x = (value: number) => Math.min(width, Math.max(0, value));
  const points = xs.map((value, at) => `${pixels(x(value))},${pixels(y(ys[at]!))}`);
  const shaded = bands.map(({ left, right, low, high, shade }) =>
    element('rect', {
      x: x(left),
      y: y(high),
      width: x(right) - x(left),
      height: y(low) - y(high),
      fill: color,
      'fill-opacity': 0.14 + 0.4 * shade,
      'shape-rendering': 'crispEdges',
    }),
  );
  const outline = element('polyline', {
    points: points.filter((point, at) => point !== points[at - 1]).join(' '),
    fill: 'none',
    stroke: color,
    'stroke-width': signal.kind === 'digital' && xs.length > width / 4 ? 0.8 : 1.6,
    'stroke-linejoin': 'round',
  });
  return shaded.join('') + outline;
}

/** Stretches whose periods are too close for a dimension line of their own, and so need their figures in words. */
function busyStretches(pin: DigitalSignal, { view, x }: Plot) {
  return segmentsIn(pin, view).flatMap((segment) => {
    const [start, end] = [later(segment.start, view.start), earlier(segment.end, view.end)];
    const width = x(end) - x(start);
    if (!segment.pattern || width < 60) return [];
    const period = (2 * width) / (edgeCount(pin, end) - edgeCount(pin, start));
    const words = patternWords(segment);
    if (period >= LEAST_PERIOD || widthOf(words, 11) + 22 > width) return [];
    return { start: segment.start, end: segment.end, words, color: INK.muted, isBand: period < DENSE };
  });
}

export function drawLane(signal: Shown, top: number, plot: Plot, measures: readonly Measure[]) {
  const y = (level: number) => top + MARGIN + SWING * (1 - level);
  const room = plot.gutter - 14;
  const names = wrapped(signal.name, room);
  const details = detailOf(signal) ? wrapped(detailOf(signal), room, 10) : [];
  const textHeight = 14 * (names.length + details.length);
  const textTop = Math.max(top + 4, y(0.5) - textHeight / 2) + 7;
  const isPwm = signal.kind === 'digital' && signal.role === 'pwm';
  const busy = signal.kind === 'digital' ? busyStretches(signal, plot) : [];
  const figures = [...(isPwm ? periodMeasures(signal, plot) : []), ...busy.filter(({ isBand }) => !isBand)];
  const below = drawMeasures([...measures, ...figures], y(0) + 5, plot);
  const markup = [
    ...names.map((words, at) => text(-plot.gutter, textTop + 14 * at, words, { 'font-weight': 'bold' })),
    ...details.map((words, at) =>
      text(-plot.gutter, textTop + 14 * (names.length + at), words, { fill: INK.muted, 'font-size': 10 }),
    ),
    drawShape(shapeOf(signal, plot.view, plot.width, plot.view.end), signal, y),
    ...busy
      .filter(({ isBand }) => isBand)
      .map(({ start, end, words }) => label((plot.x(start) + plot.x(end)) / 2, y(0.5), words, INK.text)),
    below.markup,
  ];
  return { markup: markup.join(''), height: Math.max(SWING + 2 * MARGIN + below.height, textHeight + 8) };
}
