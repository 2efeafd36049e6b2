import { useState } from 'react';
import type { Chip, Limitation } from '../../core/chips/chip';
import { Dialog } from '../ui/Dialog';
import './chips.css';

const KINDS: readonly (readonly [Limitation['kind'], string])[] = [
  ['limit', 'Limits'],
  ['assumption', 'Assumed here'],
  ['unknown', 'Unknown'],
];

/** A link to what a chip cannot do, what its model assumes, and what nobody has confirmed. */
export function Limitations({ chip, isNamed }: { chip: Chip; isNamed?: boolean }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className="link limitations-link" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {isNamed ? `${chip.name}: limitations` : 'Limitations'}
      </button>
      {isOpen && (
        <Dialog title={`${chip.name}: limitations`} onClose={() => setOpen(false)}>
          {KINDS.map(([kind, title]) => {
            const own = chip.limitations.filter((each) => each.kind === kind);
            return (
              own.length > 0 && (
                <div key={kind} className="limitations">
                  <h2>{title}</h2>
                  <ul aria-label={title}>
                    {own.map(({ text }) => (
                      <li key={text}>{text}</li>
                    ))}
                  </ul>
                </div>
              )
            );
          })}
        </Dialog>
      )}
    </>
  );
}
