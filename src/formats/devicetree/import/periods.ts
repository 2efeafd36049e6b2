// Periods that a PWM's chip cannot make, alone or beside another channel. They are found from the project and not
// from the tree, so that they can be found again after an edit.
import { periodOf } from '../../../core/power/resources/pwm';
import type { PowerProject, ResourceSpec } from '../../../core/power/schema';
import { quote, type Fault } from '../../../core/problem';
import { frequencyOf, reach, readChannel, type Channel } from '../../../core/pwm/channel';
import { outOfRange } from '../../../core/pwm/range';
import { conflictOf, type Use } from '../../../core/pwm/sharing';
import { ratio, toNumber } from '../../../core/ratio';
import { Reader } from '../../../core/reader';
import { formatHertz, formatPercent, formatSeconds } from '../../../core/units/format';
import { readFrequency } from '../../../core/units/values';
import { placeOf } from './origins';

type Finding = NonNullable<PowerProject['imported']>['findings'][number];

/** Every chip rounds; a period further off than this is another period. */
const TOLERANCE = 0.01;
/** Tells the findings that are made here from the rest. */
const MADE_HERE = /cannot make a period of \d+ ns$|, and need it set differently$/;

const requestOf = (periodNs: bigint) => ({ frequency: ratio(1e9, periodNs), duty: ratio(1, 2) });

function periodFault(channel: Channel, periodNs: bigint): Fault | undefined {
  const request = requestOf(periodNs);
  const message = `The ${channel.chip.name} chip cannot make a period of ${periodNs} ns`;
  const ticks = reach(channel, request);
  if (!ticks) {
    const { message: range, why, remedy } = outOfRange(channel, request);
    return { message, why: `${range}. ${why}`, remedy };
  }
  const seconds = 1 / toNumber(frequencyOf(channel, ticks));
  const error = Math.abs((seconds * 1e9) / Number(periodNs) - 1);
  if (error <= TOLERANCE) return undefined;
  const clock = formatHertz(toNumber(channel.clock));
  return {
    message,
    why: `On the ${clock} clock it makes ${formatSeconds(seconds)}, which is ${formatPercent(error, 1)} off.`,
    remedy: `Ask for a period that it can make, such as ${Math.round(seconds * 1e9)} ns.`,
  };
}

/** The channels of one controller, by their index. */
type Peers = Map<number, Use & { name: string }>;

function sharingFault(name: string, use: Use, peers: Peers): Fault | undefined {
  for (const peer of peers.values()) {
    const fault = conflictOf(use, peer);
    if (!fault) continue;
    return {
      message: `${quote(name)} cannot run beside ${quote(peer.name)}: ${fault.message}`,
      why: `${fault.why} Whichever is enabled second gets EBUSY.`,
      remedy: 'Give both the same period, or move one to another controller.',
    };
  }
  return undefined;
}

function periodFindings(resources: readonly ResourceSpec[]): Finding[] {
  const controllers = new Map<string, Peers>();
  return resources.flatMap((spec) => {
    const place = spec.type === 'pwm' && placeOf(spec.origins?.find(({ key }) => key === 'name'));
    if (!place) return [];
    const channel = readChannel(new Reader(() => spec.name), spec, []);
    const frequency = readFrequency(spec.frequency);
    if (!channel || !frequency.ok) return [];
    const periodNs = periodOf(frequency.value);
    const faults = [periodFault(channel, periodNs)];
    const ticks = reach(channel, requestOf(periodNs));
    if (ticks && (spec.controller ?? spec.channel) !== undefined) {
      const key = `${channel.chip.id} ${spec.controller ?? ''}`;
      const peers: Peers = controllers.get(key) ?? new Map<never, never>();
      faults.push(sharingFault(spec.name, { channel, ticks }, peers));
      controllers.set(key, peers.set(channel.index, { name: spec.name, channel, ticks }));
    }
    return faults.flatMap((fault): Finding[] => (fault ? [{ severity: 'warning', ...fault, ...place }] : []));
  });
}

const known = new WeakMap<readonly ResourceSpec[], Finding[]>();

/** With the warnings on periods that hold for its PWMs as they now are. */
export function withPeriodsChecked(project: PowerProject): PowerProject {
  const { imported, resources } = project;
  if (!imported) return project;
  if (!known.has(resources)) known.set(resources, periodFindings(resources));
  const others = imported.findings.filter(({ message }) => !MADE_HERE.test(message));
  return { ...project, imported: { ...imported, findings: [...others, ...known.get(resources)!] } };
}
