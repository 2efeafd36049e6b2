import type { Path } from '../../../problem';
import { countWhile } from '../../../search';
import type { Time } from '../../../trace/time';
import { formatTime } from '../../../units/format';
import { probed, type Probe, type Probes } from '../probes';
import { atLeast, failed, UNBOUNDED, type Occurrence, type Rule } from '../rule';
import type { RuleSpec } from '../schema';
import { RUN_START, type Stretch } from '../wave';

/** Each stretch must lie within one of the other's; the margins are the room at its two ends. */
function within({ start, end }: Stretch, name: string, needed: Probe, runEnd: Time): Occurrence[] {
  const [from, to] = [start ?? RUN_START, end?.time ?? runEnd];
  const all = needed.stretches();
  const at = countWhile(all.length, (index) => (all[index]!.end?.time ?? runEnd + 1n) < from.time);
  // Of two that touch where it begins, the later is the one around it.
  const around = all[at]?.end?.time === from.time && to > from.time && all[at + 1] ? all[at + 1] : all[at];
  const note = `${needed.name} is not ${needed.levelWords}`;
  if (!around) return [failed(name, from, to, from.time - to, note)];
  const found: Occurrence[] = [];
  if (around.start) found.push(atLeast(name, around.start, from, 0n));
  if (around.end)
    found.push(
      end ? atLeast(name, end, around.end, 0n) : failed(name, around.end, to, around.end.time - to, note),
    );
  const told = (one: Occurrence) =>
    one.margin < 0 && one.gap ? { ...one, note: `${note} for ${formatTime(one.end - one.start)}` } : one;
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
        .flatMap((stretch) => within(stretch, user.name, needed, probes.recording.end)),
    }),
  };
}
