// The parts of an SVG that any viewer draws alike: plain attributes, no style sheet, no embedded font.
import { oneLine } from './words';

export const INK = {
  text: '#171c24',
  muted: '#535e6e',
  grid: '#e4e8ee',
  rule: '#c2c9d4',
  panel: '#f1f3f7',
  paper: '#ffffff',
  broken: '#bd2620',
  advised: '#935700',
  holds: '#0b7348',
  cursor: '#7440c4',
};

export const FONTS = "'JetBrains Mono', 'DejaVu Sans Mono', Menlo, Consolas, monospace";
export const FONT_SIZE = 12;

type Attributes = Record<string, string | number | undefined>;

export const escaped = (text: string) =>
  oneLine(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const pixels = (value: number) => String(Math.round(value * 100) / 100);

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? pixels(value) : escaped(value)}"`,
  );
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}\n`;
}

/** `y` is the middle of the line. */
export const text = (x: number, y: number, words: string, attributes: Attributes = {}) =>
  element('text', { x, y: y + 4, ...attributes }, escaped(words));

export const line = (x1: number, y1: number, x2: number, y2: number, stroke: string, more: Attributes = {}) =>
  element('line', { x1, y1, x2, y2, stroke, ...more });

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/u;

/** In a monospaced font, where an ideograph takes about two places. */
export const widthOf = (words: string, size = FONT_SIZE) =>
  [...words].reduce((sum, letter) => sum + (WIDE.test(letter) ? 2 : 1), 0) * size * 0.602;

/** Breaks at spaces, and inside a word that is longer than a line. */
export function wrapped(words: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  let [current, used] = ['', 0];
  for (const letter of oneLine(words)) {
    if (used + widthOf(letter, size) > width && current) {
      const cut = letter === ' ' ? current.length : current.lastIndexOf(' ') + 1 || current.length;
      lines.push(current.slice(0, cut).trimEnd());
      current = current.slice(cut);
      used = widthOf(current, size);
      if (letter === ' ') continue;
    }
    current += letter;
    used += widthOf(letter, size);
  }
  return [...lines, current];
}

/** Centred on a patch of paper, so that no line runs through it. */
export function label(x: number, y: number, words: string, fill: string): string {
  const width = widthOf(words, 11) + 6;
  return (
    element('rect', { x: x - width / 2, y: y - 7, width, height: 14, rx: 2, fill: INK.paper }) +
    text(x, y, words, { fill, 'font-size': 11, 'text-anchor': 'middle' })
  );
}
