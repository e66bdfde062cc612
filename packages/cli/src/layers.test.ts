import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

/** A folder may import only those before it. */
const LAYERS = ['output', 'options', 'reports', 'page', 'input', 'sinks', 'monitor', 'commands'];

it('has no two folders that import each other', () => {
  const layer = (path) => LAYERS.indexOf(path.split(sep)[0]);
  const files = readdirSync(import.meta.dirname, { recursive: true }).filter(
    (file) => /(?<!\.test)\.ts$/.test(file) && file.includes(sep),
  );
  const upward = files.flatMap((file) =>
    [...readFileSync(join(import.meta.dirname, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .filter(([, path]) => layer(file) < 0 || layer(join(dirname(file), path)) > layer(file))
      .map(([, path]) => `${file} imports ${path}`),
  );
  expect(files.length).toBeGreaterThan(LAYERS.length);
  expect(upward).toEqual([]);
});
