import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../needs';

test("the lint step finds cycles of types, of packages and of the command's folders, and no others", () => {
  const cwd = mkdtempSync(join(tmpdir(), 'scubed-cycles-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = {
    'a/src/x.ts': "import type { Y } from './y';",
    'a/src/y.ts': "export type Y = import('./x').X;",
    'b/src/index.ts': "export * from '@scubed/c/internal';",
    'c/src/internal.ts': "await import('@scubed/b');",
    'cli/src/in/one.ts': "import '../out/one';",
    'cli/src/in/two.ts': '',
    'cli/src/out/one.ts': '',
    'cli/src/out/two.ts': "import '../in/two';",
    'cli/src/top.ts': "import './in/one'; import './out/one'; // import './top';",
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, 'packages', name)), { recursive: true });
    writeFileSync(join(cwd, 'packages', name), text);
  }
  const words = [join(root, 'scripts/import-cycles.ts'), 'packages'];
  const { status, stderr } = spawnSync(join(root, 'node_modules/.bin/tsx'), words, { cwd, encoding: 'utf8' });
  const cycles = stderr.split('An import cycle:').slice(1);
  expect(
    cycles.map((cycle) =>
      cycle
        .match(/\S+(?= imports)/g)
        .join()
        .replace(/packages\/|src\//g, ''),
    ),
  ).toEqual(['a/x.ts,a/y.ts', 'b/index.ts,c/internal.ts', 'cli/in/one.ts,cli/out/two.ts']);
  expect(status).toBe(1);
});
