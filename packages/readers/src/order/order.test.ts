import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, readAll } from '../../test/read';
import { readRecords } from '..';
import { KeyPacker, toStrings } from '../packed-keys';
import { HELD_ROWS, reorder } from './reorder-buffer';
import { sortByTime } from './spilling-sort';

async function* batchesOf(all, size) {
  for (let at = 0; at < all.length; at += size) {
    const times = Float64Array.from(all.slice(at, at + size));
    const places = times.map((_, row) => at + row);
    const lists = [...places].map((place) => [`v${place}`]);
    const packer = new KeyPacker();
    for (const place of places) packer.addWord(place);
    yield { length: times.length, times, places, keys: [packer.take()], numbers: [places], lists };
  }
}

async function rowsOf(batches) {
  const rows = [];
  for await (const { times, keys, numbers, lists, places } of batches) {
    times.forEach((time, at) =>
      rows.push([time, toStrings(keys[0])[at], numbers[0][at], lists[at][0], places[at]].join()),
    );
  }
  return rows;
}

const stablySorted = async (times) =>
  (await rowsOf(batchesOf(times, 1))).sort((a, b) => parseInt(a) - parseInt(b));
const batchSize = fc.integer({ min: 1, max: 12 });
const csv = (times) => `time,k\n${times.map((time) => `${1_700_000_000 + time},k${time}\n`).join('')}`;

describe('the reorder buffer', () => {
  it('gives the stably sorted rows when none is overtaken by more than it holds', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(8), { maxLength: 200, size: 'max' }),
        batchSize,
        async (delays, size) => {
          const times = delays.map((delay, at) => at - delay);
          expect(await rowsOf(reorder(batchesOf(times, size), { live: false }, 8))).toEqual(
            await stablySorted(times),
          );
        },
      ),
      { seed: 6, numRuns: 100 },
    );
  });

  it('stops at gross disorder with the line, the lateness and the remedies', async () => {
    const text = csv([...Array(3 * HELD_ROWS).keys(), 0]);
    await expect(read(text, { order: 'time', flags: true })).rejects.toThrow(
      new RegExp(`line ${3 * HELD_ROWS + 2} is \\d.* (h|days) late .*--sort.*--late clamp`),
    );
  });

  it('holds nothing back from a live stream', async () => {
    const pipe = new PassThrough();
    pipe.write(csv([5]));
    const reader = readRecords(pipe, { keys: ['k'], order: 'time' });
    const batches = reader[Symbol.asyncIterator]();
    expect((await batches.next()).value.keys).toEqual([['k5']]);
    pipe.write('1700000003,k3\n');
    expect((await batches.next()).value.keys).toEqual([['k3']]);
    expect(reader.summary).toMatchObject({ late: 1, notes: [expect.stringContaining('line 3 is 2 s late')] });
  });

  it('drops or refuses late rows on request', async () => {
    const live = () => new PassThrough().end(csv([5, 3, 6]));
    expect(await readAll(live(), { keys: ['k'], order: 'time', late: 'drop' })).toMatchObject({
      keys: ['k5', 'k6'],
      late: 1,
    });
    await expect(readAll(live(), { order: 'time', late: 'throw' })).rejects.toThrow('line 3');
  });

  it('counts rows behind earlier input as late, without stopping', async () => {
    expect(await read(csv([1, 2, 3]), { order: 'time', after: 1_700_000_003_000 })).toMatchObject({
      records: 3,
      late: 2,
    });
  });
});

describe('sorting', () => {
  it('is stable through spilled runs and several merge passes', async () => {
    const limits = { runRows: 10, runCharacters: Infinity, fanIn: 3 };
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(15), { maxLength: 150, size: 'max' }),
        batchSize,
        async (times, size) => {
          expect(await rowsOf(sortByTime(batchesOf(times, size), limits))).toEqual(await stablySorted(times));
        },
      ),
      { seed: 7, numRuns: 30 },
    );
  });

  it('orders several sources as one, newest first or not', async () => {
    const { keys } = await readAll([Buffer.from(csv([4, 2])), Buffer.from(csv([3, 1]))], {
      keys: ['k'],
      order: 'sort',
    });
    expect(keys).toEqual(['k1', 'k2', 'k3', 'k4']);
  });
});
