// Apart from the schema, so that the page's first load goes without zod.
import type { Path } from '../problem';
import type { ChannelSettings, PwmProject, PwmStep } from './schema';

/** Each channel of a project with its whole settings, and the path under which it stands. */
export function channelsOf(
  project: PwmProject,
): { settings: ChannelSettings; steps: PwmStep[]; path: Path }[] {
  const { chip, clock, rounding, steps, moreChannels = [] } = project;
  return [
    { settings: project, steps, path: [] },
    ...moreChannels.map((own, index) => ({
      settings: { ...own, chip, clock: own.clock ?? clock, rounding: own.rounding ?? rounding },
      steps: own.steps,
      path: ['moreChannels', index],
    })),
  ];
}
