import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/adapt.css';
import { App } from './App';
import { watchGestures } from './keep/gesture';
import { startKeeping } from './keep/start';
import { Update } from './offline/Update';
import { isEmbed, startRouting } from './route';

async function start() {
  if (isEmbed()) return (await import('./share/Embed')).startEmbed();
  watchGestures();
  await startKeeping();
  await startRouting();
  return (
    <>
      <App />
      <Update />
    </>
  );
}

// Not awaited: the chunks that it loads import this one, and would wait for it in turn.
void start().then((page) =>
  createRoot(document.getElementById('root')!).render(<StrictMode>{page}</StrictMode>),
);
