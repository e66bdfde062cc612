/** Writes one declaration file for each entry point of the published package. It runs after `bundle.ts`. */
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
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

for (const [at, name] of Object.keys(entries).entries()) {
  // The generator exports a class as a value even where the source exports only its type.
  const values = (await import(pathToFileURL(`dist/${name}.js`).href)) as object;
  const text = declarations[at].replace(
    /(\/\*\*(?:(?!\*\/)[^])*\*\/\n)export declare class (\w+)/g,
    (whole, comment: string, type: string) =>
      type in values ? whole : `export type { ${type} };\n${comment}declare class ${type}`,
  );
  writeFileSync(`dist/${name}.d.ts`, text);
}
