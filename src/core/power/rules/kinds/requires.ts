import type { Path } from '../../../problem';
import { countWhile } from '../../../search';
import { formatTime } from '../../../units/format';
import { Gpio } from '../../resources/gpio';
import { Regulator } from '../../resources/regulator';
import type { Edge } from '../gap';
import { probed, type Probe, type Probes } from '../probes';
import { inOrder } from '../remedy';
import { atLeast, failed, holds, UNBOUNDED, type Occurrence, type Rule } from '../rule';
import type { RuleSpec } from '../schema';
import { RUN_START, type Stretch } from '../wave';

/** The level is wrong from one end of the stretch to the other. */
const whyAbsent = ({ name, part, levelWords }: Probe, user: Probe) =>
  part instanceof Gpio
    ? `Check the polarity of ${name} (activeLow), and that a step drives it ${levelWords} first.`
    : `Have ${name} ${levelWords} before ${user.name} is ${user.levelWords}, and keep it so.`;

/** Why what is needed went away under its user, where that is no matter of timing. */
function whyTaken({ name, part, side }: Probe, user: Probe, { cause = [] }: Edge, probes: Probes) {
  const isRail = part instanceof Regulator;
  const isHeld = () =>
    probes.context.board.events.some(({ changes }) =>
      changes.some((one) => one.part === part && 'holder' in one),
    );
  if (isRail && side === 'high' && part.spec.bootOn && !isHeld())
    return `Nothing holds ${name}, which is only on from boot: have ${user.name} enable it, or make it always on.`;
  const line = isRail ? part.line : part instanceof Gpio ? part : undefined;
  if (!line || cause[0] !== 'devices' || user.part.kind !== 'device' || cause[1] === user.part.path[1])
    return undefined;
  return `Another device writes ${line.name}, and a line does not count its users: have each enable ${isRail ? name : 'a regulator on that line'} instead.`;
}

/** Each stretch must lie within one of the other's; the margins are the room at its two ends. */
function within({ start, end }: Stretch, user: Probe, needed: Probe, probes: Probes): Occurrence[] {
  const { name } = user;
  const runEnd = probes.recording.end;
  const [from, to] = [start ?? RUN_START, end?.time ?? runEnd];
  const all = needed.stretches();
  const at = countWhile(all.length, (index) => (all[index]!.end?.time ?? runEnd + 1n) < from.time);
  // Of two that touch where it begins, the later is the one around it.
  const around = all[at]?.end?.time === from.time && to > from.time && all[at + 1] ? all[at + 1] : all[at];
  const note = `${needed.name} is not ${needed.levelWords}`;
  if (!around)
    return [{ ...failed(name, from, to, from.time - to, note, whyAbsent(needed, user)), isStructural: true }];
  const found: Occurrence[] = [];
  if (around.start) found.push(atLeast(name, around.start, from, 0n));
  if (around.end)
    found.push(
      end ? atLeast(name, end, around.end, 0n) : failed(name, around.end, to, around.end.time - to, note),
    );
  function told(one: Occurrence): Occurrence {
    if (holds(one)) return one;
    const { start: came, end: went } = around!;
    const isEarly = came !== undefined && one.gap?.from === came;
    const isAbsent = isEarly ? came.base.time >= to : went!.time <= from.time;
    const cause =
      (isEarly ? undefined : whyTaken(needed, user, went!, probes)) ??
      (isAbsent ? whyAbsent(needed, user) : undefined);
    const timing = !one.gap
      ? `Switch ${name} before ${needed.name} goes.`
      : isEarly
        ? inOrder(needed.name, name, one.gap)
        : inOrder(name, needed.name, one.gap);
    return {
      ...one,
      note: one.gap ? `${note} for ${formatTime(one.end - one.start)}` : note,
      remedy: cause ?? timing,
      isStructural: cause !== undefined,
    };
  }
  return found.length > 0
    ? found.map(told)
    : [
        {
          start: from.time,
          end: to,
          signal: name,
          measured: undefined,
          margin: UNBOUNDED,
          cause: from.cause,
          note: 'always',
        },
      ];
}

export function requires(
  probes: Probes,
  spec: RuleSpec & { kind: 'requires' },
  path: Path,
): Rule | undefined {
  const [user, needed] = [
    probes.level(spec.while, [...path, 'while']),
    probes.level(spec.needs, [...path, 'needs']),
  ];
  if (!user || !needed) return undefined;
  probes.distinct(user, needed, [...path, 'needs']);
  return {
    sentence: `${user.name} is ${user.levelWords} only while ${needed.name} is ${needed.levelWords}`,
    needs: 'always',
    check: () => ({
      ...probed(user, needed),
      idle: `${user.name} is never ${user.levelWords}`,
      occurrences: user
        .stretches()
        // A level that is left at time 0 is only how the board starts.
        .filter(({ start, end }) => start ?? end?.time !== 0n)
        .flatMap((stretch) => within(stretch, user, needed, probes)),
    }),
  };
}
