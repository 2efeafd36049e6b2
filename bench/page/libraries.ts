// What any page made with React, zustand and uPlot must load.
export { createElement } from 'react';
export { createRoot } from 'react-dom/client';
export { default } from 'uplot';
export { create } from 'zustand';
