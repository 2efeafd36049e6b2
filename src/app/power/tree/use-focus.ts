// Which device of an imported board is looked at, and the parts that this involves.
import { useMemo, useState } from 'react';
import { involvedParts, withBootOf } from '../../../core/power/involved';
import type { ActionSpec, PowerProject } from '../../../core/power/schema';
import { deviceScenario, wholeBoardScenario } from '../../../formats/devicetree/import/scenarios';
import type { Edit } from '../../use-project';
import type { BoardRun } from '../board';

export const WHOLE = 'board';
export const EDITED = 'edited';
export const choiceOf = (device: string) => `device ${device}`;

function currentChoice(project: PowerProject): string {
  const text = JSON.stringify(project.scenario);
  const isCurrent = (scenario: readonly ActionSpec[]) => JSON.stringify(scenario) === text;
  const named = new Set(
    project.scenario.map((one) => ('part' in one ? one.part : 'device' in one && one.device)),
  );
  if (isCurrent(wholeBoardScenario(project))) return WHOLE;
  const device = project.devices?.find(
    ({ name }) => named.has(name) && isCurrent(deviceScenario(project, name)),
  );
  return device ? choiceOf(device.name) : EDITED;
}

export function useFocus(project: PowerProject, edit: Edit<PowerProject>, whole: BoardRun | undefined) {
  // Telling takes simulations, and an edit of a figure must not change the answer.
  const [known, setKnown] = useState<{ scenario: ActionSpec[]; choice: string }>();
  if (project.imported && known?.scenario !== project.scenario)
    setKnown({ scenario: project.scenario, choice: currentChoice(project) });
  const choice = project.imported && known?.choice;
  /** The user's own scenario, which a choice would otherwise lose. */
  const [own, setOwn] = useState<ActionSpec[]>();
  const [showsAll, setShowsAll] = useState(false);
  const canNarrow = choice !== undefined && choice !== WHOLE && project.scenario.length > 0;
  const isNarrow = canNarrow && !showsAll;
  const { run, shown } = useMemo(() => {
    if (!whole || !isNarrow) return { run: whole, shown: undefined };
    const parts = involvedParts(whole);
    return { run: withBootOf(whole, parts), shown: parts };
  }, [whole, isNarrow]);

  function choose(next: string) {
    if (choice === EDITED) setOwn(project.scenario);
    const device = project.devices?.find(({ name }) => choiceOf(name) === next);
    const scenario = device
      ? deviceScenario(project, device.name)
      : next === WHOLE
        ? wholeBoardScenario(project)
        : own!;
    edit((old) => ({ ...old, scenario }));
    setKnown({ scenario, choice: next });
  }
  return {
    run,
    shown,
    choice,
    choose,
    hasOwn: choice === EDITED || own !== undefined,
    canNarrow,
    showsAll,
    setShowsAll,
  };
}

export type Focus = ReturnType<typeof useFocus>;
