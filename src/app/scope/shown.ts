// What the visible workspace's scope shows, for those outside it: exports and links.
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { Span, Time } from '../../core/trace/time';
import type { Trace } from '../../core/trace/trace';
import type { Dimension, Lane } from './layout';

/** Where the user looks. */
export interface Sight {
  readonly view: Span;
  readonly cursors: readonly [Time, Time] | undefined;
}

export interface Showing extends Sight {
  readonly trace: Trace;
  /** In the user's order, without the hidden ones. */
  readonly lanes: readonly Lane[];
  readonly dimensions: readonly Dimension[];
}

interface State {
  /** Absent while the visible workspace has no scope. */
  showing?: Showing;
  asked?: Partial<Sight>;
}

export const useShown = create<State>(() => ({}));

/** Call it right after opening a project. Its scope takes the sight once, however late it appears. */
export const askForSight = (asked: Partial<Sight> | undefined) => useShown.setState({ asked });

/** For the scope. A hidden workspace runs no effects, so only the visible one speaks and listens. */
export function usePublished(
  { trace, lanes, view, cursors, dimensions }: Showing,
  onAsked: (sight: Partial<Sight>) => void,
): void {
  useEffect(() => {
    useShown.setState({ showing: { trace, lanes, view, cursors, dimensions } });
  }, [trace, lanes, view, cursors, dimensions]);
  useEffect(() => () => useShown.setState({ showing: undefined }), []);

  const asked = useShown((state) => state.asked);
  const take = useEffectEvent(onAsked);
  useEffect(() => {
    if (!asked) return;
    askForSight(undefined);
    take(asked);
  }, [asked]);
}
