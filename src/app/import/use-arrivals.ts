import { useEffect, useState } from 'react';
import { useImport } from './store';

const opening = () => import('./opening');

const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files') === true;

/** Takes files that are dropped anywhere, and text that is pasted outside a field. True while files hover. */
export function useArrivals(): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = <K extends keyof WindowEventMap>(type: K, take: (event: WindowEventMap[K]) => void) =>
      addEventListener(type, take, { signal: listening.signal });
    on('dragenter', (event) => hasFiles(event) && setDepth((old) => old + 1));
    on('dragleave', (event) => hasFiles(event) && setDepth((old) => Math.max(0, old - 1)));
    on('dragover', (event) => hasFiles(event) && event.preventDefault());
    on('drop', (event) => {
      setDepth(0);
      // An editor takes a single file as its text. That of the import takes it as one more source.
      const isTaken =
        event.defaultPrevented && event.dataTransfer?.files.length === 1 && !useImport.getState().dialog;
      if (!hasFiles(event) || isTaken) return;
      event.preventDefault();
      // The items are gone once the event has ended.
      const picked = [...event.dataTransfer!.items].flatMap((item) => {
        const entry = item.webkitGetAsEntry();
        return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
      });
      void opening().then(({ openPicked }) => openPicked(picked));
    });
    on('paste', ({ target, clipboardData }) => {
      const text = clipboardData?.getData('text');
      if (!text || (target instanceof Element && target.closest('input, textarea, .cm-editor, dialog')))
        return;
      void opening().then(({ openPasted }) => openPasted(text));
    });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
