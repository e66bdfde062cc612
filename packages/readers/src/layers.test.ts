import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

/** A folder may import only those before it. The loose files come first, but for the entry points. */
const LAYERS = 'loose kernel bytes values text tables json logs capture select order detect entry'.split(' ');

const layer = (path) =>
  LAYERS.indexOf(path.includes(sep) ? path.split(sep)[0] : path.startsWith('read-') ? 'entry' : 'loose');

it('has no two folders that import each other', () => {
  const files = readdirSync(import.meta.dirname, { recursive: true }).filter(
    (file) => /(?<!\.test)\.ts$/.test(file) && !/^(?:index|internal)\.ts$/.test(file),
  );
  const upward = files.flatMap((file) =>
    [...readFileSync(join(import.meta.dirname, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .filter(([, path]) => layer(file) < 0 || layer(join(dirname(file), path)) > layer(file))
      .map(([, path]) => `${file} imports ${path}`),
  );
  expect(files.length).toBeGreaterThan(LAYERS.length);
  expect(upward).toEqual([]);
});
