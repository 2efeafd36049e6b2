import { outlineOf, type Branch } from '../../core/power/outline';
import type { Part } from '../../core/power/run';
import type { PowerProject } from '../../core/power/schema';

/** The outline of a board, in which a voltage that its tree does not give cannot pass for a fact. */
export const markedOutline = (project: PowerProject, parts: readonly Part[]): Branch[] =>
  outlineOf(project, parts).map((branch) => {
    const [list, index] = branch.part.path;
    const spec = list === 'resources' ? project.resources[index as number] : undefined;
    const isAssumed =
      spec?.type === 'regulator' &&
      spec.origins?.some(({ key, from }) => key === 'voltage' && from === 'assumption');
    return isAssumed ? { ...branch, detail: branch.detail.replace(spec.voltage, '$& (assumed)') } : branch;
  });
