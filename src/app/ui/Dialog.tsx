import { Suspense, useEffect, useId, useRef, type ReactNode } from 'react';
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
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current.close()}
    >
      <div>
        <header>
          <h2 id={id}>{title}</h2>
          <button onClick={() => dialog.current?.close()}>Close</button>
        </header>
        <Boundary>
          <Suspense>{children}</Suspense>
        </Boundary>
      </div>
    </dialog>
  );
}
