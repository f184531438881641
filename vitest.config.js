import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'node', include: ['{packages,apps}/*/test/**/*.test.ts'] } },
      { extends: true, test: { name: 'browser', include: ['apps/web/e2e/*.test.ts'] } },
    ],
    // The packages run as they are built, which is twice as fast as through Vite's loader.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    maxWorkers: '100%',
    // A guard against hangs. No test asserts a speed.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
