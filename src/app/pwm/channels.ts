// Edits of a project's channels. They are numbered as `channelsOf` lists them.
import type { Chip } from '../../core/chips/chip';
import { defaultSettings, findChip, onClock } from '../../core/pwm/channel';
import { channelsOf } from '../../core/pwm/channels-of';
import type { ChannelSettings, PwmProject, PwmStep } from '../../core/pwm/schema';
import { freeChannel } from '../../core/pwm/sharing';
import type { ChannelRun, PwmRun } from '../../core/pwm/simulate';
import { valueAt, withValue } from '../../core/tree';
import { asRequest } from './edits';

/** What changes with the chip: its own clock and rounding, and none of the last one's features. */
export function chipChange(chip: Chip): Partial<ChannelSettings> {
  const { clock, rounding } = defaultSettings(chip);
  return {
    chip: chip.id,
    clock,
    rounding,
    channel: undefined,
    align: undefined,
    resolution: undefined,
    ...(chip.cannotInvert && { polarity: 'normal' }),
  };
}

function nextFree(chip: Chip, taken: readonly number[]): number | undefined {
  const channel = onClock({ chip, rounding: chip.roundings[0]!, polarity: 'normal' }, chip.defaultClock);
  return freeChannel(channel, taken);
}

function withOwn(project: PwmProject, index: number, change: object): PwmProject {
  const { path } = channelsOf(project)[index]!;
  return withValue(project, path, { ...(valueAt(project, path) as object), ...change });
}

export const withSteps = (project: PwmProject, index: number, steps: PwmStep[]) =>
  withOwn(project, index, { steps });

/** Counts and registers mean something else on another chip or channel, so they become what they gave. */
const portable = (steps: readonly PwmStep[], track: ChannelRun | undefined) =>
  steps.map((step, at) => asRequest(step, track?.steps[at]));

/** Channels that the chip has no room for are kept, with their problem. */
export function withChip(
  project: PwmProject,
  run: PwmRun | undefined,
  chip: Chip,
  clock?: string,
): PwmProject {
  const change = chipChange(chip);
  const taken = [0];
  const moreChannels = project.moreChannels?.map((own, at) => {
    const channel = nextFree(chip, taken) ?? taken.length;
    taken.push(channel);
    const { mode, deadTime, load } = own;
    const steps = portable(own.steps, run?.channels[at + 1]);
    return { channel, polarity: change.polarity ?? own.polarity, mode, deadTime, load, steps };
  });
  return {
    ...project,
    ...change,
    ...(clock && { clock }),
    steps: portable(project.steps, run),
    moreChannels,
  };
}

/** A clock is the whole chip's, unless each group of channels picks one. */
export function withSettings(
  project: PwmProject,
  index: number,
  change: Partial<ChannelSettings>,
): PwmProject {
  if (index === 0) return { ...project, ...change };
  const chip = findChip(project.chip);
  const { clock, rounding } = change;
  if (clock !== undefined && chip.ok && !chip.value.hasClockPerGroup)
    return withOwn({ ...project, clock }, index, { ...change, clock: undefined });
  return withOwn(project, index, {
    ...change,
    ...(clock === project.clock && { clock: undefined }),
    ...(rounding === project.rounding && { rounding: undefined }),
  });
}

/** A channel's own part of the project, with its clock and rounding only where they differ from the first one's. */
function ownPart(settings: ChannelSettings, steps: PwmStep[], first?: ChannelSettings) {
  const { channel, polarity, align, resolution, mode, deadTime, load, clock, rounding } = settings;
  return {
    ...{ channel, polarity, align, resolution, mode, deadTime, load, steps },
    ...(clock !== first?.clock && { clock }),
    ...(rounding !== first?.rounding && { rounding }),
  };
}

/** The chip's channel that a new one would take, if one is left. */
export function spareChannel(project: PwmProject): number | undefined {
  const chip = findChip(project.chip);
  const taken = channelsOf(project).map(({ settings }) => settings.channel ?? 0);
  return chip.ok ? nextFree(chip.value, taken) : undefined;
}

/** The new one is a copy, since the same frequency is always possible beside the original. */
export function withChannelLike(project: PwmProject, run: PwmRun | undefined, index: number): PwmProject {
  const { settings, steps } = channelsOf(project)[index]!;
  const copy = ownPart(settings, portable(steps, run?.channels[index]), project);
  const added = { ...copy, channel: spareChannel(project) };
  return { ...project, moreChannels: [...(project.moreChannels ?? []), added] };
}

export function withoutChannel(project: PwmProject, index: number): PwmProject {
  const [first, ...rest] = channelsOf(project).toSpliced(index, 1);
  if (!first) return project;
  const more = rest.map(({ settings, steps }) => ownPart(settings, steps, first.settings));
  return {
    ...project,
    ...ownPart(first.settings, first.steps),
    moreChannels: more.length > 0 ? more : undefined,
  };
}
