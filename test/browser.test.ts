import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newPage } from './chromium';
import { noProgram, root } from './needs';

const folder = mkdtempSync(join(tmpdir(), 'scubed-packed-'));
const installed = join(folder, 'node_modules/scubed');

// Packs a copy without scripts, since `prepare` would rebuild dist/ under the other tests.
beforeAll(() => {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true });
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: folder, encoding: 'utf8' }).trim();
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(folder, tarball), '--strip-components=1', '-C', installed]);
  rmSync(join(folder, 'package.json'));
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs in Node and in the page, so it names nothing outside itself. */
function exercise(scubed) {
  const options = { window: { duration: 4000 }, size: 64, seed: 1 };
  const sampler = scubed.createSampler(options);
  const keys = new scubed.FrequencyEstimator({ ...options, window: { items: 4000 } });
  const graphs = [new scubed.TriangleEstimator(options), new scubed.ExactTriangles(options)];
  const places = new scubed.DensityEstimator({ ...options, dimensions: 2 });
  for (let time = 0; time < 6000; time++) {
    const [a, b] = [(time * time) % 37, (time * 7) % 41];
    sampler.add(time, time);
    keys.add(`key ${a}`);
    for (const graph of graphs) graph.add(a, b, time);
    places.add([a, b], time);
  }
  const estimates = [
    scubed.restore(keys.snapshot()).entropy(),
    ...graphs.map((graph) => graph.triangles()),
    places.rangeCount([0, 0], [20, 20]),
  ];
  return [sampler.sample(), estimates.map(({ value }) => value.toPrecision(9)), graphs[1].toGraph().order];
}

test.skipIf(noProgram('chromium'))('the packed library answers in Chromium as it does in Node', async () => {
  const server = createServer((request, response) => {
    const script = request.url.endsWith('.js');
    response.setHeader('content-type', script ? 'text/javascript' : 'text/html');
    response.end(script ? readFileSync(join(installed, 'dist', basename(request.url))) : '<!doctype html>');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  const page = await newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const inPage = await page.evaluate(`import('/index.js').then(${exercise})`);
  expect(inPage[0]).toHaveLength(64);
  expect(inPage).toEqual(exercise(await import(join(root, 'dist/index.js'))));
});

test('a bundle that imports only createSampler is under 12 kB gzipped', () => {
  const stdin = { contents: "export { createSampler } from 'scubed'", resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(12_000);
});
