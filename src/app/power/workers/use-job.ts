import { useEffect, useEffectEvent } from 'react';

interface Job<Request, Reply> {
  start: () => Worker;
  /** The job runs for as long as this stays the same object. */
  request: Request | undefined;
  /** How many milliseconds the request must stand before work begins. */
  patience?: number;
  onReply: (reply: Reply) => void;
  onError: (message: string) => void;
}

/** Work beside the page. Each job has a worker of its own, since only ending one can interrupt it. */
export function useJob<Request, Reply>({ start, request, patience = 0, ...on }: Job<Request, Reply>): void {
  const onReply = useEffectEvent(on.onReply);
  const onError = useEffectEvent(on.onError);
  useEffect(() => {
    if (request === undefined) return;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = start();
      worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onError(event.message || 'Its code could not be loaded');
      };
      worker.postMessage(request);
    }, patience);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [start, request, patience]);
}
