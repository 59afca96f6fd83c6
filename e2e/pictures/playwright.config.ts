import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: 'pictures.ts',
  outputDir: '../../test-results/pictures',
  timeout: 300_000,
  expect: { timeout: 60_000 },
  workers: 1,
  reporter: 'list',
});
