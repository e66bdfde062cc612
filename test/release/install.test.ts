import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { PROGRAMS } from '../docs';
import { root } from '../needs';

const folder = mkdtempSync(join(tmpdir(), 'scubed-install-'));
afterAll(() => rmSync(folder, { recursive: true }));

// npm passes its own settings to scripts in the environment; a user's shell has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD)/.test(name),
  ),
);

function sh(command, cwd) {
  try {
    return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

const SOURCES = {
  tarball: () => {
    sh(`npm pack --pack-destination "${folder}"`, root);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  git: () => `git+${pathToFileURL(root).href}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = join(folder, source);

  test('the command runs', () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    sh(`npm install --no-audit --no-fund "${SOURCES[source]()}"`, project);
    const example = 'node_modules/scubed/examples/data/earthquakes-week.csv';
    const output = sh(
      `node_modules/.bin/scubed top ${example} --key net --window 2000 --format json --plot top.svg`,
      project,
    );
    expect(JSON.parse(output.split('\n')[0])).toMatchObject({ seen: 1707, rank: 1, key: 'ci' });
  });

  test('the library loads by import and by require, without the optional peers', () => {
    const use = 'console.log(typeof a.createSampler, typeof b.readPackets, typeof c.openTopic)';
    const entries = Object.entries({ a: 'scubed', b: 'scubed/readers', c: 'scubed/nats' });
    writeFileSync(
      join(project, 'use.mjs'),
      entries.map(([as, name]) => `import * as ${as} from '${name}';`).join('') + use,
    );
    writeFileSync(
      join(project, 'use.cjs'),
      entries.map(([as, name]) => `const ${as} = require('${name}');`).join('') + use,
    );
    for (const file of ['use.mjs', 'use.cjs'])
      expect(sh(`node ${file}`, project)).toBe('function function function\n');
  });

  test("the docs' programs pass strict type checks, and a wrong call does not", () => {
    PROGRAMS.forEach(({ code }, at) => writeFileSync(join(project, `program-${at}.mts`), code));
    const wrong =
      "import { FrequencyEstimator } from 'scubed';\nimport 'scubed/nats';\nimport 'scubed/readers';\n// @ts-expect-error\nnew FrequencyEstimator({ window: { items: 1 } }).add({});";
    writeFileSync(join(project, 'wrong.mts'), wrong);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: 'nodenext',
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.mts'] }));
    expect(sh(`"${join(root, 'node_modules/.bin/tsc')}" -p .`, project)).toBe('');
  });
});
