import { useEffect } from 'react';
import { travel, useStore } from '../store';
import { IconButton } from '../ui/Icon';
import { hasOwnUndo, settleTyping } from './gesture';

function onKey(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, shiftKey, altKey, target } = event;
  // Where the layout has no Latin letters, the key's place counts.
  const key = /^[ -~]$/.test(event.key)
    ? event.key.toLowerCase()
    : event.code.replace('Key', '').toLowerCase();
  const isRedo = (key === 'z' && shiftKey) || (key === 'y' && ctrlKey);
  if (!(ctrlKey || metaKey) || altKey || (key !== 'z' && !isRedo)) return;
  if (event.defaultPrevented || hasOwnUndo(target) || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  travel(isRedo ? 'redo' : 'undo');
}

export function UndoButtons() {
  const canUndo = useStore(({ desks, tab }) => Boolean(desks[tab]?.history.past.length));
  const canRedo = useStore(({ desks, tab }) => Boolean(desks[tab]?.history.future.length));
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (['undo', 'redo'] as const).map((direction) => (
    <IconButton
      key={direction}
      icon={direction}
      label={direction === 'undo' ? 'Undo' : 'Redo'}
      disabled={!(direction === 'undo' ? canUndo : canRedo)}
      onClick={() => {
        // A tap leaves the focus in the field.
        settleTyping();
        travel(direction);
      }}
    />
  ));
}
