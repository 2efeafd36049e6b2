import { useMemo } from 'react';
import { onClock, reach, type Channel } from '../../core/pwm/channel';
import { nearestBits, reachableRange } from '../../core/pwm/range';
import type { ChannelSettings } from '../../core/pwm/schema';
import type { StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { formatHertz, plural } from '../../core/units/format';

type Offer = readonly [label: string, change: Partial<ChannelSettings> | { hertz: number }];

/** For a request that is out of range, or that its software gets badly wrong. */
function offersFor(channel: Channel, { request, ticks, direct }: StepResult): Offer[] {
  if (direct || (ticks && !ticks.doubt?.isMisfire)) return [];
  const { chip } = channel;
  const works = (other: Channel) => {
    const counts = reach(other, request);
    return counts && !counts.doubt?.isMisfire;
  };
  const [least, greatest] = reachableRange(channel, request.duty);
  const hertz = toNumber(request.frequency);
  const nearest = hertz < least ? least : greatest;
  const bits = nearestBits(channel, request);
  const source = chip.clocks.findLast((other) => other !== channel.source && works(onClock(channel, other)));
  const rounding = chip.roundings.find((other) => works({ ...channel, rounding: other }));
  const offers: (Offer | false | undefined)[] = [
    (hertz < least || hertz > greatest) && [formatHertz(nearest), { hertz: nearest }],
    bits !== undefined && bits !== channel.bits && [plural(bits, 'bit'), { resolution: plural(bits, 'bit') }],
    source && [`the ${source.name} clock`, { clock: source.name }],
    rounding && [`${rounding.id} rounding`, { rounding: rounding.id }],
  ];
  return offers.filter((offer) => typeof offer === 'object');
}

interface Props {
  channel: Channel;
  step: StepResult;
  onFrequency: (hertz: number) => void;
  onSettings: (change: Partial<ChannelSettings>) => void;
}

/** The nearest possible requests, each one click away. */
export function Offers({ channel, step, onFrequency, onSettings }: Props) {
  const offers = useMemo(() => offersFor(channel, step), [channel, step]);
  if (offers.length === 0) return null;
  return (
    <div className="buttons offers" role="group" aria-label="Nearest possible">
      {offers.map(([label, change]) => (
        <button
          key={label}
          onClick={() => ('hertz' in change ? onFrequency(change.hertz) : onSettings(change))}
        >
          Use {label}
        </button>
      ))}
    </div>
  );
}
