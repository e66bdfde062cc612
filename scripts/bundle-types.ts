/** Writes one declaration file for each entry point of the published package. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

const entries = {
  index: 'src/index.ts',
  readers: 'packages/readers/src/index.ts',
  nats: 'packages/nats/src/index.ts',
};

const declarations = generateDtsBundle(
  Object.values(entries).map((filePath) => ({
    filePath,
    output: { exportReferencedTypes: false, noBanner: true },
  })),
  { preferredConfigPath: 'tsconfig.json' },
);

mkdirSync('dist', { recursive: true });
Object.keys(entries).forEach((name, at) => writeFileSync(`dist/${name}.d.ts`, declarations[at]));
