// Which run is on show: the typical one, a rule's worst case, or one in which an operation fails.
import { useMemo, useState } from 'react';
import type { BoardOptions } from '../../../core/power/board';
import { timingAt } from '../../../core/power/rules/worst-case';
import type { PowerProject } from '../../../core/power/schema';
import type { SweepRow } from '../../../core/power/sweep';
import { useViewState } from '../../share/view';
import { simulateBoard, type BoardRun } from '../board';
import { worstOf } from './worst-of';
import { useAnalysis } from './use-analysis';

export type TimingMode = 'typical' | 'worst';

export function useReview(project: PowerProject, typical: BoardRun | undefined) {
  const analysis = useAnalysis(typical);
  const findings = analysis?.findings;
  const [mode, setMode] = useViewState('timing', 'typical');
  const [chosen, setChosen] = useViewState('rule', undefined);
  /** Counts the requests to bring the rule into view. */
  const [showings, setShowings] = useState(0);
  const [opened, setOpened] = useState<{ project: PowerProject; row: SweepRow }>();

  const failure = opened?.project === project ? opened.row : undefined;
  const timing = typical?.rules.length && !failure ? mode : 'typical';
  const own = chosen !== undefined && typical?.rules[chosen] ? chosen : undefined;
  const isWorst = timing === 'worst' && findings !== undefined;
  const rule = own ?? (isWorst ? worstOf(typical!.rules, findings) : undefined);
  const corner = isWorst ? findings[rule!]!.corner : undefined;

  const source = corner ? analysis!.run.project : failure && project;
  const other = useMemo(() => {
    const options: BoardOptions = corner
      ? { timing: timingAt(corner) }
      : { failOperation: failure?.operation };
    return source && simulateBoard(source, options);
  }, [source, corner, failure]);

  return {
    typical,
    run: other?.ok ? other.value : typical,
    /** Why the run that was asked for is not the one on show. */
    refusal: other && !other.ok ? other.fault[0] : undefined,
    findings,
    isPending: analysis?.run !== typical,
    error: analysis?.error,
    timing,
    corner,
    failure,
    rule,
    showings,
    chooseRule: setChosen,
    showRule: (index: number) => {
      setChosen(index);
      setShowings(showings + 1);
    },
    setTiming: (next: TimingMode) => {
      setMode(next);
      setOpened(undefined);
      if (next === 'worst') setShowings(showings + 1);
    },
    openFailure: (row: SweepRow | undefined) => {
      setMode('typical');
      setOpened(row && { project, row });
    },
  };
}

export type Review = ReturnType<typeof useReview>;
