/** Bundles the command into `dist/command/`, in the form that `load-bundle.ts` starts quickly. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import type { Script } from 'node:vm';
import { build, transform, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { loadBundle } from '../packages/cli/src/load-bundle';
import { precomputed } from './precomputed';

const FOLDER = 'dist/command';

/** Only exact counts of triangles need graphology, so it gets a file that can be loaded on demand. */
const graphologyApart: Plugin = {
  name: 'graphology-apart',
  setup(bundler): void {
    bundler.onResolve({ filter: /^graphology$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './graphology.cjs', external: true },
    );
  },
};

const ESTIMATORS = 'packages/estimators/src';

/**
 * esbuild puts all that an index exports into one chunk. So each file that imports the estimators' index gets a copy
 * with only the lines that it needs, and a command loads no estimator but its own.
 */
const onlyAsked: Plugin = {
  name: 'only-asked',
  setup(bundler): void {
    bundler.onResolve({ filter: /^@scubed\/estimators(?:\/internal)?$/ }, ({ path, importer }) => ({
      namespace: 'asked',
      path: `${path.endsWith('internal') ? 'internal' : 'index'}.ts ${relative('.', importer)}`,
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /./, namespace: 'asked' }, ({ path }) => {
      const read = (file: string): string => readFileSync(join(ESTIMATORS, file), 'utf8');
      const [, index, importer] = /^(\S+) (.*)/.exec(path) ?? [];
      const words = new Set(readFileSync(importer, 'utf8').match(/\w+/g));
      const needed = read(index)
        .split(';')
        .filter((line) => {
          const folder = /export \* from '(.*)'/.exec(line)?.[1];
          const names = (folder ? read(`${folder}/index.ts`) : line).match(/export \{[^}]*/g) ?? [];
          return names
            .join()
            .match(/(?<!type )\b(?!export|type)\w+/g)
            ?.some((name) => words.has(name));
        });
      return { contents: needed.join(';'), loader: 'ts', resolveDir: ESTIMATORS };
    });
  },
};

const CSV = 'time,src,bytes\n1700000000000,192.0.2.1,60\n1700000000001,192.0.2.2,60\n1700000000002,a,60\n';
const JSON_LINES = '{"time":"2024-03-05T10:00:00Z","src":"a"}\n'.repeat(3);
const LOG = '192.0.2.1 - - [05/Mar/2024:10:00:00 +0000] "GET / HTTP/1.1" 200 60 "-" "curl"\n'.repeat(3);

const RUNS = [
  ['entropy --key src --window 1m --format json', CSV],
  ['top --key src --window 1000', JSON_LINES],
  ['entropy --window 1m', LOG],
];

/** Runs the command on a few rows, and stores the code that V8 has compiled for that. */
async function storeCode(): Promise<void> {
  const scripts = new Map<URL, Script>();
  const { run } = loadBundle(pathToFileURL('dist/bin.js').href, scripts);
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  for (const [words, text] of RUNS) {
    await run(words.split(' '), {
      stdin: () => ({ name: 'rows', stream: Readable.from([Buffer.from(text)]), live: false }),
      stdout: nowhere,
      stderr: process.stderr,
      signal: new AbortController().signal,
    });
  }
  for (const [path, script] of scripts) writeFileSync(path, script.createCachedData());
}

export async function bundleCommand(options: BuildOptions): Promise<Metafile> {
  // esbuild splits only modules into chunks, so they become scripts in a second step.
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { main: 'packages/cli/src/main.ts', graphology: 'graphology' },
    outdir: FOLDER,
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'binUrl' },
    plugins: [graphologyApart, onlyAsked, precomputed],
    metafile: true,
    write: false,
  });
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      banner: '"use strict";',
      supported: { 'dynamic-import': false },
    });
    writeFileSync(path, code);
  }
  await storeCode();
  return metafile;
}
