// WaveJSON. It counts in columns, not in time, so each stretch between two changes gets a few and a stated length.
import { holds } from '../../core/power/rules/rule';
import { fail, ok, type Result } from '../../core/problem';
import { edgeCount, edgesIn, levelAt } from '../../core/trace/digital';
import { piecesIn } from '../../core/trace/rail';
import { earlier, later, lengthOf, type Span, type Time } from '../../core/trace/time';
import { indexAt, type DigitalSignal, type RailSignal, type Signal } from '../../core/trace/trace';
import { formatTime, formatVolts } from '../../core/units/format';
import { tooLong, type Export, type Refusal } from '../export';
import { isMoving, segmentsIn } from './changes';
import type { Scene } from './scene';
import {
  drawable,
  findingsOf,
  markWords,
  needsWords,
  oneLine,
  patternWords,
  spanOf,
  windowWords,
} from './words';

const MOST_MOMENTS = 500;
/** A pattern with more edges than this in the window is one labelled box. */
const MOST_EDGES = 16;
/** A decay counts as over after this many time constants. */
const SETTLED_TAUS = 5n;
/** Shared among the stretches by their length, on top of what their labels need. */
const COLUMNS = 20;
const LETTERS_PER_COLUMN = 4;
/** WaveDrom prints the name of any node that is not a capital. */
const FIRST_NODES = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const nodeName = (index: number) =>
  FIRST_NODES[index] ?? String.fromCharCode(0x410 + index - FIRST_NODES.length);
const MOST_ARROWS = (FIRST_NODES.length + 32) / 2;

/** From `time` on, a lane shows this letter of a wave, with a label if it is a box. */
interface Cell {
  readonly time: Time;
  readonly wave: string;
  readonly data?: string;
}

/** WaveDrom reads <b> and its like as markup, unless a word joiner breaks them. */
const plain = (text: string) => oneLine(text).replace(/<(?=\/?[a-z]+>)/g, '<\u2060');

function* pinCells(pin: DigitalSignal, window: Span): Generator<Cell, void> {
  const level = (time: Time): Cell => ({ time, wave: levelAt(pin, time) ? '1' : '0' });
  yield level(window.start);
  for (const segment of segmentsIn(pin, window)) {
    const [start, end] = [later(segment.start, window.start), earlier(segment.end, window.end)];
    if (start >= end) continue;
    if (edgeCount(pin, end - 1n) - edgeCount(pin, start) > MOST_EDGES) {
      yield { time: start, wave: '3', data: patternWords(segment) };
    } else {
      yield level(start);
      for (const { time } of edgesIn(pin, { start: start + 1n, end })) yield level(time);
    }
  }
}

function* railCells(rail: RailSignal, window: Span): Generator<Cell, void> {
  const steady = (time: Time, volts: number): Cell =>
    Math.abs(volts) < 1e-3 ? { time, wave: '0' } : { time, wave: '7', data: formatVolts(volts, 3) };
  yield steady(window.start, 0);
  for (const piece of piecesIn(rail, window)) {
    const { start, end, from, to, tau } = piece;
    const begun = rail.pieces[indexAt(rail.pieces, start)]!.start;
    const settled = !isMoving(piece)
      ? start
      : tau === undefined
        ? end
        : later(start, begun + SETTLED_TAUS * tau);
    if (settled > start) yield { time: start, wave: '4', data: to > from ? 'rising' : 'falling' };
    if (settled < end) yield steady(settled, to);
  }
}

/** Only the changes. It stops early where there are too many. */
function cellsOf(signal: Signal, window: Span): Cell[] {
  const cells: Cell[] = [];
  for (const cell of signal.kind === 'rail' ? railCells(signal, window) : pinCells(signal, window)) {
    if (cells.at(-1)?.time === cell.time) cells.pop();
    const last = cells.at(-1);
    if (last?.wave !== cell.wave || last.data !== cell.data) cells.push(cell);
    if (cells.length > MOST_MOMENTS) break;
  }
  return cells;
}

const momentsOf = (lanes: readonly Cell[][]) => new Set(lanes.flat().map(({ time }) => time));

