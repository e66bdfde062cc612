/** Bundles the packages' sources into `dist/`, where the command and `index.js` need no other package to run. */
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { bundleCommand } from './bundle-command';
import compileKernel from './compile-kernel';
import { licenceNotices } from './licence-notices';
import { precomputed } from './precomputed';

const common = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  outdir: 'dist',
  metafile: true,
  write: false,
  logLevel: 'warning',
  tsconfig: 'tsconfig.json',
} satisfies BuildOptions;

/** The NATS adapter loads the library from `index.js`, so each class exists once. */
const oneLibrary: Plugin = {
  name: 'one-library',
  setup(bundler): void {
    bundler.onResolve({ filter: /^@scubed\/(sampler|estimators)$/ }, () => ({
      path: './index.js',
      external: true,
    }));
  },
};

const GRAPH_CLASS = resolve('scripts/graph-class.ts');

const graphClass: Plugin = {
  name: 'graph-class',
  setup(bundler): void {
    bundler.onResolve({ filter: /^graphology$/ }, ({ importer }) =>
      importer === GRAPH_CLASS ? undefined : { path: GRAPH_CLASS, sideEffects: false },
    );
  },
};

/** The page takes a few functions from packages whose other parts need Node. Those parts are left out. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup(bundler): void {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
  },
};

/** graphology has one class for `import` and another for `require`, so Node has an entry for each. */
const NODE_ENTRIES = {
  'dist/node.js': `import { UndirectedGraph } from 'graphology';
import { useInstalled } from './graph-class.js';
useInstalled(UndirectedGraph);
export * from './index.js';
`,
  'dist/node.cjs': `require('./graph-class.js').useInstalled(require('graphology').UndirectedGraph);
module.exports = require('./index.js');
`,
};

const forNode = {
  ...common,
  platform: 'node',
  // Bundling turns constants into variables. This inlines them, which the parsers' loops gain by.
  minifySyntax: true,
  mainFields: ['module', 'main'],
  external: ['@nats-io/*', 'canvas'],
} satisfies BuildOptions;

compileKernel();

const builds = await Promise.all([
  // As entry points the two packages get a chunk each, so that a bundler can take the sampler's alone.
  build({
    ...common,
    platform: 'browser',
    entryPoints: {
      index: 'src/index.ts',
      sampler: 'packages/sampler/src/index.ts',
      estimators: 'packages/estimators/src/index.ts',
      'graph-class': GRAPH_CLASS,
    },
    chunkNames: 'library-[hash]',
    plugins: [graphClass, precomputed],
  }),
  build({ ...forNode, entryPoints: ['packages/cli/src/bin.ts'] }),
  build({
    ...forNode,
    entryPoints: { readers: 'packages/readers/src/index.ts', nats: 'packages/nats/src/index.ts' },
    chunkNames: 'node-[name]-[hash]',
    plugins: [oneLibrary],
    // Bundled CommonJS packages call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  }),
  // The command writes these two into each page.
  build({
    ...common,
    splitting: false,
    minify: true,
    entryPoints: [
      { in: './packages/cli/src/page/main.ts', out: 'page' },
      { in: './packages/cli/src/page/page.css', out: 'page' },
    ],
    plugins: [withoutNode],
  }),
]);

mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) if (name.endsWith('.js')) rmSync(join('dist', name));
for (const { path, contents } of builds.flatMap((result) => result.outputFiles)) {
  if (/[\\/](sampler|estimators)\.js$/.test(path)) continue;
  writeFileSync(path, contents, { mode: path.endsWith('bin.js') ? 0o755 : 0o644 });
}
for (const [path, code] of Object.entries(NODE_ENTRIES)) writeFileSync(path, code);
const metafiles = [...builds.map((result) => result.metafile), await bundleCommand(forNode)];
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(metafiles));
