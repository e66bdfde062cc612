/** Bundles the benchmark, so that each of its many processes starts quickly and runs the library as users do. */
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['src/main.ts', 'src/worker.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'es2022',
  mainFields: ['module', 'main'],
  external: [
    '@datadog/sketches-js',
    '@nats-io/*',
    '@observablehq/plot',
    'benchmark',
    'commander',
    'esbuild',
    'linkedom',
    'prom-client',
  ],
  logLevel: 'warning',
});
