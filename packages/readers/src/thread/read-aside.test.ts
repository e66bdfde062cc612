import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { root } from '../../../../test/needs';
import { InputError, readRecords } from '..';
import { readInThread } from './read-aside';
import { startThread } from './start-thread';

const ENTRY = pathToFileURL(join(root, 'dist/reading-thread.js'));
const inThread = (paths, options) => readInThread(startThread(ENTRY), paths, options);

const folder = mkdtempSync(join(tmpdir(), 'scubed-thread-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, count, pack = (text) => text) {
  const row = (_, at) =>
    `${1.6e9 + (at ^ 5)},${at % 3 ? `10.0.0.${at % 7}` : `é${name}`},${at === 900 ? 'x' : at % 9}\n`;
  writeFileSync(join(folder, name), pack(`time,k,n\n${Array.from({ length: count }, row).join('')}`));
  return join(folder, name);
}

/** All that a program can learn from a reader. */
async function observe(open, paths, options) {
  const [heard, rows] = [[], []];
  const reader = open(paths, { ...options, onNote: (note) => heard.push(note) });
  let fault;
  try {
    for await (const { keys, times, weights, lists, places, reached } of reader) {
      const [first, last] = [places[0], places.at(-1)].map((place) => place && reader.describe(place));
      rows.push([keys, times, weights, lists, reached, first, last].join());
    }
  } catch (error) {
    fault = [error instanceof InputError, error.message, error.fault];
  }
  return { heard, rows, fault, names: reader.keyNames, summary: reader.summary };
}

const paths = [file('a', 3000), file('b', 2000, gzipSync)];

it.each([
  { keys: ['k', 'n'], weight: 'n', where: ['n!=3'], order: 'sort' },
  { lists: true },
  { keys: ['k'], numbers: ['n'], strict: true },
  { keys: ['missing'] },
])('gives the same batches, places, notes and errors as its own thread, with %j', async (options) => {
  const own = await observe(readRecords, paths, options);
  expect(own.rows.length > 0 || own.fault).toBeTruthy();
  expect(await observe(inThread, paths, options)).toEqual(own);
});

it('reads only a little ahead of a consumer that is slow', async () => {
  const reader = inThread(Array(5000).fill(paths[0]), { keys: ['k'] });
  const batches = reader[Symbol.asyncIterator]();
  await batches.next();
  const before = process.memoryUsage().arrayBuffers;
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(6e6);
  await batches.return();
});