/** The rules and the cursors that lie wholly in the window; broken rules first. */
function arrowsOf(scene: Scene) {
  const { window, cursors } = scene;
  const rules = findingsOf(scene).flatMap(({ tag, rule, marks }) =>
    marks.map((mark) => ({
      ...spanOf(mark),
      tag,
      isBroken: !holds(mark),
      words: `${markWords(tag, mark)}${needsWords(rule)}${holds(mark) ? '' : ': broken'}`,
    })),
  );
  const [a, b = a] = cursors;
  return [
    ...(a === undefined
      ? []
      : [
          {
            ...spanOf({ start: a, end: b! }),
            tag: cursors.length > 1 ? 'Δt' : 'A',
            words: `A ${formatTime(a)}${cursors.length > 1 ? `, Δt ${formatTime(b! - a)}` : ''}`,
          },
        ]),
    ...rules.toSorted((one, other) => Number(other.isBroken) - Number(one.isBroken)),
  ].filter(({ start, end }) => start >= window.start && end <= window.end);
}

/** The column at which each moment lies. */
function columnsOf(moments: readonly Time[], lanes: readonly Cell[][], window: Span): Map<Time, number> {
  const letters = new Map<Time, number>();
  for (const { time, data = '' } of lanes.flat())
    letters.set(time, Math.max(letters.get(time) ?? 0, data.length));
  let column = 0;
  return new Map(
    moments.map((time, index) => {
      const at = column;
      const share = Number((moments[index + 1] ?? time) - time) / Number(lengthOf(window));
      column += Math.max(
        Math.round(share * COLUMNS),
        Math.ceil((letters.get(time) ?? 0) / LETTERS_PER_COLUMN),
      );
      return [time, at];
    }),
  );
}

export function exportWaveDrom(scene: Scene): Result<Export, Refusal> {
  const { signals } = scene.trace;
  const window = drawable(scene.window);
  const lanesUntil = (end: Time) => signals.map((signal) => cellsOf(signal, { start: window.start, end }));
  const lanes = lanesUntil(window.end);
  if (momentsOf(lanes).size > MOST_MOMENTS) {
    return fail(
      tooLong(window, (end) => momentsOf(lanesUntil(end)).size <= MOST_MOMENTS, {
        message: `The diagram would have more than ${MOST_MOMENTS} changes`,
        why: 'WaveDrom draws each of them, side by side.',
      }),
    );
  }
  const wanted = arrowsOf(scene);
  const arrows = wanted.slice(0, MOST_ARROWS);
  const ends = [window, ...arrows].flatMap(({ start, end }) => [start, end]);
  const moments = [...new Set([...momentsOf(lanes), ...ends])].sort((a, b) => Number(a - b));
  const lengths = moments
    .slice(1)
    .map((end, at) => ({ time: moments[at]!, wave: '=', data: formatTime(end - moments[at]!, 4) }));
  const columns = columnsOf(moments, [lengths, ...lanes], window);
  const spell = (letters: readonly Cell[]) =>
    letters.reduce((text, { time, wave }) => text.padEnd(columns.get(time)!, '.') + wave, '');
  const row = (name: string, cells: readonly Cell[]) => {
    const data = cells.flatMap((cell) => cell.data ?? []);
    const wave = spell(cells).padEnd(columns.get(window.end)!, '.');
    return { name: plain(name), wave, ...(data.length > 0 && { data }) };
  };
  const nodes = arrows.map(({ start, end }, index) =>
    [...new Set([start, end])].map((time, side) => ({ time, wave: nodeName(2 * index + side) })),
  );
  const diagram = {
    head: { text: plain(scene.title) },
    signal: [
      row('lasts', lengths),
      ...signals.map(({ name }, index) => row(name, lanes[index]!)),
      ...nodes.map((pair, index) => ({ name: plain(arrows[index]!.words), node: spell(pair) })),
    ],
    edge: nodes.map((pair, index) => `${pair[0]!.wave}<->${pair.at(-1)!.wave} ${arrows[index]!.tag}`),
    foot: { text: `${windowWords(scene.window)}, not to scale` },
    config: { marks: false },
  };
  // WaveJSON is often pasted into a <script>, which a name must not be able to close.
  const text = JSON.stringify(diagram, undefined, 2).replace(/<(?!->)/g, '\\u003c');
  const left =
    wanted.length > arrows.length ? ` Only ${arrows.length} of ${wanted.length} arrows are drawn.` : '';
  return ok({
    chunks: [`${text}\n`],
    note: `It is not to scale: the top row gives the length of each stretch.${left}`,
  });
}
