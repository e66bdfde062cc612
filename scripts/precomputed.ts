import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';

/** Runs a module of constants now, and bundles its results. What it imports then stays out of the bundle. */
export const precomputed: Plugin = {
  name: 'precomputed',
  setup(bundler): void {
    bundler.onLoad({ filter: /normal-shares\.ts$/ }, async ({ path }) => {
      const constants = Object.entries((await import(pathToFileURL(path).href)) as object);
      const lines = constants.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`);
      return { contents: lines.join('\n') };
    });
  },
};
