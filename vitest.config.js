import { defineConfig } from 'vitest/config';

const TESTS = '{packages,apps}/*/test/**/*.test.ts';
/** These replace a solver's package or the disk with a mock, so they need modules of their own. */
const MOCKED = [
  'apps/cli/test/windows.test.ts',
  'packages/solver-glpk/test/recovery.test.ts',
  'packages/solver-highs/test/lifetime.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      // Files that share a process also share its compiled code.
      { extends: true, test: { name: 'node', include: [TESTS], exclude: MOCKED, isolate: false } },
      { extends: true, test: { name: 'mocked', include: MOCKED } },
      { extends: true, test: { name: 'browser', include: ['apps/web/e2e/*.test.ts'] } },
    ],
    // The packages run as they are built, which is twice as fast as through Vite's loader.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    // No test leaves this computer, and each of their many processes would read these certificates as it starts.
    env: { NODE_EXTRA_CA_CERTS: '' },
    maxWorkers: '100%',
    // A guard against hangs. No test asserts a speed.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
