// The run that the visible workspace shows, which is the one to export.
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../core/problem';
import type { AnyRun } from '../../core/simulate';

export interface Offer {
  readonly run?: AnyRun;
  /** Why the run is older than the project, if it is. */
  readonly stale?: Problem;
  /** It is at worst-case timing or has a fault put in, which the project alone would not give. */
  readonly isAltered?: boolean;
}

export const useOffered = create<Offer>(() => ({}));

export function useOffer(run: AnyRun, stale: Problem | undefined, isAltered = false): void {
  useEffect(() => {
    useOffered.setState({ run, stale, isAltered });
    return () => useOffered.setState({}, true);
  }, [run, stale, isAltered]);
}
