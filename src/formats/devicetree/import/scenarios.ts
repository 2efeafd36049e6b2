// Scenarios that show one device, or the whole board, going on and off. They work on any power project.
import type { ActionSpec, DeviceSpec, PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { toNumber } from '../../../core/ratio';
import { later, MS, type Time } from '../../../core/trace/time';
import { formatExactTime } from '../../../core/units/format';
import { readFrequency } from '../../../core/units/values';

const SHORTEST_HOLD = MS;
const AUDIBLE_HOLD = 500n * MS;
const PERIODS_SHOWN = 10;

const wait = (time: Time): ActionSpec => ({ action: 'wait', time: formatExactTime(time) });

/** The next of 1, 2, 5, 10 and so on. */
function roundUp(time: Time): Time {
  const decade = 10n ** BigInt(String(time).length - 1);
  return [1n, 2n, 5n, 10n].map((factor) => factor * decade).find((round) => round >= time)!;
}

/** About as long as powering on takes, and long enough to see each PWM and hear a buzzer. */
function holdAfter(project: PowerProject, actions: ActionSpec[]): Time {
  const run = simulatePower({ ...project, scenario: actions, rules: [] });
  if (!run.ok) return SHORTEST_HOLD;
  const { trace, operations } = run.value;
  const used = new Set(operations.map(({ part }) => part.name));
  // Boot counts too, since a backlight may come on in its probe.
  let hold = trace.sections.at(-1)?.end ?? 0n;
  for (const resource of project.resources) {
    if (resource.type !== 'pwm' || !used.has(resource.name)) continue;
    const hertz = readFrequency(resource.frequency);
    if (hertz.ok) hold = later(hold, BigInt(Math.round((PERIODS_SHOWN * 1e12) / toNumber(hertz.value))));
    if (trace.signals.some((signal) => signal.name === resource.name && 'buzzer' in signal && signal.buzzer))
      hold = later(hold, AUDIBLE_HOLD);
  }
  return roundUp(later(hold, SHORTEST_HOLD));
}

function cycle(project: PowerProject, up: ActionSpec[], down: ActionSpec[]): ActionSpec[] {
  const late = (project.providers ?? []).filter((provider) => provider.late);
  const start = [...late.map(({ name }): ActionSpec => ({ action: 'register', provider: name })), ...up];
  const hold = holdAfter(project, start);
  return [wait(hold / 5n), ...start, wait(hold), ...down];
}

const power = (action: 'power-on' | 'power-off', parts: readonly string[]) =>
  parts.map((part): ActionSpec => ({ action, part }));

const pwrseqOf = ({ driver }: DeviceSpec) => (driver?.type === 'mmc-host' ? driver.pwrseq : undefined);

/** `device` is its name. An MMC power sequence is shown as its host runs it. */
export function deviceScenario(project: PowerProject, device: string): ActionSpec[] {
  const parts = [project.devices?.find((host) => pwrseqOf(host) === device)?.name ?? device];
  return cycle(project, power('power-on', parts), power('power-off', parts));
}

/** Those that no other device powers, as a panel does its backlight. */
function independent({ devices = [] }: PowerProject): DeviceSpec[] {
  const steps = devices.flatMap(({ sequences = [] }) => sequences.flatMap((sequence) => sequence.steps));
  const powered = new Set([
    ...steps.flatMap((step) => (step.action === 'power-on' ? step.part : [])),
    ...devices.map(pwrseqOf),
  ]);
  return devices.filter(({ name }) => !powered.has(name));
}

/** Every device on, then what Linux switches off for want of a user, then every device off, newest first. */
export function wholeBoardScenario(project: PowerProject): ActionSpec[] {
  const { resources, sequences, domainProviders = [] } = project;
  const parts = [...new Set(independent(project).map(({ name, bus }) => bus ?? name))];
  const regulators = resources.filter((resource) => resource.type === 'regulator');
  const unused: ActionSpec[] = [];
  if (domainProviders.some(({ domains }) => domains.some(({ startsOn }) => startsOn)))
    unused.push({ action: 'unused-domains-off' });
  if (regulators.some(({ bootOn, alwaysOn, switchless }) => bootOn && !alwaysOn && !switchless))
    unused.push({ action: 'unused-regulators-off' });
  if (parts.length > 0)
    return cycle(project, [...power('power-on', parts), ...unused], power('power-off', parts.toReversed()));
  if (sequences.length > 0) {
    const runs = sequences.map(({ name }): ActionSpec => ({ action: 'run', sequence: name }));
    const pause = wait(holdAfter(project, runs.slice(0, 1)));
    return runs.flatMap((run) => [pause, run]);
  }
  // With no consumer at all, the board itself asks for the rails at the ends of the chains.
  const supplies = new Set(regulators.map(({ supply }) => supply));
  const ends = regulators.filter(({ name, alwaysOn, bootOn }) => !supplies.has(name) && !alwaysOn && !bootOn);
  return cycle(
    project,
    [...ends.map(({ name }): ActionSpec => ({ action: 'enable', resource: name })), ...unused],
    ends.toReversed().map(({ name }) => ({ action: 'disable', resource: name })),
  );
}
