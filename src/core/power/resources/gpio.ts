import { quote, type Path } from '../../problem';
import { steady } from '../../trace/pattern';
import type { Time } from '../../trace/time';
import type { Failed } from '../board';
import type { Context } from '../context';
import type { Part } from '../run';
import type { ResourceSpec } from '../schema';
import { Resource } from './resource';

/** A line is not counted: the last write wins, whoever made it. */
export class Gpio extends Resource {
  readonly activeLow: boolean;
  /** The regulators that have it as their enable line and are on. */
  readonly regulatorsOn = new Set<Part>();
  /** A regulator has probed with it. */
  isClaimed = false;

  constructor({ board }: Context, spec: ResourceSpec & { type: 'gpio' }, path: Path) {
    super(board, 'gpio', spec.name, path);
    this.activeLow = spec.activeLow ?? false;
    this.startsOn = spec.startsActive ?? false;
  }

  enable(holder: Part): Failed {
    return this.board.attempt(this, 'enable') ?? this.write(true, holder);
  }

  disable(holder: Part): Failed {
    return this.board.attempt(this, 'disable') ?? this.write(false, holder);
  }

  write(active: boolean, holder?: Part): undefined {
    const { board } = this;
    board.locked(this, () => {
      board.log(this, `logical ${Number(active)}, pin ${active === this.activeLow ? 'low' : 'high'}`);
      board.tap?.(this, 'gpio', { level: Number(active !== this.activeLow) });
      const last = this.switchings.at(-1);
      if (last && last.on !== active && last.at === board.now && board.now.time > 0n) {
        const message = `${quote(this.name)} goes back at once, so the scope shows no pulse`;
        board.report('note', {
          message,
          why: 'Steps take no time here; on a board it would glitch.',
          remedy: 'Add a wait between the two.',
        });
      }
      this.switchTo(active);
      if (active && holder) board.hold(this, holder, 1 - this.heldBy(holder));
      if (!active) for (const other of this.holders?.keys() ?? []) board.hold(this, other, -1);
    });
  }

  signal(end: Time) {
    const { activeLow } = this;
    const about = activeLow ? { activeLow, detail: 'active low' } : {};
    return this.record(end, { role: 'gpio', ...about }, steady(activeLow ? 1 : 0), steady(activeLow ? 0 : 1));
  }
}
