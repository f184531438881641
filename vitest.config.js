import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['rotaguard-source', 'node'] } },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts'],
    // A guard against hangs. No test asserts a speed.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
