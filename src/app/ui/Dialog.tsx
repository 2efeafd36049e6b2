import { Suspense, useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { Boundary } from './Boundary';

/** A modal dialog that is open for as long as it is rendered. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const [opener] = useState(() => document.querySelector<HTMLElement>(':focus-visible'));
  useEffect(() => {
    dialog.current?.showModal();
    // The browser gives the focus back when a dialog is closed, but not when it is taken away.
    return () => void (document.activeElement === document.body && opener?.focus());
  }, [opener]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current.close()}
    >
      {/* In a section, a header or a footer is not taken for the page's own. */}
      <section>
        <header>
          <h2 id={id}>{title}</h2>
          <button onClick={() => dialog.current?.close()}>Close</button>
        </header>
        <Boundary>
          <Suspense>{children}</Suspense>
        </Boundary>
      </section>
    </dialog>
  );
}
