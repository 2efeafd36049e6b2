// The run that the visible workspace shows, which is the one to export.
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../core/problem';
import type { AnyRun } from '../../core/simulate';

export interface Offer {
  readonly run?: AnyRun;
  /** Why the run is older than the project, if it is. */
  readonly stale?: Problem;
  /** How it differs from what the project alone gives, such as "at worst-case timing". */
  readonly variant?: string;
}

export const useOffered = create<Offer>(() => ({}));

export function useOffer(run: AnyRun, stale: Problem | undefined, variant?: string): void {
  useEffect(() => {
    useOffered.setState({ run, stale, variant });
    return () => useOffered.setState({}, true);
  }, [run, stale, variant]);
}
