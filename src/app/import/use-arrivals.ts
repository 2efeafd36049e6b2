import { useEffect, useState } from 'react';
import type { Picked } from './picked';
import { useImport } from './store';

const opening = () => import('./opening');

const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files') === true;

const isWithin = ({ target }: Event, selector: string) =>
  target instanceof Element && target.closest(selector) !== null;

const FIELD = 'input:not([type=radio], [type=checkbox], [type=range]), textarea, .cm-editor';

/** The items are gone once the event has ended. */
const pickedOf = ({ items }: DataTransfer) =>
  [...items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
  });

const takeFiles = (picked: readonly Picked[]) => void opening().then(({ openPicked }) => openPicked(picked));
const takeText = (text: string) => void opening().then(({ openPasted }) => openPasted(text));

/** Takes files and text that are dropped or pasted anywhere. True while files hover. */
export function useArrivals(): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = <K extends keyof WindowEventMap>(
      type: K,
      take: (event: WindowEventMap[K]) => void,
      capture = false,
    ) => addEventListener(type, take, { signal: listening.signal, capture });
    let isOwnDrag = false;
    const bringsText = (event: DragEvent) =>
      !isOwnDrag && event.dataTransfer?.types.includes('text/plain') && !isWithin(event, `${FIELD}, dialog`);
    on('dragstart', () => (isOwnDrag = true));
    on('dragend', () => (isOwnDrag = false));
    on('dragenter', (event) => hasFiles(event) && setDepth((old) => old + 1));
    on('dragleave', (event) => hasFiles(event) && setDepth((old) => Math.max(0, old - 1)));
    on('dragover', (event) => (hasFiles(event) || bringsText(event)) && event.preventDefault());
    on(
      'drop',
      (event) => {
        setDepth(0);
        // A folder looks like a single file to an editor, so none may see it.
        const picked = hasFiles(event) ? pickedOf(event.dataTransfer!) : [];
        if (picked.every((each) => each instanceof File)) return;
        event.preventDefault();
        event.stopPropagation();
        takeFiles(picked);
      },
      true,
    );
    on('drop', (event) => {
      const transfer = event.dataTransfer!;
      if (hasFiles(event)) {
        // An editor takes a single file as its text. That of the import takes it as one more source.
        if (event.defaultPrevented && transfer.files.length === 1 && !useImport.getState().dialog) return;
        takeFiles(pickedOf(transfer));
      } else if (bringsText(event)) takeText(transfer.getData('text'));
      else return;
      event.preventDefault();
    });
    on('paste', (event) => {
      const { clipboardData } = event;
      if (!clipboardData || isWithin(event, 'dialog')) return;
      const text = clipboardData.getData('text');
      // A spreadsheet copies a picture along with its text, and a file manager a name along with the file.
      const files = [...clipboardData.files].filter(({ type }) => !text || !type.startsWith('image/'));
      if (isWithin(event, FIELD)) void opening().then(({ offerPasted }) => offerPasted(text));
      else if (files.length > 0) takeFiles(files);
      else takeText(text);
    });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
