import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, findBrowser } from './scripts/browser';

export default defineConfig({
  testDir: 'e2e',
  // Sound is recorded in real time, and tests that compete for the processor would disturb it.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    colorScheme: 'dark',
    // Otherwise every test would first fetch the whole app.
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findBrowser(),
      // classroom.test is this machine under a name that the browser does not trust, as on a school network.
      args: [...BROWSER_ARGS, '--no-proxy-server', '--host-resolver-rules=MAP classroom.test 127.0.0.1'],
    },
  },
});
