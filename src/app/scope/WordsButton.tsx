import { lazy, useRef, useState, type ComponentProps } from 'react';
import { Dialog } from '../ui/Dialog';
import { useKeys } from '../ui/use-keys';

const InWords = lazy(() => import('./InWords'));

/** Goes with every plot of lanes. */
export function WordsButton(props: ComponentProps<typeof InWords>) {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  // Where the button is hidden its dialog would be too, and yet block the page.
  useKeys({ w: () => button.current?.offsetParent && setOpen(true) });
  return (
    <>
      <button ref={button} onClick={() => setOpen(true)}>
        In words
      </button>
      {isOpen && (
        <Dialog title="The scope in words" onClose={() => setOpen(false)}>
          <InWords {...props} />
        </Dialog>
      )}
    </>
  );
}
