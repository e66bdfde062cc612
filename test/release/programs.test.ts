import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { node, PROGRAMS } from '../docs';
import { root } from '../needs';

const runTypeScript = (code) => node('--input-type=module', '-e', transformSync(code, { loader: 'ts' }).code);

test.each(PROGRAMS)('$page: program $number runs, and prints no NaN', async ({ code }) => {
  expect(await runTypeScript(code)).not.toMatch(/NaN/);
});

// Two examples serve until they are stopped, and have tests of their own.
const examples = readdirSync(join(root, 'examples')).filter(
  (name) => name.endsWith('.ts') && !['prometheus.ts', 'server.ts'].includes(name),
);

test.each(examples)('the example %s runs and prints figures', async (name) => {
  const output = await node('--import', 'tsx', join('examples', name));
  expect(output).toMatch(/\d/);
  expect(output).not.toMatch(/NaN|undefined/);
});
