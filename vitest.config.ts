import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Generous timeouts, so that a busy machine fails nothing. Speed is the benchmark's business.
const common = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000 } },
  isolate: false,
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...common,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**', 'test/editor/vscode/**', 'test/cases/**'],
        },
      },
      {
        test: {
          ...common,
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: ['test/e2e/support/build.ts'],
        },
      },
    ],
    globalSetup: ['test/support/compile-cache.ts'],
    expect: common.expect,
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 4),
  },
});
