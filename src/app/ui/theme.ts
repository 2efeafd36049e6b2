// A canvas cannot use CSS variables, so their values are read for it.
import { create } from 'zustand';

const SIGNAL_COLORS = ['green', 'blue', 'accent', 'violet', 'teal', 'pink'] as const;
const COLORS = [...SIGNAL_COLORS, 'text', 'muted', 'grid', 'error', 'panel'] as const;

export type Color = (typeof COLORS)[number];
export type Theme = Record<Color, string>;

export const FONT_SIZE = 11.5;
export const canvasFont = (scale = 1) => `${FONT_SIZE * scale}px "JetBrains Mono Variable", monospace`;

export const signalColor = (index: number): Color => SIGNAL_COLORS[index % SIGNAL_COLORS.length]!;
export const cssColor = (color: Color) => `var(--${color})`;

export function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(COLORS.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Theme;
}

export const useTheme = create<Theme>((set) => {
  const refresh = () => set(readTheme());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh);
  // Text that was drawn before its font arrived must be drawn again.
  document.fonts.addEventListener('loadingdone', refresh);
  return readTheme();
});
