import { defineConfig } from '@playwright/test';

/** Electron runs nearly every spec, and the served workbench those in which the transport matters. Build first: `npm run build`. */
export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/set-up.ts',
  // A run uses every core, and so does software WebGL.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
  projects: [
    { name: 'electron', testIgnore: ['**/served.spec.ts', '**/cluster.spec.ts', '**/install/**'] },
    { name: 'served', testMatch: /\/(served|story|runs|studies|cluster)\.spec\.ts$/ },
  ],
});
