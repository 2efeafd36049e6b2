// A timing diagram for a document: dark on white, with its rules and cursors, and nothing to fetch.
import { axisTicks, labelLeft } from '../../core/picture/axis';
import { holds } from '../../core/power/rules/rule';
import { signalsOf } from '../../core/power/rules/schema';
import { ok, type Result } from '../../core/problem';
import { lengthOf, type Time } from '../../core/trace/time';
import type { Export } from '../export';
import { element, escaped, FONT_SIZE, FONTS, INK, line, text, widthOf, wrapped } from './drawing';
import type { Scene } from './scene';
import { detailOf, drawLane, type Plot } from './svg-lane';
import { CURSOR_NAMES, cursorWords, drawable, findingsOf, markWords, spanOf, windowWords } from './words';
import type { Finding } from './words';

const WIDTH = 1000;
const PADDING = 20;
const LINE_HEIGHT = 17;
const STRIP_HEIGHT = 20;
/** In a design document, a column of "holds" would otherwise be read as a worst-case analysis. */
const ONE_RUN = 'The verdicts are those of this one run, and not of every timing that the tolerances allow.';

function plotOf({ window, lanes }: Scene): Plot {
  const widest = lanes.reduce(
    (most, lane) => Math.max(most, widthOf(lane.name), widthOf(detailOf(lane), 10)),
    50,
  );
  const gutter = Math.ceil(Math.min(200, widest)) + 15;
  const width = WIDTH - 2 * PADDING - gutter;
  const { start, end } = drawable(window);
  // Some room before the run, so that an edge at 0 can be seen.
  const view = { start: start === 0n ? -end / 80n : start, end };
  const share = (time: Time) => Number(time - view.start) / Number(lengthOf(view));
  return { view, width, gutter, x: (time) => width * Math.min(1, Math.max(0, share(time))) };
}

const breakColor = ({ rule }: Finding) => (rule.isRequired ? INK.broken : INK.advised);

/** The notes or sequences that are wide enough to tell apart. */
function drawSections({ trace }: Scene, { x }: Plot, y: number): string {
  const boxes = trace.sections.map(({ start, end, label }) => {
    const width = x(end) - x(start) - 1;
    if (width < 6) return '';
    const box = element('rect', { x: x(start), y, width, height: STRIP_HEIGHT - 2, rx: 3, fill: INK.panel });
    if (widthOf(label, 11) + 4 > width) return box;
    return box + text(x(start) + width / 2, y + 9, label, { 'font-size': 11, 'text-anchor': 'middle' });
  });
  return boxes.join('');
}

function drawLanes({ lanes }: Scene, findings: readonly Finding[], plot: Plot, top: number) {
  const rows = new Map<string, { top: number; bottom: number }>();
  let bottom = top;
  const drawn = lanes.map((signal) => {
    const measures = findings.flatMap((finding) =>
      finding.marks
        .filter((mark) => mark.signal === signal.name)
        .map((mark) => ({
          ...spanOf(mark),
          words: `${markWords(finding.tag, mark)}${holds(mark) ? '' : ' ✗'}`,
          color: holds(mark) ? INK.text : breakColor(finding),
        })),
    );
    const { markup, height } = drawLane(signal, bottom, plot, measures);
    rows.set(signal.name, { top: bottom, bottom: (bottom += height) });
    return markup + line(-plot.gutter, bottom - 0.5, plot.width, bottom - 0.5, INK.grid);
  });
  // What a rule measures reaches across the signals that it is about.
  const reaches = findings.flatMap((finding) =>
    finding.marks.map((mark) => {
      const reached = [mark.signal, ...signalsOf(finding.rule.spec)].flatMap((name) => rows.get(name) ?? []);
      const from = Math.min(...reached.map((row) => row.top)) + 8;
      const to = Math.max(...reached.map((row) => row.bottom)) - 8;
      const { start, end } = spanOf(mark);
      if (holds(mark)) {
        const ends = [start, end]
          .filter((time) => time >= plot.view.start && time <= plot.view.end)
          .map(plot.x);
        return ends.map((x) => line(x, from, x, to, INK.rule, { 'stroke-dasharray': '2 3' })).join('');
      }
      const width = Math.max(4, plot.x(end) - plot.x(start));
      const x = (plot.x(start) + plot.x(end) - width) / 2;
      return element('rect', {
        x,
        y: from,
        width,
        height: to - from,
        fill: breakColor(finding),
        'fill-opacity': 0.12,
      });
    }),
  );
  return { markup: reaches.join('') + drawn.join(''), bottom };
}

