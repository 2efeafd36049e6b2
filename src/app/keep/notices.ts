import { create } from 'zustand';

/** A line under the header. */
export interface Notice {
  readonly text: string;
  readonly action?: readonly [label: string, run: () => void];
}

/** By topic: a newer notice takes the place of the older. */
export const useNotices = create<Record<string, Notice | undefined>>(() => ({}));

export const notify = (topic: string, notice: Notice | undefined) => useNotices.setState({ [topic]: notice });
