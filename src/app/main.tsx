import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { App } from './App';
import { Update } from './offline/Update';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
    <Update />
  </StrictMode>,
);
