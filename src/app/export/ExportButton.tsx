import { lazy, useState } from 'react';
import { Dialog } from '../ui/Dialog';

const ExportForm = lazy(() => import('./ExportForm'));

export function ExportButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Export</button>
      {isOpen && (
        <Dialog title="Export" onClose={() => setOpen(false)}>
          <ExportForm />
        </Dialog>
      )}
    </>
  );
}
