import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// These tests need a VS Code, which is too large for `npm test`: see docs/editors.md.
export default defineConfig({
  test: {
    root: join(import.meta.dirname, '../../..'),
    include: ['test/editor/vscode/*.test.ts'],
    globalSetup: ['test/e2e/support/build.ts', 'test/editor/vscode/pack.ts'],
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000, interval: 250 } },
    reporters: ['verbose'],
  },
});
