import type { Project } from '../core/project';

interface Control {
  readonly id: string;
  readonly label: string;
  /** Without it, every kind has the control. */
  readonly kinds?: readonly Project['kind'][];
}

/** What an embed can show beside the scope. Links name them by id, and `app/share/embed.css` shows them. */
const CONTROLS: readonly Control[] = [
  { id: 'play', label: 'Play and volume' },
  { id: 'frequency', label: 'Frequency', kinds: ['pwm'] },
  { id: 'duty', label: 'Duty', kinds: ['pwm'] },
  { id: 'ticks', label: 'On and off ticks', kinds: ['pwm'] },
  { id: 'chip', label: 'Chip', kinds: ['pwm'] },
  { id: 'clock', label: 'Clock', kinds: ['pwm'] },
  { id: 'keyboard', label: 'Keyboard', kinds: ['pwm'] },
  { id: 'load', label: 'Load', kinds: ['pwm'] },
  { id: 'figures', label: 'Asked for and given', kinds: ['pwm', 'script'] },
  { id: 'tools', label: 'Zoom, cursors and readings' },
  { id: 'editor', label: 'The whole editor' },
  { id: 'details', label: 'Detail tabs' },
];

export const controlsOf = (kind: Project['kind']) =>
  CONTROLS.filter(({ kinds }) => kinds?.includes(kind) ?? true);
