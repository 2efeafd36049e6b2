import { useEffect, useRef, useState } from 'react';
import type { Fault } from '../../core/problem';
import { formatBytes, sizeOf } from '../../formats/export';
import { ProblemNote } from '../ui/Problems';
import { save } from './save';
import type { Plan } from './use-plan';

interface Props {
  name: string;
  type: string;
  plan: Plan | undefined;
  fresh: () => Plan | undefined;
  onBusy: (isBusy: boolean) => void;
}

export const FaultNote = ({ fault }: { fault: Fault }) => (
  <ProblemNote problem={{ severity: 'error', ...fault, place: { label: '' } }} />
);

/** The size beforehand, the button, and how far the file is. Closing the dialog cancels it. */
export function Download({ name, type, plan, fresh, onBusy }: Props) {
  const [share, setShare] = useState<number>();
  const [ending, setEnding] = useState<{ of: Plan | undefined; words?: string; fault?: Fault }>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start() {
    const made = fresh();
    if (!made?.ok) return;
    const { signal } = (running.current = new AbortController());
    setShare(0);
    onBusy(true);
    try {
      const bytes = await save(made.value, { name, type, signal, onProgress: setShare });
      setEnding({ of: plan, words: `Downloaded ${name}, ${formatBytes(bytes)}.` });
    } catch (error) {
      const fault = {
        message: 'The export failed, and no file was changed',
        why: `The browser said: ${error instanceof Error ? error.message : String(error)}`,
        remedy: 'Free some disk space, or export a shorter window.',
      };
      setEnding(
        signal.aborted ? { of: plan, words: 'Cancelled. No file was changed.' } : { of: plan, fault },
      );
    }
    setShare(undefined);
    onBusy(false);
  }

  const isBusy = share !== undefined;
  const ended = !isBusy && ending?.of === plan ? ending : undefined;
  const size = plan?.ok && `${name}, ${plan.value.bytes ? 'about ' : ''}${formatBytes(sizeOf(plan.value))}`;
  return (
    <>
      {ended?.fault && <FaultNote fault={ended.fault} />}
      <footer className="export-footer">
        <p role="status">{ended?.words ?? (plan ? size : 'Drawing…')}</p>
        {isBusy && <progress aria-label="Export progress" value={share} />}
        <button
          className={isBusy ? undefined : 'primary'}
          disabled={!isBusy && !plan?.ok}
          onClick={() => (isBusy ? running.current?.abort() : void start())}
        >
          {isBusy ? 'Cancel' : 'Download'}
        </button>
      </footer>
    </>
  );
}
