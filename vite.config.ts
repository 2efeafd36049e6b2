import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type Plugin } from 'vitest/config';
import { POLICY } from './src/cli/policy.ts';

/** In the page itself, so that it holds on any static host. The dev server needs inline scripts. */
const policy: Plugin = {
  name: 'policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const offline = VitePWA({
  outDir: 'dist/app',
  // src/app/offline registers it.
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{html,js,css,json,svg,woff2}'],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
  manifest: {
    name: 'Tickscope',
    short_name: 'Tickscope',
    start_url: './',
    theme_color: '#0d1117',
    background_color: '#0d1117',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
}).map((plugin): Plugin => ({ ...plugin, applyToEnvironment: ({ name }) => name === 'client' }));

export default defineConfig({
  // Relative URLs let the build be served from any sub-path.
  base: './',
  plugins: [react(), policy, offline],
  // Tone and the shell's parser are imported late; found only then, they would make the dev server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/app/audio/tone.ts', 'src/app/linux/worker.ts'] },
  environments: {
    client: { build: { outDir: 'dist/app', assetsInlineLimit: 0, license: { fileName: 'licenses.md' } } },
    ssr: {
      build: { outDir: 'dist/cli', copyPublicDir: false, rolldownOptions: { input: 'src/cli/main.ts' } },
    },
  },
  test: {
    include: ['src/**/*.test.ts', 'scripts/**/*.test.ts'],
    setupFiles: 'scripts/seed.ts',
    testTimeout: 60_000,
    // Nothing under test keeps global state, and starting a worker a file doubles the time.
    isolate: false,
  },
});
