import { defineConfig } from '@playwright/test';

/** `npm run test:install`. Each installation compiles or copies the whole product, so these stay out of `npm test`. */
export default defineConfig({
  globalSetup: '../support/set-up.ts',
  projects: [{ name: 'electron' }],
  workers: 1,
  timeout: 1_200_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
});
