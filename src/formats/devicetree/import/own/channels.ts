// Lines and PWM channels. The first specifier that names one sets its polarity, and a PWM's period.
import { ideal } from '../../../../core/chips/ideal';
import { quote } from '../../../../core/problem';
import { defaultSettings } from '../../../../core/pwm/channel';
import { nameOf, stringOf, stringsOf, type Argument, type Gpio, type Pwm } from '../../query';
import type { TreeNode } from '../../tree';
import { cellOf, GPIO_ACTIVE_LOW, PERIOD, PWM_INVERTED, PWM_PUSH_PULL } from '../../write/bindings';
import type { Ledger } from './ledger';

export type Draft = Record<string, unknown> & { name: string };

const spell = (argument: Argument) => (typeof argument === 'number' ? String(argument) : argument.unknown);

/** A stand-in's channel 0 is the PWM that it describes, and its others are the channels after that one. */
function further(first: Draft | undefined, offset: Argument) {
  if (!first) return { type: 'pwm', ...defaultSettings(ideal), duty: '50 %' };
  if ((first.channel ?? first.controller) === undefined || typeof offset !== 'number') return first;
  return { ...first, channel: Number(first.channel ?? 0) + offset };
}

export class Channels {
  /** By controller, then by line or channel. */
  private readonly drafts = new Map<TreeNode, Map<string, Draft>>();
  private readonly claimed = new Map<Draft, { flags: number; period?: number }>();

  constructor(private readonly ledger: Ledger) {}

  get controllers(): TreeNode[] {
    return [...this.drafts.keys()];
  }

  of(controller: TreeNode): Draft[] {
    return [...(this.drafts.get(controller)?.values() ?? [])];
  }

  /** The one under that key, which `make` gives if it is new. */
  take(controller: TreeNode, key: string, make: () => Draft): Draft {
    const drafts = this.drafts.get(controller) ?? new Map<string, Draft>();
    if (!drafts.has(key)) this.drafts.set(controller, drafts.set(key, make()));
    this.ledger.use(controller);
    return drafts.get(key)!;
  }

  line(controller: TreeNode, key: string): Draft {
    return this.take(controller, key, () => ({
      type: 'gpio',
      name: stringsOf(controller, 'gpio-line-names')[Number(key)] || `${nameOf(controller)}_${key}`,
    }));
  }

  private flagsOf(node: TreeNode, { flags }: Gpio | Pwm): number {
    if (typeof flags === 'number') return flags;
    const fault = {
      message: `The flags ${flags.unknown} are not known, and count as 0`,
      remedy: 'Write the number.',
    };
    return this.ledger.report('warning', node, undefined, fault) ?? 0;
  }

  /** A regulator gives `isActiveLow` itself, since Linux ignores its flag. */
  claimLine(node: TreeNode, gpio: Gpio, isActiveLow?: boolean): Draft {
    const draft = this.line(gpio.provider, [gpio.bank ?? [], gpio.line].flat().map(spell).join('_'));
    const isFlagged = (this.flagsOf(node, gpio) & GPIO_ACTIVE_LOW) !== 0;
    const flags = Number(isActiveLow ?? isFlagged);
    if (Boolean(flags) !== isFlagged) {
      this.ledger.report('warning', node, 'gpio', {
        message: `The GPIO flag disagrees with enable-active-high, so the line is active ${flags ? 'low' : 'high'}`,
        why: 'Linux takes the polarity of a fixed regulator from enable-active-high alone.',
        remedy: `${flags ? 'Add' : 'Remove'} enable-active-high, or change the flag.`,
      });
    }
    const first = this.claimed.get(draft);
    if (!first) {
      this.claimed.set(draft, { flags });
      if (flags) draft.activeLow = true;
      else delete draft.activeLow;
    } else if (first.flags !== flags) this.disagree(node, draft, 'polarity');
    return draft;
  }

  /** `frequency` is given if this specifier's period is not that of the first. */
  claimPwm(node: TreeNode, pwm: Pwm): { name: string; frequency?: string } {
    const { provider, periodNs } = pwm;
    const draft = this.take(provider, spell(pwm.channel), () => ({
      ...further(this.of(provider)[0], pwm.channel),
      name: `${stringOf(provider, 'label') ?? nameOf(provider)}_${spell(pwm.channel)}`,
    }));
    const { name } = draft;
    if (typeof periodNs !== 'number' || periodNs === 0) {
      const remedy = 'Give a channel, a period in nanoseconds and flags, like <&pwm 0 5000000 0>.';
      this.ledger.error(node, 'pwms', {
        message: `The entry for ${quote(name)} has no known period`,
        remedy,
      });
      return { name };
    }
    const flags = this.flagsOf(node, pwm) & (PWM_INVERTED | PWM_PUSH_PULL);
    const first = this.claimed.get(draft);
    if (first) {
      if (first.flags !== flags) this.disagree(node, draft, 'flags');
      return first.period === periodNs ? { name } : { name, frequency: PERIOD.text(periodNs) };
    }
    this.claimed.set(draft, { flags, period: periodNs });
    // The controller's exact frequency counts only while the period is still the nearest to it.
    if (typeof draft.frequency !== 'string' || cellOf(PERIOD, draft.frequency) !== periodNs)
      draft.frequency = PERIOD.text(periodNs);
    draft.polarity = flags & PWM_INVERTED ? 'inversed' : 'normal';
    if (flags & PWM_PUSH_PULL) draft.mode = 'push-pull';
    return { name };
  }

  disagree(node: TreeNode, { name }: { name: string }, what: string): void {
    this.ledger.report('warning', node, undefined, {
      message: `${quote(name)} keeps the ${what} that an earlier specifier gave it`,
      why: 'This one disagrees.',
      remedy: 'Make the same change in every specifier that names it.',
    });
  }
}
