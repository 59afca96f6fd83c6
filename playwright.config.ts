import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: 'test-results/e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  // A browser keeps about one core busy.
  workers: Math.min(availableParallelism(), 8),
  forbidOnly: Boolean(process.env.CI),
  reporter: [['dot'], ['json', { outputFile: 'test-results/e2e.json' }]],
  projects: [
    { name: 'cli', testDir: 'e2e/cli' },
    { name: 'app', testDir: 'e2e/app' },
    { name: 'windows', testDir: 'e2e/windows' },
  ],
});
