import { quote, type Path } from '../../problem';
import { div, ratio, toNumber, type Ratio } from '../../ratio';
import { squareWave, steady } from '../../trace/pattern';
import { SECOND, type Time } from '../../trace/time';
import { formatHertz } from '../../units/format';
import { readFrequency } from '../../units/values';
import type { Failed } from '../board';
import type { Context } from '../context';
import type { Part } from '../run';
import type { ResourceSpec } from '../schema';
import { Resource } from './resource';

/** A clock has one count for all its users. */
export class Clock extends Resource {
  private readonly hertz: Ratio;

  constructor({ board, reader }: Context, spec: ResourceSpec & { type: 'clock' }, path: Path) {
    super(board, 'clock', spec.name, path);
    this.hertz = reader.read(readFrequency, spec.frequency, path, 'frequency') ?? ratio(1);
  }

  enable(holder: Part): Failed {
    return this.board.locked(
      this,
      () => (this.count === 0 ? this.board.attempt(this, 'enable') : undefined) ?? this.step(holder, 1),
    );
  }

  disable(holder: Part): Failed {
    if (this.heldBy(holder) === 0) {
      // The kernel's clk_disable returns nothing, so a sequence goes on.
      const why =
        this.count > 0
          ? "It takes away another user's count, and may stop the clock under it."
          : 'Linux warns, and goes on.';
      const message = `${quote(holder.name)} disables the clock ${quote(this.name)} more often than it enabled it`;
      this.board.log(this, 'unbalanced disable', 'error');
      this.board.report('error', { message, why, remedy: 'Enable it first, or remove this disable.' });
      if (this.count === 0) return undefined;
    }
    return (this.count === 1 ? this.board.attempt(this, 'disable') : undefined) ?? this.step(holder, -1);
  }

  private step(holder: Part, change: number): undefined {
    const count = this.count + change;
    this.board.log(this, `${count > 0 ? 'running' : 'stopped'}, count ${count}`);
    if (count > 0 !== this.isOn) this.board.tap?.(this, 'clock', { on: Number(count > 0) });
    this.board.setCount(this, count);
    this.board.hold(this, holder, change);
    this.switchTo(count > 0);
  }

  signal(end: Time) {
    const about = { role: 'clock', detail: formatHertz(toNumber(this.hertz)) } as const;
    return this.record(end, about, steady(0), squareWave(div(SECOND, this.hertz)));
  }
}
