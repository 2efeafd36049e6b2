import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative URLs let the build be served from any sub-path.
  base: './',
  plugins: [react()],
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
