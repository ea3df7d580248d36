// Playwright runs four projects: unit tests, tests in a browser and in a real editor, and the scripts that draw pictures.

import { defineConfig } from '@playwright/test';

export default defineConfig({
  workers: 1,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  // Generous, since they only bound a failure. Speed is not tested here.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  maxFailures: 5,
  projects: [
    { name: 'unit', testDir: 'unit' },
    { name: 'browser', testDir: 'browser' },
    { name: 'editor', testDir: 'editor' },
    { name: 'pictures', testDir: 'pictures', testMatch: '*.ts' },
  ],
});
