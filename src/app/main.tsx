import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { App } from './App';
import { watchGestures } from './keep/gesture';
import { startKeeping } from './keep/start';
import { Update } from './offline/Update';
import { startRouting } from './route';

async function start() {
  watchGestures();
  await startKeeping();
  startRouting();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
      <Update />
    </StrictMode>,
  );
}

// Not awaited: the chunks that it loads import this one, and would wait for it in turn.
void start();
