import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    globalSetup: ['scripts/build-kernels.js'],
    setupFiles: ['src/core/testing/seed.ts'],
    isolate: false,
    testTimeout: 60_000,
    reporters: ['dot', ['json', { outputFile: 'test-results/unit.json' }]],
  },
});