function drawAxis({ view, width, x }: Plot, top: number, bottom: number): string {
  const ticks = axisTicks(view, width).map(({ time, label }) => {
    const left = labelLeft(x(time), widthOf(label, 11), width);
    const words = label && text(left, bottom + 14, label, { fill: INK.muted, 'font-size': 11 });
    return line(x(time), top, x(time), bottom + 4, INK.grid) + words;
  });
  return ticks.join('');
}

function drawCursors({ cursors }: Scene, { view, x }: Plot, top: number, bottom: number): string {
  const flags = cursors.map((time, index) => {
    if (time < view.start || time > view.end) return '';
    // Each flag points away from the other.
    const other = cursors[1 - index] ?? time;
    const left = x(time) - (time < other || (time === other && index === 0) ? 15.5 : 0.5);
    return [
      line(x(time), top - 16, x(time), bottom, INK.cursor, { 'stroke-dasharray': '5 3' }),
      element('rect', { x: left, y: top - 17, width: 16, height: 15, rx: 2, fill: INK.cursor }),
      text(left + 8, top - 9.5, CURSOR_NAMES[index]!, {
        fill: INK.paper,
        'font-size': 11,
        'text-anchor': 'middle',
      }),
    ].join('');
  });
  return flags.join('');
}

/** The cursors' readings and the table of rules. */
function drawNotes({ cursors }: Scene, findings: readonly Finding[], { gutter }: Plot, top: number) {
  const full = WIDTH - 2 * PADDING;
  const [sentenceLeft, verdictLeft] = [42, 580];
  const parts: string[] = [];
  let y = top;
  const column = (left: number, width: number, words: string, fill?: string) => {
    const lines = wrapped(words, width);
    parts.push(...lines.map((each, at) => text(left - gutter, y + 12 + at * LINE_HEIGHT, each, { fill })));
    return lines.length * LINE_HEIGHT + 7;
  };
  if (cursors.length > 0) y += column(0, full, cursorWords(cursors), INK.cursor) + 4;
  for (const finding of findings) {
    const { tag, rule, verdict } = finding;
    const color = { holds: INK.holds, broken: breakColor(finding), 'not exercised': INK.muted }[rule.verdict];
    parts.push(line(-gutter, y - 0.5, full - gutter, y - 0.5, INK.grid));
    y += Math.max(
      column(0, sentenceLeft, tag, INK.muted),
      column(sentenceLeft, verdictLeft - sentenceLeft - 20, rule.sentence),
      column(verdictLeft, full - verdictLeft, verdict, color),
    );
  }
  if (findings.length > 0) y += column(0, full, ONE_RUN, INK.muted);
  return { markup: parts.join(''), bottom: y };
}

export function exportSvg(scene: Scene): Result<Export> {
  const plot = plotOf(scene);
  const findings = findingsOf(scene);
  const when = windowWords(scene.window);
  const titles = wrapped(scene.title, WIDTH - 3 * PADDING - widthOf(when), 15);
  const heading = titles.map((words, at) =>
    text(-plot.gutter, PADDING + 8 + 20 * at, words, { 'font-size': 15, 'font-weight': 'bold' }),
  );
  const stripTop = PADDING + 20 * titles.length + 8;
  const sections = drawSections(scene, plot, stripTop);
  const top = stripTop + (sections ? STRIP_HEIGHT : 0) + (scene.cursors.length > 0 ? 18 : 0);
  const lanes = drawLanes(scene, findings, plot, top);
  const notes = drawNotes(scene, findings, plot, lanes.bottom + 32);
  const height = Math.ceil(notes.bottom + PADDING / 2);
  const body = [
    ...heading,
    text(plot.width, PADDING + 8, when, { fill: INK.muted, 'text-anchor': 'end' }),
    sections,
    drawAxis(plot, top, lanes.bottom),
    // Under the lanes, whose labels then stay whole.
    drawCursors(scene, plot, top, lanes.bottom),
    lanes.markup,
    notes.markup,
  ];
  const content = [
    element('title', {}, escaped(`${scene.title}, ${when}`)),
    element('rect', { width: WIDTH, height, fill: INK.paper }),
    element('g', { transform: `translate(${PADDING + plot.gutter})` }, `\n${body.join('')}`),
  ];
  const frame = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  const type = { 'font-family': FONTS, 'font-size': FONT_SIZE, fill: INK.text };
  const root = { xmlns: 'http://www.w3.org/2000/svg', role: 'img', ...frame, ...type };
  return ok({ chunks: [element('svg', root, `\n${content.join('')}`)] });
}
