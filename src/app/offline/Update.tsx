// The service worker keeps one whole version of the app. A new one waits until the user takes it.
import { useEffect, useState } from 'react';
import './update.css';

const CHECK_EVERY_MS = 3_600_000;

async function register(onWaiting: (worker: ServiceWorker) => void): Promise<void> {
  const { serviceWorker } = navigator;
  let isControlled = serviceWorker.controller !== null;
  // Once a new version has taken over, the old one's files are gone, so every tab has to follow it.
  serviceWorker.addEventListener('controllerchange', () => {
    if (isControlled) location.reload();
    isControlled = true;
  });
  const registration = await serviceWorker.register('./sw.js');
  const offer = () => registration.waiting && serviceWorker.controller && onWaiting(registration.waiting);
  const watch = () => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
  setInterval(() => void registration.update().catch(() => undefined), CHECK_EVERY_MS);
}

let isStarted = false;

export function Update() {
  const [waiting, setWaiting] = useState<ServiceWorker>();
  useEffect(() => {
    // Plain http has no service worker, and a page that embeds this one should not get one unasked.
    if (isStarted || !import.meta.env.PROD || !('serviceWorker' in navigator) || window.top !== window)
      return;
    isStarted = true;
    // Without one the app still works, online.
    const start = () => void register(setWaiting).catch(() => undefined);
    if (document.readyState === 'complete') start();
    else addEventListener('load', start);
  }, []);
  if (!waiting) return null;
  return (
    <aside className="update" role="status" aria-label="Update">
      A new version of Tickscope is ready.
      <button onClick={() => waiting.postMessage({ type: 'SKIP_WAITING' })}>Reload</button>
      <button onClick={() => setWaiting(undefined)}>Later</button>
    </aside>
  );
}
