import { configDefaults, defineConfig, type Plugin } from 'vitest/config';

// Those in packages wait in real time, drive a browser or need many seeds. They would take `npm test` past three minutes.
const RELEASE = [
  'test/release/*.test.ts',
  'packages/cli/src/input/histories.test.ts',
  'packages/cli/src/page/page.test.ts',
  'packages/estimators/src/frequency/accuracy.test.ts',
  'packages/nats/src/recovery.test.ts',
];

/**
 * Vitest reads every imported name through a getter, which makes hot loops twice as slow. Our exports never change,
 * so once a module has run they become plain values.
 */
const plainExports: Plugin = {
  name: 'plain-exports',
  transform(code, path) {
    if (!/packages\/\w+\/(src|test)\/.*\.ts$/.test(path)) return undefined;
    const settle = `for (const [name, value] of Object.entries(__vite_ssr_exports__))
      Object.defineProperty(__vite_ssr_exports__, name, { value });`;
    return { code: `${code}\n;${settle}`, map: null };
  },
};

// The release checks install the package, and run the benchmark and the docs' programs. They rebuild dist/, so they run alone.
export default defineConfig(({ mode }) => ({
  plugins: [plainExports],
  resolve: { tsconfigPaths: true },
  test: {
    ...(mode === 'release'
      ? { include: RELEASE, fileParallelism: false, testTimeout: 900_000 }
      : {
          include: ['packages/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...RELEASE],
          maxWorkers: '100%',
          // Loading the modules anew for each file would take a sixth of the time.
          isolate: false,
          testTimeout: 120_000,
        }),
    globalSetup: 'scripts/compile-kernel.ts',
    hookTimeout: 120_000,
    // Unbundled, mathjs takes about a second to load, in every test file.
    deps: {
      optimizer: { ssr: { enabled: true, include: ['mathjs', 'mathjs/number', 'simple-statistics'] } },
    },
    // Tests of what is let go force a collection.
    execArgv: ['--expose-gc'],
  },
}));
