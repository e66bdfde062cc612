import { execSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { PAGES, PROGRAMS } from '../docs';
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

  test("toGraph gives an instance of the user's own graphology, by import and by require", () => {
    const use = `const exact = new ExactTriangles({ window: { items: 9 } });
      exact.add(1, 2);
      console.log([exact.toGraph() instanceof Graph, exact.toGraph().size].join(' '));`;
    const starts = {
      'graph.mjs': "import Graph from 'graphology'; import { ExactTriangles } from 'scubed';",
      'graph.cjs': "const Graph = require('graphology'); const { ExactTriangles } = require('scubed');",
    };
    for (const [file, start] of Object.entries(starts)) {
      writeFileSync(join(project, file), start + use);
      expect(sh(`node ${file}`, project)).toBe('true 1\n');
    }
  });

  test('the command opens packed input with the libraries that it brings', () => {
    writeFileSync(join(project, 'keys'), 'a\nb\na\n');
    sh(
      'zstd -q keys && xz -k keys && bzip2 -k keys && tar czf all.tgz keys.* && zip -q all.zip all.tgz',
      project,
    );
    const output = sh('node_modules/.bin/scubed top all.zip --window 100 --format json', project);
    expect(JSON.parse(output.split('\n')[0])).toMatchObject({ key: 'a', value: 6 });
  });

  test('the README and the docs come along, and all that they link to', () => {
    const dead = PAGES.flatMap((page) => {
      const path = join(project, 'node_modules/scubed', page);
      const links = [...readFileSync(path, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
      return links.map(([, link]) => join(dirname(path), link)).filter((target) => !existsSync(target));
    });
    expect(dead).toEqual([]);
  });

  test("the docs' programs pass the type checks of tsc --init, and a wrong call does not", () => {
    PROGRAMS.forEach(({ code }, at) => writeFileSync(join(project, `program-${at}.mts`), code));
    const wrong =
      "import { FrequencyEstimator } from 'scubed';\nimport 'scubed/nats';\nimport 'scubed/readers';\n// @ts-expect-error\nnew FrequencyEstimator({ window: { items: 1 } }).add({});";
    writeFileSync(join(project, 'wrong.mts'), wrong);
    const tsc = `"${join(root, 'node_modules/.bin/tsc')}"`;
    sh(`${tsc} --init`, project);
    // Some of the programs use Node's modules. The declarations are checked too, which the defaults skip.
    const types = `--types node --typeRoots "${join(root, 'node_modules/@types')}"`;
    expect(sh(`${tsc} -p . --noEmit --skipLibCheck false ${types}`, project)).toBe('');
  });
});
