import { create } from 'zustand';
import type { Place, Problem } from '../../core/problem';
import type { ChannelSettings } from '../../core/pwm/schema';
import type { InputFile } from '../../formats/input';

/** The files of a device tree, which outlast the dialog so that nothing typed is lost. */
export interface Sources {
  readonly files: readonly InputFile[];
  /** The path of the one that is the board. */
  readonly root: string | undefined;
  readonly overlays: readonly string[];
  /** For every PWM. Without it, the tree decides. */
  readonly channel?: ChannelSettings;
}

interface State {
  /** Those in the dialog. */
  sources: Sources;
  /** The last import: its project's `imported`, and what it was made from. */
  made?: { imported: object | undefined; sources: Sources };
  /** Present while the dialog is open. */
  dialog?: { at?: Place };
  refusal?: { title: string; problems: readonly Problem[] };
}

export const NO_SOURCES: Sources = { files: [], root: undefined, overlays: [] };

/** Files that were typed or pasted, and so exist nowhere else. */
export const typedFiles = new WeakSet<InputFile>();

export const useImport = create<State>(() => ({ sources: NO_SOURCES }));

export const showImport = () => useImport.setState({ dialog: {} });

/** Shows the files of the last import again, with any changes to them that are not imported yet. */
export const showSource = (at?: Place) =>
  useImport.setState(({ sources, made }) => ({
    dialog: { at },
    sources: made && sources.root !== made.sources.root ? made.sources : sources,
  }));
