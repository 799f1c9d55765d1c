import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// Each file has a process of its own, which would otherwise strip the types of the whole engine again.
process.env.NODE_COMPILE_CACHE ??= resolve('node_modules/.cache/node-compile');

// No test times the machine unasked, or depends on how it was timed.
process.env.COILFLOW_CALIBRATION = 'off';

/** Only Vite's loader can do `vi.mock`. */
const mocking = ['engine/run/disk.test.ts'];

const shared = { setupFiles: ['engine/evidence/testing/matchers.ts'], testTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        // Node loads these itself. Vite's loader makes each import a getter, which slows the solvers' loops by half.
        test: {
          name: 'node',
          include: ['{engine,main,scripts}/**/*.test.ts'],
          exclude: mocking,
          ...shared,
          setupFiles: [...shared.setupFiles, 'engine/evidence/testing/compile-cache.ts'],
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
      { test: { name: 'vite', include: ['renderer/**/*.test.{ts,tsx}', ...mocking], ...shared } },
    ],
  },
});
