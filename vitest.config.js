import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['rotaguard-source', 'node'] } },
  test: {
    projects: [
      { extends: true, test: { name: 'node', include: ['{packages,apps}/*/test/**/*.test.ts'] } },
      { extends: true, test: { name: 'browser', include: ['apps/web/e2e/*.test.ts'] } },
    ],
    maxWorkers: '100%',
    // A guard against hangs. No test asserts a speed.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
