import { configDefaults, defineConfig } from 'vitest/config';

const RELEASE = 'test/release/*.test.ts';

// The release checks install the package, and run the benchmark and the docs' programs. They rebuild dist/, so they run alone.
export default defineConfig(({ mode }) => ({
  resolve: { tsconfigPaths: true },
  test: {
    ...(mode === 'release'
      ? { include: [RELEASE], fileParallelism: false, testTimeout: 900_000 }
      : {
          include: ['packages/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, RELEASE],
          maxWorkers: '100%',
          // Loading the modules anew for each file would take a sixth of the time.
          isolate: false,
          testTimeout: 120_000,
        }),
    hookTimeout: 120_000,
    // Unbundled, mathjs takes about a second to load, in every test file.
    deps: {
      optimizer: { ssr: { enabled: true, include: ['mathjs', 'mathjs/number', 'simple-statistics'] } },
    },
    // Tests of what is let go force a collection.
    execArgv: ['--expose-gc'],
  },
}));
