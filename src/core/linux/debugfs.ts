import type { Board, PwmChip } from './board';
import type { Pwm } from './pwm';

function channelLine({ channel, owner, state, chip }: Pwm): string {
  const words = [
    owner !== undefined && 'requested',
    state.enabled && 'enabled',
    `period: ${state.period} ns duty: ${state.duty} ns polarity: ${state.polarity === 'normal' ? 'normal' : 'inverse'}`,
    state.usagePower && 'usage_power',
    chip.spec.twoOutputs && `mode: ${state.mode}`,
  ];
  return ` pwm-${String(channel).padEnd(3)} (${(owner ?? '(null)').slice(0, 20).padEnd(20)}): ${words.filter(Boolean).join(' ')}\n`;
}

export const deviceName = ({ model, index }: PwmChip) => `${model.chip.id}-pwm.${index}`;

/** The text of /sys/kernel/debug/pwm. */
export function debugFile({ chips, kernel }: Board): string {
  const isNumbered = kernel === '6.12';
  const parts = chips.map((chip) => {
    const { length } = chip.pwms;
    const heading = `${isNumbered ? `${chip.index}: ` : ''}platform/${deviceName(chip)}, ${length} PWM device${length === 1 ? '' : 's'}\n`;
    return heading + chip.pwms.map(channelLine).join('');
  });
  return (isNumbered ? parts : parts.reverse()).join('\n');
}
